package org.sojourn.transform;

import static org.sojourn.model.support.Expressions.binary;
import static org.sojourn.model.support.Expressions.integer;
import static org.sojourn.model.support.Expressions.truth;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.BooleanLiteral;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.UnaryOperator;
import org.sojourn.model.support.Expressions;

/** Builds the conditions and sums of generated models, leaving out what is trivially true. */
final class Formulas {
    private Formulas() {}

    static boolean isTrue(Expression condition) {
        return condition instanceof BooleanLiteral literal && literal.isValue();
    }

    static Expression all(Expression... conditions) {
        return all(Stream.of(conditions));
    }

    static Expression all(Stream<Expression> conditions) {
        return Expressions.join(
                        BinaryOperator.AND,
                        conditions.filter(each -> !isTrue(each)).toList())
                .orElseGet(() -> truth(true));
    }

    static Expression any(Stream<Expression> conditions) {
        List<Expression> each = conditions.toList();
        return each.stream().anyMatch(Formulas::isTrue)
                ? truth(true)
                : Expressions.join(BinaryOperator.OR, each).orElseGet(() -> truth(false));
    }

    static Expression not(Expression condition) {
        return condition instanceof BooleanLiteral literal
                ? truth(!literal.isValue())
                : Expressions.unary(UnaryOperator.NOT, condition);
    }

    static Expression sum(Stream<Expression> terms) {
        return Expressions.join(BinaryOperator.ADD, terms.toList()).orElseGet(() -> integer(0));
    }

    static Expression plus(Expression a, Expression b) {
        return isZero(b) ? a : isZero(a) ? b : binary(a, BinaryOperator.ADD, b);
    }

    static Expression minus(Expression a, Expression b) {
        return isZero(b) ? a : binary(a, BinaryOperator.SUBTRACT, b);
    }

    static Expression times(Expression a, Expression b) {
        return binary(a, BinaryOperator.MULTIPLY, b);
    }

    static Expression over(Expression a, Expression b) {
        return binary(a, BinaryOperator.DIVIDE, b);
    }

    static Expression less(Expression a, Expression b) {
        return binary(a, BinaryOperator.LESS, b);
    }

    static Expression equal(Expression a, long value) {
        return binary(a, BinaryOperator.EQUAL, integer(value));
    }

    private static boolean isZero(Expression value) {
        return value instanceof IntegerLiteral literal && literal.getValue() == 0;
    }

    static Expression oneIf(Expression condition) {
        return isTrue(condition) ? integer(1) : Expressions.conditional(condition, integer(1), integer(0));
    }

    static Expression tokens(Collection<? extends StateElement> places) {
        return sum(places.stream().map(Expressions::read));
    }

    static Expression marked(Collection<? extends StateElement> places) {
        return places.isEmpty() ? truth(false) : binary(tokens(places), BinaryOperator.GREATER, integer(0));
    }

    static Expression marked(StateElement place) {
        return marked(List.of(place));
    }

    static Expression empty(Collection<? extends StateElement> places) {
        return places.isEmpty() ? truth(true) : equal(tokens(places), 0);
    }

    static Expression term(EventTermKind kind, Collection<? extends EventSource> sources) {
        return sum(sources.stream().map(source -> Expressions.term(kind, source)));
    }
}
