package org.sojourn.solver.numerical.time;

import org.apache.commons.math3.distribution.PoissonDistribution;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;

/** For one time, the sums over the steps of a uniformised chain, each weighted by the chance of so many steps. */
final class PoissonSums {
    /** Relative to the sum so far, so that a probability of 1e-30 gets its digits too. */
    private static final double TRUNCATION = 1e-13;

    private final double mean;
    private final double[] peaks;
    private final double[] instant;
    private final double[] accumulated;
    private final double[] instantSize;
    private final double[] accumulatedSize;
    private double weight;
    private double weightSoFar;
    /** The chance of more steps than have been added, and the sum of their numbers times their chances. */
    private double tail = 1;

    private double tailSteps;

    PoissonSums(double mean, double[] peaks) {
        this.mean = mean;
        this.peaks = peaks;
        instant = new double[peaks.length];
        accumulated = new double[peaks.length];
        instantSize = new double[peaks.length];
        accumulatedSize = new double[peaks.length];
    }

    /** Fewer steps than this are too unlikely for a double. */
    double firstStep() {
        return mean - 37 * Math.sqrt(mean);
    }

    /** Adds a step, and tells whether the rest can be left out. */
    boolean add(long step, Uniformisation.Step values) {
        weight = weight > Approximation.NEGLIGIBLE ? weight * mean / step : probability(step);
        weightSoFar += weight;
        // Beyond the mean, the weights fall faster than a geometric series.
        tail = step + 1 > mean ? weight * mean / (step + 1 - mean) : 1;
        tailSteps = mean * (tail + weight);
        boolean done = true;
        for (int r = 0; r < peaks.length; r++) {
            instant[r] += weight * values.now()[r];
            instantSize[r] += weight * values.nowSize()[r];
            accumulated[r] += weight * values.before()[r];
            accumulatedSize[r] += weight * values.beforeSize()[r];
            done &= tail * peaks[r] <= TRUNCATION * instantSize[r]
                    && tailSteps * peaks[r] <= TRUNCATION * accumulatedSize[r];
        }
        return done && tail < TRUNCATION || tail < Approximation.NEGLIGIBLE;
    }

    private double probability(long step) {
        if (mean == 0) {
            return step == 0 ? 1 : 0;
        }
        return new PoissonDistribution(null, mean, Double.MIN_NORMAL, 1).probability(Math.toIntExact(step));
    }

    /** Dividing by the weights takes out the rounding that they share. */
    Ball instant(int r, double rounding) {
        return new Ball(instant[r] / weightSoFar, rounding * instantSize[r] + 2 * tail * peaks[r]);
    }

    /** In steps, not in time. */
    Ball accumulated(int r, double rounding) {
        return new Ball(accumulated[r] / weightSoFar, rounding * accumulatedSize[r] + 2 * tailSteps * peaks[r]);
    }
}
