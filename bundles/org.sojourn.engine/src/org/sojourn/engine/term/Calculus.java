package org.sojourn.engine.term;

import java.util.Set;
import java.util.stream.IntStream;

/** Derivatives and degrees of terms in some of their slots. Conditions are taken not to depend on those slots. */
public final class Calculus {
    /** The degree of what is no polynomial. */
    public static final int BEYOND = 1000;

    private Calculus() {}

    /** Precondition: no minimum, maximum, absolute value or rounding reads the slot. */
    public static Term derivative(Term term, int slot) {
        if (!(term instanceof Term.Apply apply) || !term.reads().contains(slot)) {
            return term instanceof Term.Slot read && read.index() == slot ? Terms.real(1) : Terms.ZERO;
        }
        Term a = apply.operand(0);
        Term b = apply.operand(apply.operands().size() - 1);
        return switch (apply.operation()) {
            case IF -> Terms.when(a, derivative(apply.operand(1), slot), derivative(b, slot));
            case ADD, SUBTRACT -> Terms.apply(apply.operation(), derivative(a, slot), derivative(b, slot));
            case MULTIPLY -> Terms.apply(Operation.ADD, chain(b, a, slot), chain(a, b, slot));
            case DIVIDE -> over(Terms.apply(Operation.SUBTRACT, derivative(a, slot), chain(term, b, slot)), b);
            case EXP -> chain(term, a, slot);
            case LN -> over(derivative(a, slot), a);
            case SQRT -> over(derivative(a, slot), Terms.times(Terms.real(2), term));
            case POW ->
                Terms.apply(
                        Operation.ADD,
                        chain(
                                Terms.times(
                                        b,
                                        Terms.apply(
                                                Operation.POW, a, Terms.apply(Operation.SUBTRACT, b, Terms.real(1)))),
                                a,
                                slot),
                        chain(Terms.times(term, Terms.apply(Operation.LN, a)), b, slot));
            default -> throw new IllegalArgumentException(apply.operation() + " has no derivative");
        };
    }

    /** The factor may be undefined where the inner term is constant. */
    private static Term chain(Term factor, Term inner, int slot) {
        Term derivative = derivative(inner, slot);
        return derivative.equals(Terms.ZERO) ? Terms.ZERO : Terms.times(factor, derivative);
    }

    private static Term over(Term a, Term b) {
        return Terms.apply(Operation.DIVIDE, a, b);
    }

    /** An upper bound on the degree as a polynomial in the slots, or {@link #BEYOND}. */
    public static int degree(Term term, Set<Integer> slots) {
        if (!(term instanceof Term.Apply apply)) {
            return term instanceof Term.Slot read && slots.contains(read.index()) ? 1 : 0;
        }
        int[] degrees = apply.operands().stream()
                .mapToInt(operand -> degree(operand, slots))
                .toArray();
        int highest = IntStream.of(degrees).max().orElseThrow();
        int degree = switch (apply.operation()) {
            case ADD, SUBTRACT -> highest;
            case IF -> degrees[0] == 0 ? highest : BEYOND;
            case MULTIPLY -> degrees[0] + degrees[1];
            case DIVIDE -> degrees[1] == 0 ? highest : BEYOND;
            case POW -> highest * wholePower(apply.operand(1));
            default -> highest * BEYOND;
        };
        return Math.min(degree, BEYOND);
    }

    private static int wholePower(Term exponent) {
        return exponent instanceof Term.Constant power
                        && power.value() >= 1
                        && power.value() == Math.rint(power.value())
                ? (int) Math.min(power.value(), BEYOND)
                : BEYOND;
    }
}
