package org.sojourn.solver.numerical.time;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Resolvent;
import org.sojourn.solver.numerical.chain.Vectors;

/**
 * For stiff chains: the implicit Euler method with 1, 2, 4, ... steps between two times, extrapolated to infinitely
 * many (Richardson). A step is the chain's exact change over an exponential time, so its cost does not depend on the
 * fastest rate, and nothing in it is subtracted.
 */
final class ImplicitExtrapolation {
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
        Richardson table = new Richardson(problem, Richardson.SMOOTH);
        for (int steps = 1; steps <= mostSteps; steps *= 2) {
            monitor.progress("implicit steps: " + steps, Double.NaN);
            if (integrate(steps).map(table::add).orElse(true)) {
                break;
            }
        }
        return table.best();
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
}
