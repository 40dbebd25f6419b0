package org.sojourn.solver.numerical.time;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Vectors;

/**
 * Jensen's method (Zimmermann 2008, Sect. 7.3.2), for all times in one pass. The error is bounded: by the Poisson tail
 * that is left out, by rounding, and, for times after the chain has reached its limit, by its distance from that.
 */
final class Uniformisation {
    /** Leaves each state some chance of staying, so that a periodic chain has a limit. */
    private static final double HEADROOM = 1.02;

    private static final int STEPS_PER_LOOK = 64;
    /** Finding the limit pays only if it may save more steps than this. */
    private static final int WORTH_A_LIMIT = 5000;

    private static final double AT_LIMIT = 1e-10;

    /** The rewards at one step and summed over the steps before it, each also by magnitude. */
    record Step(double[] now, double[] nowSize, double[] before, double[] beforeSize) {}

    private final Horizon problem;
    private final double rate;
    private final double[] peaks;
    private final double[][] magnitudes;
    private final Step values;
    private final Horizon.Values answers;
    private final PoissonSums[] sums;
    private int firstOpen;
    private int firstWaiting;

    Uniformisation(Horizon problem) {
        this.problem = problem;
        this.rate = rate(problem);
        this.peaks = problem.peaks();
        this.magnitudes = problem.magnitudes();
        int count = peaks.length;
        this.values = new Step(new double[count], new double[count], new double[count], new double[count]);
        this.answers = Horizon.Values.blank(problem);
        this.sums = DoubleStream.of(problem.times())
                .mapToObj(time -> new PoissonSums(rate * time, peaks))
                .toArray(PoissonSums[]::new);
    }

    private static double rate(Horizon problem) {
        double greatest = problem.chain().greatestExit();
        return greatest > 0 ? HEADROOM * greatest : 1 / (1 + problem.end());
    }

    static double steps(Horizon problem) {
        return rate(problem) * problem.end();
    }

    /**
     * @param limit finds the long-run distribution
     * @return nothing if it takes more steps than are allowed
     */
    Optional<Horizon.Values> solve(double mostSteps, Supplier<Approximation> limit, Monitor monitor) {
        double[] distribution = problem.start().toVector(problem.chain().size());
        double[] next = new double[distribution.length];
        Optional<Approximation> longRun = steps(problem) > WORTH_A_LIMIT ? Optional.of(limit.get()) : Optional.empty();
        for (long step = 0; step <= mostSteps; step++) {
            observe(distribution);
            weigh(step);
            if (step % STEPS_PER_LOOK == 0
                    && longRun.isPresent()
                    && firstOpen < sums.length
                    && firstOpen == firstWaiting) {
                finishAtLimit(step, distribution, longRun.get());
            }
            if (firstOpen == sums.length) {
                return Optional.of(answers);
            }
            monitor.checkCancelled();
            if (step % STEPS_PER_LOOK == 0) {
                monitor.progress("uniformisation", Math.min(1, step / steps(problem)));
            }
            problem.chain().step(distribution, rate, next);
            double[] spare = distribution;
            distribution = next;
            next = spare;
        }
        return Optional.empty();
    }

    private void observe(double[] distribution) {
        for (int r = 0; r < peaks.length; r++) {
            values.before[r] += values.now[r];
            values.beforeSize[r] += values.nowSize[r];
            values.now[r] = Vectors.dot(distribution, problem.rewards()[r]);
            values.nowSize[r] =
                    magnitudes[r] == problem.rewards()[r] ? values.now[r] : Vectors.dot(distribution, magnitudes[r]);
        }
    }

    private void weigh(long step) {
        while (firstWaiting < sums.length && sums[firstWaiting].firstStep() <= step) {
            firstWaiting++;
        }
        for (int t = firstOpen; t < firstWaiting; t++) {
            if (sums[t] != null && sums[t].add(step, values)) {
                for (int r = 0; r < peaks.length; r++) {
                    Ball total = sums[t].accumulated(r, rounding(step));
                    answers.instant()[t][r] = sums[t].instant(r, rounding(step));
                    answers.accumulated()[t][r] = new Ball(total.value() / rate, total.radius() / rate);
                }
                sums[t] = null;
            }
        }
        while (firstOpen < firstWaiting && sums[firstOpen] == null) {
            firstOpen++;
        }
    }

    private static double rounding(long step) {
        return (step + 16) * Math.ulp(1.0);
    }

    /**
     * A distribution that lies within a factor of the limit in each state stays within it. What it has beyond that
     * factor may go anywhere, and counts with the greatest reward. Precondition: no time's sum is half done.
     */
    private void finishAtLimit(long step, double[] distribution, Approximation limit) {
        double factor = 0;
        double stray = 0;
        for (int state = 0; state < distribution.length; state++) {
            double gap = Math.abs(distribution[state] - limit.values()[state]);
            if (gap < (AT_LIMIT + rounding(step)) * limit.values()[state]) {
                factor = Math.max(factor, gap / limit.values()[state]);
            } else {
                stray += gap;
            }
        }
        Ball[] ends = new Ball[peaks.length];
        for (int r = 0; r < peaks.length; r++) {
            double size = Vectors.dot(limit.values(), magnitudes[r]);
            double loose = (stray + limit.absolute() * distribution.length) * peaks[r];
            if (limit.relative() > AT_LIMIT || loose > AT_LIMIT * size + 1e-245) {
                return;
            }
            ends[r] = new Ball(
                    Vectors.dot(limit.values(), problem.rewards()[r]),
                    (factor + 2 * limit.relative() + rounding(step)) * size + loose);
        }
        for (; firstOpen < sums.length; firstOpen++) {
            double rest = problem.times()[firstOpen] - step / rate;
            for (int r = 0; r < peaks.length; r++) {
                answers.instant()[firstOpen][r] = ends[r];
                answers.accumulated()[firstOpen][r] = new Ball(
                        values.before[r] / rate + rest * ends[r].value(),
                        rounding(step) * values.beforeSize[r] / rate + rest * ends[r].radius());
            }
        }
    }
}
