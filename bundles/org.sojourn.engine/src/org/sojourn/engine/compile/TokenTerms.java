package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StringLiteral;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.ColorField;
import org.sojourn.model.sdes.ColorValue;
import org.sojourn.model.sdes.DateLiteral;
import org.sojourn.model.sdes.FieldAccess;
import org.sojourn.model.sdes.FieldSetting;
import org.sojourn.model.sdes.RealSort;
import org.sojourn.model.sdes.RecordLiteral;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Colors;

/** Turns expressions over tokens into terms: one for each plain value of a token. */
record TokenTerms(Scope scope) {
    /** The term of an expression that has one plain value and needs to know of tokens; empty for any other expression. */
    Optional<Term> plain(Expression expression) {
        if (expression instanceof FieldAccess
                || expression instanceof SymbolReference reference
                        && (reference.getSymbol() instanceof TokenVariable
                                || reference.getSymbol() instanceof ColorField)) {
            return Optional.of(path(expression).get(0));
        } else if (expression instanceof SymbolReference reference
                && reference.getSymbol() instanceof ColorValue value) {
            return Optional.of(
                    Terms.integer(((Color) value.eContainer()).getValues().indexOf(value)));
        } else if (expression instanceof DateLiteral date) {
            return Optional.of(scope.palette().date(date));
        } else if (expression instanceof StringLiteral literal) {
            return Optional.of(scope.palette().text(literal.getValue()));
        } else if (expression instanceof BinaryOperation comparison
                && (comparison.getOperator() == BinaryOperator.EQUAL
                        || comparison.getOperator() == BinaryOperator.NOT_EQUAL)) {
            return Colors.sharedSort(comparison.getLeft(), comparison.getRight())
                    .map(sort -> equal(token(comparison.getLeft(), sort), token(comparison.getRight(), sort)))
                    .map(equal -> comparison.getOperator() == BinaryOperator.EQUAL ? equal : Terms.not(equal));
        }
        return Optional.empty();
    }

    static Term equal(List<Term> a, List<Term> b) {
        return Terms.join(
                Operation.AND,
                IntStream.range(0, a.size())
                        .mapToObj(i -> Terms.equal(a.get(i), b.get(i)))
                        .toList(),
                Terms.TRUE);
    }

    List<Term> token(Expression expression, Sort sort) {
        if (Colors.fields(sort).isEmpty()) {
            Term value = scope.term(expression);
            return List.of(sort instanceof RealSort ? defined(Terms.toReal(value)) : value);
        } else if (expression instanceof Conditional conditional) {
            Term condition = scope.term(conditional.getCondition());
            List<Term> a = token(conditional.getWhenTrue(), sort);
            List<Term> b = token(conditional.getWhenFalse(), sort);
            return IntStream.range(0, a.size())
                    .mapToObj(i -> Terms.when(condition, a.get(i), b.get(i)))
                    .toList();
        } else if (!(expression instanceof RecordLiteral)) {
            return path(expression);
        }
        RecordLiteral literal = (RecordLiteral) expression;
        List<Term> values = new ArrayList<>(
                literal.getBase() == null
                        ? Palette.constants(new Tuple(new long[Colors.width(sort)]), sort)
                        : token(literal.getBase(), sort));
        for (FieldSetting setting : literal.getSettings()) {
            ColorField field = setting.getField();
            Collections.copy(part(values, field), token(setting.getValue(), field.getSort()));
        }
        return values;
    }

    /** Equal tokens must have equal bits, so -0 becomes 0; and comparing an undefined value is an error, which keeps it out. */
    private static Term defined(Term real) {
        return real instanceof Term.Slot ? real : Terms.when(Terms.equal(real, Terms.ZERO), Terms.ZERO, real);
    }

    private List<Term> path(Expression expression) {
        if (expression instanceof FieldAccess access) {
            Sort record = Colors.sortOf(access.getRecord()).orElseThrow();
            return part(token(access.getRecord(), record), access.getField());
        }
        return scope.token(((SymbolReference) expression).getSymbol());
    }

    private static List<Term> part(List<Term> record, ColorField field) {
        int from = ((Color) field.eContainer())
                .getFields().stream()
                        .takeWhile(other -> other != field)
                        .mapToInt(other -> Colors.width(other.getSort()))
                        .sum();
        return record.subList(from, from + Colors.width(field.getSort()));
    }

    /** Whether a filter counts a token. */
    Term passes(TokenCount filter, List<Term> token) {
        Map<EObject, List<Term>> names = new HashMap<>();
        names.put(filter.getVariable(), token);
        Colors.fields(Colors.tokenSort(filter.getElement()).orElseThrow())
                .forEach(field -> names.put(field, part(token, field)));
        Scope named = scope.withTokens(names);
        return Colors.countsEquals(filter)
                ? equal(
                        token,
                        new TokenTerms(named)
                                .token(
                                        filter.getCondition(),
                                        Colors.tokenSort(filter.getElement()).orElseThrow()))
                : named.term(filter.getCondition());
    }
}
