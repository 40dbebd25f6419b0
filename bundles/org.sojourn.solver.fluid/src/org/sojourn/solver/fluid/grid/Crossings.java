package org.sojourn.solver.fluid.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.sojourn.engine.term.Affine;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * Finds the levels at which a function of one level changes its sign: directly if it is linear, and else by scanning
 * and bisection. Two changes between neighbouring points of the scan show as a dip towards 0, whose bottom is sought.
 *
 * @param steps whether any change of its value counts, as for a floor
 */
record Crossings(Term function, int slot, boolean steps, long[] state) {
    private static final int EVEN_POINTS = 200;
    private static final double NEAREST = 1e-9;
    private static final double FARTHEST = 1e12;
    private static final double GROWTH = 1.05;

    void find(double bound, DoubleConsumer found) {
        Affine line = Affine.of(function);
        if (!steps && line.atoms().keySet().stream().allMatch(new Term.Slot(Kind.REAL, slot)::equals)) {
            line.atoms().values().stream()
                    .mapToDouble(slope -> tidy(-line.constant().doubleValue() / slope.doubleValue()))
                    .filter(root -> root <= bound)
                    .forEach(found);
            return;
        }
        double end = Math.min(bound, FARTHEST);
        double[] points = DoubleStream.concat(
                        IntStream.rangeClosed(0, EVEN_POINTS).mapToDouble(i -> end * i / EVEN_POINTS),
                        DoubleStream.iterate(NEAREST, level -> level < end, level -> level * GROWTH))
                .sorted()
                .distinct()
                .toArray();
        // A change right at 0 is no news, and bisection would follow it down to the smallest number.
        points[0] = points[1] * NEAREST;
        points = steps ? points : withDips(points);
        double[] sides = DoubleStream.of(points).map(this::side).toArray();
        for (int i = 1; i < points.length; i++) {
            bisect(points[i - 1], sides[i - 1], points[i], sides[i], found);
        }
    }

    private double[] withDips(double[] points) {
        double[] values = DoubleStream.of(points).map(this::value).toArray();
        DoubleStream.Builder all = DoubleStream.builder().add(points[0]);
        for (int i = 1; i < points.length; i++) {
            double sign = Math.signum(values[i]);
            if (i + 1 < points.length
                    && sign * values[i] < sign * values[i - 1]
                    && sign * values[i] <= sign * values[i + 1]
                    && points[i - 1] < points[i + 1]) {
                all.add(new BrentOptimizer(1e-12, Double.MIN_NORMAL)
                        .optimize(
                                MaxEval.unlimited(),
                                GoalType.MINIMIZE,
                                new UnivariateObjectiveFunction(level -> sign * value(level)),
                                new SearchInterval(points[i - 1], points[i + 1], points[i]))
                        .getPoint());
            }
            all.add(points[i]);
        }
        return all.build().sorted().toArray();
    }

    private void bisect(double low, double lowSide, double high, double highSide, DoubleConsumer found) {
        if (Double.compare(lowSide, highSide) == 0) {
            return;
        }
        double middle = low + (high - low) / 2;
        if (middle == low || middle == high) {
            found.accept(tidy(lowSide == 0 && !steps ? low : high));
            return;
        }
        double side = side(middle);
        bisect(low, lowSide, middle, side, found);
        bisect(middle, side, high, highSide, found);
    }

    /** A guard such as x == 3 must hold at its landmark, so a number nearby is taken if the function is 0 there. */
    private double tidy(double level) {
        if (!Double.isFinite(level)) {
            return level;
        }
        double round = new BigDecimal(level).round(new MathContext(12)).doubleValue();
        return DoubleStream.of(round, level, Math.nextUp(level), Math.nextDown(level))
                .filter(near -> steps || side(near) == 0)
                .findFirst()
                .orElse(level);
    }

    private double side(double level) {
        return (steps ? value(level) : Math.signum(value(level))) + 0.0;
    }

    private double value(double level) {
        state[slot] = Double.doubleToLongBits(level);
        try {
            return function.kind().toDouble(Terms.evaluate(function, state));
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }
}
