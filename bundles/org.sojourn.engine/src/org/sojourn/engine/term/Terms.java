package org.sojourn.engine.term;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.engine.term.Term.Apply;
import org.sojourn.engine.term.Term.Constant;
import org.sojourn.engine.term.Term.Slot;

/** Builds terms, converting integers to reals where they meet and folding what is constant. */
public final class Terms {
    public static final Term TRUE = new Constant(Kind.BOOL, 1);
    public static final Term FALSE = new Constant(Kind.BOOL, 0);
    public static final Term ZERO = real(0);

    private Terms() {}

    public static Term integer(long value) {
        return new Constant(Kind.INT, value);
    }

    public static Term real(double value) {
        return new Constant(Kind.REAL, Double.doubleToLongBits(value));
    }

    public static Term toReal(Term term) {
        return term.kind() == Kind.REAL ? term : apply(Operation.REAL, term);
    }

    public static Term and(Term a, Term b) {
        return apply(Operation.AND, a, b);
    }

    public static Term or(Term a, Term b) {
        return apply(Operation.OR, a, b);
    }

    public static Term not(Term a) {
        return apply(Operation.NOT, a);
    }

    public static Term less(Term a, Term b) {
        return apply(Operation.LESS, a, b);
    }

    public static Term positive(Term a) {
        return less(integer(0), a);
    }

    public static Term equal(Term a, Term b) {
        return apply(Operation.EQUAL, a, b);
    }

    public static Term times(Term a, Term b) {
        return apply(Operation.MULTIPLY, a, b);
    }

    public static Term when(Term condition, Term whenTrue, Term whenFalse) {
        return apply(Operation.IF, condition, whenTrue, whenFalse);
    }

    /** The operands joined in a balanced tree, which is evaluated in their order. */
    public static Term join(Operation operation, List<Term> operands, Term ifNone) {
        if (operands.size() <= 1) {
            return operands.isEmpty() ? ifNone : operands.get(0);
        }
        int half = operands.size() / 2;
        return apply(
                operation,
                join(operation, operands.subList(0, half), ifNone),
                join(operation, operands.subList(half, operands.size()), ifNone));
    }

    public static Term substitute(Term term, Map<Integer, Term> slots) {
        if (term instanceof Apply apply) {
            return apply(
                    apply.operation(),
                    apply.operands().stream()
                            .map(operand -> substitute(operand, slots))
                            .toArray(Term[]::new));
        }
        return term instanceof Slot slot ? slots.getOrDefault(slot.index(), slot) : term;
    }

    /**
     * The value of a term in a state, as bits. This is for constants and for explaining errors; loops use the kernel.
     *
     * @throws ArithmeticException if the value is undefined
     */
    public static long evaluate(Term term, long[] state) {
        if (!(term instanceof Apply apply)) {
            return term instanceof Slot slot ? state[slot.index()] : ((Constant) term).bits();
        }
        return switch (apply.operation()) {
            case AND -> evaluate(apply.operand(0), state) == 0 ? 0 : evaluate(apply.operand(1), state);
            case OR -> evaluate(apply.operand(0), state) != 0 ? 1 : evaluate(apply.operand(1), state);
            case IF -> evaluate(apply.operand(evaluate(apply.operand(0), state) != 0 ? 1 : 2), state);
            default -> {
                long[] values = new long[apply.operands().size()];
                for (int i = 0; i < values.length; i++) {
                    values[i] = evaluate(apply.operand(i), state);
                }
                yield apply.operation().apply(apply.operand(0).kind(), values);
            }
        };
    }

    public static Term apply(Operation operation, Term... given) {
        Term[] operands = given.clone();
        int first = operation == Operation.IF ? 1 : 0;
        Kind widest = Stream.of(operands)
                .skip(first)
                .map(Term::kind)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Kind kind = switch (operation) {
            case AND, OR, NOT, LESS, EQUAL -> Kind.BOOL;
            case DIVIDE, EXP, LN, SQRT, POW, INTENSITY, REAL -> Kind.REAL;
            case FLOOR, CEIL -> Kind.INT;
            case IF -> widest;
            default -> widest == Kind.REAL ? Kind.REAL : Kind.INT;
        };
        if (operation != Operation.REAL && (widest == Kind.REAL || kind == Kind.REAL)) {
            for (int i = first; i < operands.length; i++) {
                operands[i] = toReal(operands[i]);
            }
        }
        long size = 1 + Stream.of(operands).mapToLong(Term::size).sum();
        return Simplifier.simplify(new Apply(operation, List.of(operands), kind, (int) Math.min(size, 1_000_000_000)));
    }
}
