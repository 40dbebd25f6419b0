package org.sojourn.lang.check;

import java.util.List;
import java.util.Optional;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.Now;
import org.sojourn.model.sdes.DateLiteral;
import org.sojourn.model.sdes.DateSort;
import org.sojourn.model.sdes.Tokens;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Dates;
import org.sojourn.model.support.Models;

/** The types of what may be a date as well as a number (Zimmermann 2008, Sect. 6.1): sums, differences, comparisons and alternatives. */
record DateChecker(TypeChecker types) {
    /** Checks the date at which a model starts, and that it has one if its dates may meet NOW. */
    static Optional<Finding> calendar(Model model) {
        if (model.getStart() != null) {
            return Dates.parse(model.getStart()).isPresent()
                    ? Optional.empty()
                    : Optional.of(Finding.error(model, noDate(model.getStart())).at(CorePackage.Literals.MODEL__START));
        }
        boolean dated = !Models.within(model, DateLiteral.class).isEmpty()
                || !Models.within(model, DateSort.class).isEmpty()
                        && Models.within(model, Tokens.class).stream()
                                .anyMatch(tokens -> Colors.csvFile(tokens).isPresent());
        return Models.within(model, Now.class).stream()
                .findFirst()
                .filter(now -> dated)
                .map(now -> Finding.warning(
                        now,
                        "NOW starts on 1 January 1970; for another date, write starts " + Dates.EXAMPLE
                                + " after the name of the model"));
    }

    private static String noDate(String text) {
        return "\"" + text + "\" is no date; write year, month and day, and maybe a time, as in " + Dates.EXAMPLE;
    }

    Type literal(DateLiteral literal) {
        return Dates.parse(literal.getValue()).isPresent()
                ? Type.DATE
                : types.invalid(literal, noDate(literal.getValue()));
    }

    /** Precondition: it adds, subtracts or compares by size. */
    Type operation(BinaryOperation operation, Context context, String role) {
        Expression left = operation.getLeft();
        Expression right = operation.getRight();
        Type a = types.typeOf(left, context);
        Type b = types.typeOf(right, context);
        boolean adds = operation.getOperator() == BinaryOperator.ADD;
        if (!adds && operation.getOperator() != BinaryOperator.SUBTRACT) {
            return TypeChecker.condition(alike(List.of(left, right), List.of(a, b), context, role));
        } else if (!adds && (b == Type.DATE || a == Type.DATE && b == Type.TIME)) {
            return alike(List.of(left, right), List.of(a, b), context, role) == Type.INVALID ? Type.INVALID : Type.REAL;
        } else if (a == Type.DATE || b == Type.DATE) {
            Type offset = a == Type.DATE
                    ? types.fit(right, b, Type.REAL, context, "what is added to a date")
                    : types.fit(left, a, Type.REAL, context, "what is added to a date");
            return offset == Type.INVALID ? Type.INVALID : Type.DATE;
        }
        Type wanted = adds ? Type.DELAY : Type.REAL;
        Type sum = TypeChecker.wider(
                types.fit(left, a, wanted, context, role), types.fit(right, b, wanted, context, role));
        return sum == Type.REAL && (a == Type.TIME ? b != Type.TIME : adds && b == Type.TIME) ? Type.TIME : sum;
    }

    /** The type that values share, which must all be numbers or all be dates. */
    Type alike(List<Expression> values, List<Type> found, Context context, String role) {
        Type wanted = found.contains(Type.DATE) ? Type.DATE : Type.REAL;
        Type widest = Type.INT;
        for (int i = 0; i < values.size(); i++) {
            widest = TypeChecker.wider(widest, types.fit(values.get(i), found.get(i), wanted, context, role));
        }
        return found.stream().allMatch(Type.TIME::equals) ? Type.TIME : widest;
    }
}
