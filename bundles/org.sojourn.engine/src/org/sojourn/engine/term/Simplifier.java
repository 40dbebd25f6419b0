package org.sojourn.engine.term;

import org.sojourn.engine.term.Term.Apply;
import org.sojourn.engine.term.Term.Constant;

/** Local rewrites that keep a term's value. They spare the kernel work, and show which slots an action leaves alone. */
final class Simplifier {
    private Simplifier() {}

    /** Precondition: the operands are simplified. */
    static Term simplify(Apply term) {
        Term a = term.operand(0);
        Term b = term.operand(term.operands().size() - 1);
        if ((term.operation() == Operation.FLOOR || term.operation() == Operation.CEIL) && a.kind() != Kind.REAL) {
            return a;
        }
        try {
            if (term.operands().stream().allMatch(Constant.class::isInstance)) {
                return new Constant(term.kind(), Terms.evaluate(term, new long[0]));
            }
            return switch (term.operation()) {
                case AND -> a.equals(Terms.TRUE) ? b : a.equals(Terms.FALSE) || b.equals(Terms.TRUE) ? a : term;
                case OR -> a.equals(Terms.FALSE) ? b : a.equals(Terms.TRUE) || b.equals(Terms.FALSE) ? a : term;
                case IF -> a instanceof Constant condition ? term.operand(condition.bits() != 0 ? 1 : 2) : term;
                case NOT -> a instanceof Apply inner && inner.operation() == Operation.NOT ? inner.operand(0) : term;
                case MULTIPLY -> a.equals(Terms.real(1)) ? b : b.equals(Terms.real(1)) ? a : term;
                case QUOTIENT -> b.equals(Terms.integer(1)) ? a : term;
                case SUBTRACT ->
                    isInteger(b) ? Terms.apply(Operation.ADD, a, Terms.integer(Math.negateExact(bits(b)))) : term;
                case ADD -> isInteger(b) && a.kind() == Kind.INT ? shifted(term, a, bits(b)) : term;
                case LESS ->
                    isInteger(a) && isShift(b)
                            ? Terms.less(Terms.integer(Math.subtractExact(bits(a), shift(b))), ((Apply) b).operand(0))
                            : term;
                default -> term;
            };
        } catch (ArithmeticException e) {
            // It is an error only where the term is evaluated, and a condition may see to it that it never is.
            return term;
        }
    }

    private static Term shifted(Apply sum, Term base, long offset) {
        if (isShift(base)) {
            return Terms.apply(
                    Operation.ADD, ((Apply) base).operand(0), Terms.integer(Math.addExact(shift(base), offset)));
        }
        return offset == 0 ? base : sum;
    }

    private static boolean isShift(Term term) {
        return term instanceof Apply sum && sum.operation() == Operation.ADD && isInteger(sum.operand(1));
    }

    private static long shift(Term sum) {
        return bits(((Apply) sum).operand(1));
    }

    private static boolean isInteger(Term term) {
        return term instanceof Constant && term.kind() == Kind.INT;
    }

    private static long bits(Term constant) {
        return ((Constant) constant).bits();
    }
}
