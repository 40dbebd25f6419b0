package org.sojourn.solver.structural.bounds;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.sojourn.engine.term.Affine;
import org.sojourn.engine.term.Term;

/** The range in which a value lies. */
public record Interval(double low, double high) {
    static Interval point(double value) {
        return new Interval(value, value);
    }

    /** The point so far from the low end, as a share of the way. */
    public double at(double share) {
        return low == high ? low : low + share * (high - low);
    }

    public double clamp(double value) {
        return Math.max(low, Math.min(high, value));
    }

    public Interval times(double factor) {
        return factor == 0
                ? point(0)
                : factor > 0 ? new Interval(low * factor, high * factor) : new Interval(high * factor, low * factor);
    }

    /** The range of a term, with NaN at its ends where that is unknown. A slot that cancels out does so here too. */
    static Interval of(Term term, IntFunction<Interval> slots) {
        Affine sum = Affine.of(term);
        double least = sum.constant().doubleValue();
        double most = least;
        for (Map.Entry<Term, BigDecimal> atom : sum.atoms().entrySet()) {
            Interval part = ofAtom(atom.getKey(), slots).times(atom.getValue().doubleValue());
            least += part.low;
            most += part.high;
        }
        return new Interval(least, most);
    }

    private static Interval ofAtom(Term atom, IntFunction<Interval> slots) {
        if (!(atom instanceof Term.Apply apply)) {
            return atom instanceof Term.Slot slot ? slots.apply(slot.index()) : point(((Term.Constant) atom).value());
        }
        List<Interval> operands =
                apply.operands().stream().map(operand -> of(operand, slots)).toList();
        Interval a = operands.get(0);
        Interval b = operands.get(operands.size() - 1);
        return switch (apply.operation()) {
            case MULTIPLY -> corners(a, b, (x, y) -> x * y);
            case DIVIDE -> b.low < 0 && b.high >= 0 ? point(Double.NaN) : corners(a, b, (x, y) -> x == 0 ? 0 : x / y);
            case MIN, AND -> corners(a, b, Math::min);
            case MAX, OR -> corners(a, b, Math::max);
            case POW -> a.low < 0 ? point(Double.NaN) : corners(a, b, Math::pow);
            case ABS -> new Interval(Math.abs(a.clamp(0)), Math.max(-a.low, a.high));
            case EXP -> a.map(Math::exp);
            case LN -> a.map(Math::log);
            case SQRT -> a.map(Math::sqrt);
            case FLOOR -> a.map(Math::floor);
            case CEIL -> a.map(Math::ceil);
            case NOT -> a.map(truth -> 1 - truth);
            case LESS -> corners(a, b, (x, y) -> x < y ? 1 : x >= y ? 0 : Double.NaN);
            case IF ->
                a.low > 0
                        ? operands.get(1)
                        : a.high == 0
                                ? b
                                : new Interval(
                                        Math.min(operands.get(1).low, b.low), Math.max(operands.get(1).high, b.high));
            default -> point(Double.NaN);
        };
    }

    private Interval map(DoubleUnaryOperator monotone) {
        return corners(this, this, (x, y) -> monotone.applyAsDouble(x));
    }

    private static Interval corners(Interval a, Interval b, DoubleBinaryOperator monotone) {
        DoubleSummaryStatistics values = DoubleStream.of(a.low, a.high)
                .flatMap(x -> DoubleStream.of(b.low, b.high).map(y -> monotone.applyAsDouble(x, y)))
                .summaryStatistics();
        return new Interval(values.getMin(), values.getMax());
    }
}
