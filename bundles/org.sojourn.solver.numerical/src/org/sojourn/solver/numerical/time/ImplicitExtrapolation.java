package org.sojourn.solver.numerical.time;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
    private static final double AIM = 2e-9;
    private static final double CHECKPOINT_RATIO = 6;
    /** A mode that has decayed by so many powers of e is gone. */
    private static final double DECAYED = 25;

    private final double[] asked;
    /** With the checkpoints among its times. */
    private final Horizon problem;

    private final DoubleFunction<Optional<Resolvent>> resolvents;
    private final Monitor monitor;
    private final double[][] magnitudes;

    /** @param resolvents gives a step of some mean length, or nothing if that is too dear */
    ImplicitExtrapolation(Horizon problem, DoubleFunction<Optional<Resolvent>> resolvents, Monitor monitor) {
        this.asked = problem.times();
        this.problem = new Horizon(problem.chain(), problem.start(), problem.rewards(), withCheckpoints(problem));
        this.resolvents = resolvents;
        this.monitor = monitor;
        this.magnitudes = problem.magnitudes();
    }

    /**
     * Long steps damp an oscillation so well that all levels agree without it. On its way there, though, it passes a
     * time at which they disagree. So times are added, down to the shortest period that can last until the next
     * one. On a cycle of n states a mode's frequency is at most its decay times n / pi, and n is taken from the depth
     * of the graph; the square of the frequency is at most the decay times twice the top rate.
     */
    private static double[] withCheckpoints(Horizon problem) {
        DoubleStream.Builder times = DoubleStream.builder();
        double earlier = 0;
        double cycle = Math.min(problem.chain().size(), 4.0 * problem.chain().depth());
        for (double time : problem.times()) {
            double decay = DECAYED / time;
            double frequency = Math.min(
                    decay * cycle / Math.PI, Math.sqrt(2 * problem.chain().greatestExit() * decay));
            times.add(time);
            for (double later = time;
                    later / CHECKPOINT_RATIO > earlier && later * frequency > 2 * CHECKPOINT_RATIO;
                    later /= CHECKPOINT_RATIO) {
                times.add(later / CHECKPOINT_RATIO);
            }
            earlier = time;
        }
        return times.build().sorted().toArray();
    }

    Optional<Horizon.Values> solve(int mostSteps) {
        Richardson table = new Richardson(problem, Richardson.SMOOTH);
        for (int steps = 1; steps <= mostSteps; steps *= 2) {
            monitor.progress("implicit steps: " + steps, Double.NaN);
            if (integrate(steps).map(table::add).orElse(true)
                    || steps >= 8 && answers(table.best().orElseThrow()).areWithin(AIM)) {
                break;
            }
        }
        return table.best().map(this::answers);
    }

    /** What was not resolved at one time counts against all later ones. */
    private Horizon.Values answers(Horizon.Values all) {
        Horizon.Values answers =
                Horizon.Values.blank(new Horizon(problem.chain(), problem.start(), problem.rewards(), asked));
        for (int r = 0; r < magnitudes.length; r++) {
            int reward = r;
            double scale = Stream.of(all.instant())
                    .mapToDouble(row -> Math.abs(row[reward].value()))
                    .max()
                    .orElseThrow();
            double unresolved = 0;
            for (int t = 0; t < problem.times().length; t++) {
                Ball instant = all.instant()[t][r];
                int place = Arrays.binarySearch(asked, problem.times()[t]);
                if (place >= 0) {
                    answers.instant()[place][r] = new Ball(instant.value(), instant.radius() + unresolved);
                    answers.accumulated()[place][r] = new Ball(
                            all.accumulated()[t][r].value(),
                            all.accumulated()[t][r].radius() + unresolved * asked[place]);
                }
                unresolved = instant.radius() > AIM * scale ? Math.max(unresolved, instant.radius()) : unresolved;
            }
        }
        return answers;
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
