package org.sojourn.solver.simulation;

import org.apache.commons.math3.stat.StatUtils;

/** The mean of independent observations, and its standard error. */
record Spread(double mean, double standardError) {
    /** So many standard errors are rarely exceeded by chance. */
    private static final double SIGNIFICANT = 3;

    /** Observations that differ only by rounding have no spread. */
    static Spread of(double[] observations) {
        double mean = StatUtils.mean(observations);
        double error = Math.sqrt(StatUtils.variance(observations, mean) / observations.length);
        return new Spread(mean, error < 1e-14 * Math.abs(mean) ? 0 : error);
    }

    /** Whether a mean difference is real, and large enough to matter. */
    boolean exceeds(double negligible) {
        return Math.abs(mean) > Math.max(SIGNIFICANT * standardError, negligible);
    }
}
