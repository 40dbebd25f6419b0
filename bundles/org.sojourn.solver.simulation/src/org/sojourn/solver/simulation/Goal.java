package org.sojourn.solver.simulation;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The accuracy that is asked for.
 *
 * @param error the half-width of an interval, relative to the value
 * @param limited whether the user has said how long to go on; if not, a hopeless simulation ends early
 */
record Goal(double confidence, double error, boolean limited) {
    private static final Map<List<Double>, Double> QUANTILES = new ConcurrentHashMap<>();

    /** By how many standard errors the interval reaches to each side of the mean of so many observations. */
    double quantile(int observations) {
        return QUANTILES.computeIfAbsent(
                List.of(confidence, (double) observations),
                key -> new TDistribution(null, observations - 1.0).inverseCumulativeProbability((1 + confidence) / 2));
    }

    /** The greatest probability that an outcome can plausibly have if so many runs have not shown it. */
    double unseen(double runs) {
        return -Math.log1p(-confidence) / runs;
    }
}
