package org.sojourn.engine.term;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.sojourn.engine.term.Term.Apply;
import org.sojourn.engine.term.Term.Constant;
import org.sojourn.engine.term.Term.Slot;

/** A value with a bound on its absolute error. NaN stands for a value that is undefined or unknown. */
public record Ball(double value, double radius) {
    public static final Ball UNDEFINED = new Ball(Double.NaN, Double.NaN);

    public static Ball exact(double value) {
        return new Ball(value, 0);
    }

    /**
     * Evaluates a term, carrying the errors of its slots and the rounding of each operation along. An operation's
     * error is its largest change at the corners of its operands, which is a bound where it is monotone between them.
     */
    public static Ball of(Term term, IntFunction<Ball> slots) {
        return of(term, slots, new IdentityHashMap<>(8));
    }

    private static Ball of(Term term, IntFunction<Ball> slots, Map<Term, Ball> known) {
        if (!(term instanceof Apply apply)) {
            return term instanceof Slot slot ? slots.apply(slot.index()) : exact(((Constant) term).value());
        }
        if (!known.containsKey(apply)) {
            List<Ball> operands = apply.operands().stream()
                    .map(operand -> of(operand, slots, known))
                    .toList();
            known.put(apply, combine(apply, operands));
        }
        return known.get(apply);
    }

    private static Ball combine(Apply apply, List<Ball> operands) {
        if (apply.operation() == Operation.IF && operands.get(0).radius == 0) {
            return operands.get(operands.get(0).value != 0 ? 1 : 2);
        }
        double value = at(apply, operands, i -> 0);
        if (Double.isNaN(value)) {
            return UNDEFINED;
        }
        Ball last = operands.get(operands.size() - 1);
        if (apply.operation() == Operation.DIVIDE && last.radius > 0 && Math.abs(last.value) <= last.radius) {
            return new Ball(value, Double.POSITIVE_INFINITY);
        }
        boolean mayMeet = Math.abs(operands.get(0).value - last.value) < operands.get(0).radius + last.radius;
        double radius = apply.operation() == Operation.EQUAL && mayMeet ? 1 : 0;
        for (int corner = 0; corner < 1 << operands.size(); corner++) {
            int sides = corner;
            double there = at(apply, operands, i -> (sides >> i & 1) * 2 - 1);
            radius = there == value
                    ? radius
                    : Math.max(radius, Double.isNaN(there) ? Double.POSITIVE_INFINITY : Math.abs(there - value));
        }
        boolean rounds = apply.kind() == Kind.REAL
                && apply.operation() != Operation.REAL
                && Double.isFinite(value)
                && value != 0;
        return new Ball(value, rounds ? radius + Math.ulp(value) : radius);
    }

    private static double at(Apply apply, List<Ball> operands, IntUnaryOperator side) {
        List<Term> points = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            Ball operand = operands.get(i);
            double point =
                    side.applyAsInt(i) == 0 ? operand.value : operand.value + side.applyAsInt(i) * operand.radius;
            Kind kind = apply.operand(i).kind();
            if (Double.isNaN(point)) {
                return Double.NaN;
            }
            points.add(
                    kind == Kind.REAL
                            ? Terms.real(point)
                            : new Constant(kind, kind == Kind.BOOL ? point > 0.5 ? 1 : 0 : (long) point));
        }
        try {
            return apply.kind()
                    .toDouble(Terms.evaluate(new Apply(apply.operation(), points, apply.kind(), 1), new long[0]));
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }
}
