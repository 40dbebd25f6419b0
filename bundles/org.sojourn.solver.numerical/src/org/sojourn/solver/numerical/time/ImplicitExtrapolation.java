package org.sojourn.solver.numerical.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Resolvent;
import org.sojourn.solver.numerical.chain.Vectors;

/**
 * For stiff chains: the implicit Euler method with 1, 2, 4, ... steps between two times, extrapolated to infinitely
 * many (Richardson). A step is the chain's exact change over an exponential time, so its cost does not depend on the
 * fastest rate, and nothing in it is subtracted. The error is estimated from the last entries of the table.
 */
final class ImplicitExtrapolation {
    private static final double AIM = 1e-10;
    private static final int HIGHEST_ORDER = 8;
    /** How much the extrapolation can magnify the errors of its inputs. */
    private static final double MAGNIFICATION = 9;

    private final Horizon problem;
    private final DoubleFunction<Optional<Resolvent>> resolvents;
    private final Monitor monitor;
    private final double[][] magnitudes;

    /** @param resolvents gives a step of some mean length, or nothing if that is too dear */
    ImplicitExtrapolation(Horizon problem, DoubleFunction<Optional<Resolvent>> resolvents, Monitor monitor) {
        this.problem = problem;
        this.resolvents = resolvents;
        this.monitor = monitor;
        this.magnitudes = problem.magnitudes();
    }

    Optional<Horizon.Values> solve(int mostSteps) {
        List<Horizon.Values> levels = new ArrayList<>();
        Horizon.Values best = Horizon.Values.blank(problem);
        for (int steps = 1; steps <= mostSteps; steps *= 2) {
            monitor.progress("implicit steps: " + steps, Double.NaN);
            Optional<Horizon.Values> level = integrate(steps);
            if (level.isEmpty()) {
                return levels.size() > 2 ? Optional.of(best) : Optional.empty();
            }
            levels.add(level.get());
            boolean settled = true;
            for (int t = 0; t < problem.times().length; t++) {
                for (int r = 0; r < magnitudes.length; r++) {
                    settled &= extrapolate(levels, Horizon.Values::instant, t, r, best);
                    settled &= extrapolate(levels, Horizon.Values::accumulated, t, r, best);
                }
            }
            if (settled) {
                break;
            }
        }
        return Optional.of(best);
    }

    private Optional<Horizon.Values> integrate(int steps) {
        Horizon.Values values = Horizon.Values.blank(problem);
        double[] distribution = problem.start().toVector(problem.chain().size());
        double[] integrals = new double[magnitudes.length];
        double[] sizes = new double[magnitudes.length];
        double relative = 16 * Math.ulp(1.0);
        Optional<Resolvent> resolvent = Optional.empty();
        double factored = 0;
        for (int t = 0; t < problem.times().length; t++) {
            double length = (problem.times()[t] - (t == 0 ? 0 : problem.times()[t - 1])) / steps;
            if (Math.abs(length - factored) > 1e-11 * length) {
                resolvent = resolvents.apply(length);
                factored = length;
                if (resolvent.isEmpty()) {
                    return Optional.empty();
                }
            }
            for (int step = 0; step < steps && length > 0; step++) {
                monitor.checkCancelled();
                Approximation next = resolvent.orElseThrow().after(distribution);
                distribution = next.values();
                relative += next.relative();
                for (int r = 0; r < magnitudes.length; r++) {
                    integrals[r] += length * Vectors.dot(distribution, problem.rewards()[r]);
                    sizes[r] += length * Vectors.dot(distribution, magnitudes[r]);
                }
            }
            for (int r = 0; r < magnitudes.length; r++) {
                values.instant()[t][r] = new Ball(
                        Vectors.dot(distribution, problem.rewards()[r]),
                        relative * Vectors.dot(distribution, magnitudes[r]));
                values.accumulated()[t][r] = new Ball(integrals[r], relative * sizes[r]);
            }
        }
        return Optional.of(values);
    }

    /** Writes the entry of the last row that differs least from those before it, and tells whether that will do. */
    private static boolean extrapolate(
            List<Horizon.Values> levels, Function<Horizon.Values, Ball[][]> part, int t, int r, Horizon.Values best) {
        double[][] table = new double[levels.size()][];
        for (int row = 0; row < table.length; row++) {
            table[row] = new double[Math.min(row, HIGHEST_ORDER) + 1];
            table[row][0] = part.apply(levels.get(row))[t][r].value();
            for (int order = 1; order < table[row].length; order++) {
                table[row][order] = table[row][order - 1]
                        + (table[row][order - 1] - table[row - 1][order - 1]) / ((1 << order) - 1);
            }
        }
        int last = table.length - 1;
        double value = table[last][0];
        double change = Double.POSITIVE_INFINITY;
        for (int order = 0; last >= 2 && order < table[last - 2].length; order++) {
            // Two changes in a row, since one can be small by chance.
            double recent = Math.max(
                    2 * Math.abs(table[last][order] - table[last - 1][order]),
                    Math.abs(table[last - 1][order] - table[last - 2][order]) / (1 << order));
            if (recent < change) {
                change = recent;
                value = table[last][order];
            }
        }
        double noise = MAGNIFICATION * part.apply(levels.get(last))[t][r].radius();
        part.apply(best)[t][r] = new Ball(value, change + noise);
        return last > 2 && change <= Math.max(AIM * Math.abs(value), noise) + 1e-245;
    }
}
