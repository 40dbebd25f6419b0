package org.sojourn.engine.distribution;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A distribution as finitely many times with their probabilities, so that the mean of a function is a sum. For a
 * density they are the nodes of Gauss-Legendre rules, on cells that are halved until the rule fits the density.
 *
 * @param error how far the probabilities were from adding up to 1
 */
public record Atoms(double[] times, double[] probabilities, double error) {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12);
    private static final double NEGLIGIBLE = 1e-285;
    private static final double FIT = 1e-13;
    private static final int MOST_HALVINGS = 12;
    private static final int MOST_GEOMETRIC_ATOMS = 2_000_000;

    /** @param nextCut gives, for a time, the next later one before which the function to average is smooth */
    public static Atoms of(Distribution distribution, DoubleUnaryOperator nextCut) {
        if (distribution instanceof Distribution.Deterministic fixed) {
            return normalised(new double[] {fixed.time()}, new double[] {1}, false);
        } else if (distribution instanceof Distribution.Discrete discrete) {
            return normalised(discrete.values(), discrete.weights(), false);
        } else if (distribution instanceof DiscretePhaseType steps) {
            Distribution.Discrete list = steps.listed();
            return normalised(list.values(), list.weights(), true);
        } else if (distribution instanceof Distribution.Geometric geometric) {
            double decay = Math.log1p(-geometric.probability());
            int count = (int) Math.min(MOST_GEOMETRIC_ATOMS, 1 + Math.log(NEGLIGIBLE) / decay);
            return normalised(
                    IntStream.rangeClosed(1, count)
                            .mapToDouble(k -> k * geometric.step())
                            .toArray(),
                    IntStream.range(0, count)
                            .mapToDouble(k -> geometric.probability() * (k == 0 ? 1 : Math.exp(k * decay)))
                            .toArray(),
                    true);
        }
        Density density = Density.of(distribution);
        if (density.from() == density.to()) {
            return normalised(new double[] {density.from()}, new double[] {1}, false);
        }
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        double[] marks = density.landmarks();
        // Cells double from the first landmark down to 0, where a density may have a pole, and up from the last one.
        double start = marks[0] > 0 ? marks[0] : marks[1];
        while (marks[0] == 0 && start > NEGLIGIBLE && integral(density, 0, start) > FIT / 1000) {
            start /= 2;
        }
        for (double from = marks[0]; from < density.to() && from < 1 / NEGLIGIBLE; ) {
            double here = from;
            double mark = DoubleStream.of(marks)
                    .filter(time -> time > here)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
            double to = Math.min(
                    Math.min(mark, from == 0 ? start : 2 * from),
                    Math.max(nextCut.applyAsDouble(from), Math.nextUp(from)));
            double mass = cover(density, from, to, from == 0 ? 0 : MOST_HALVINGS, times, weights);
            from = Double.isInfinite(mark) && mass < NEGLIGIBLE ? mark : to;
        }
        return normalised(times.build().toArray(), weights.build().toArray(), density.isNormalised());
    }

    public static Atoms of(Distribution distribution) {
        return of(distribution, time -> Double.POSITIVE_INFINITY);
    }

    private static double integral(Density density, double from, double to) {
        return RULE.integrate(x -> density.at((from + to) / 2 + x * (to - from) / 2)) * (to - from) / 2;
    }

    private static double cover(
            Density density,
            double from,
            double to,
            int halvings,
            DoubleStream.Builder times,
            DoubleStream.Builder weights) {
        double middle = (from + to) / 2;
        double mass = integral(density, from, to);
        // The digits of a far tail matter less and less.
        double tolerance = FIT * Math.pow(Math.abs(mass), 0.9) + NEGLIGIBLE;
        if (halvings > 0
                && Math.abs(mass - integral(density, from, middle) - integral(density, middle, to))
                        > Math.min(tolerance, Math.abs(mass) / 1e3) + NEGLIGIBLE) {
            return cover(density, from, middle, halvings - 1, times, weights)
                    + cover(density, middle, to, halvings - 1, times, weights);
        }
        for (int node = 0; mass > 0 && node < RULE.getNumberOfPoints(); node++) {
            double time = middle + RULE.getPoint(node) * (to - from) / 2;
            times.add(time);
            weights.add(Math.max(0, density.at(time)) * RULE.getWeight(node) * (to - from) / 2);
        }
        return mass;
    }

    private static Atoms normalised(double[] times, double[] weights, boolean shouldAddUp) {
        double total = DoubleStream.of(weights).sum();
        return new Atoms(
                times,
                DoubleStream.of(weights).map(weight -> weight / total).toArray(),
                shouldAddUp ? Math.abs(total - 1) : 0);
    }

    public double expect(DoubleUnaryOperator function) {
        return IntStream.range(0, times.length)
                .filter(i -> probabilities[i] > 0)
                .mapToDouble(i -> probabilities[i] * function.applyAsDouble(times[i]))
                .sum();
    }

    public double mean() {
        return expect(time -> time);
    }
}
