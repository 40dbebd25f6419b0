package org.sojourn.solver.simulation;

import java.util.Optional;

/** What an experiment has observed. A query is given by its position in the experiment. */
interface Evidence {
    /** A sum of queries, each with a factor: a measure, as far as a small change of its terms goes. */
    record Combination(int[] queries, double[] factors) {
        static Combination of(int query) {
            return new Combination(new int[] {query}, new double[] {1});
        }

        double apply(double[] row, int offset) {
            double sum = 0;
            for (int i = 0; i < queries.length; i++) {
                sum += factors[i] * row[offset + queries[i]];
            }
            return sum;
        }
    }

    /**
     * A reason not to trust an interval yet.
     *
     * @param hopeless whether waiting is unlikely to help
     */
    record Doubt(String reason, boolean hopeless) {}

    double mean(int query, int time);

    double halfWidth(Combination combination, int time);

    /** Independent, or all but so. */
    double[] observations(Combination combination, int time);

    /** Whether a mean that never varied is known to be exact. */
    boolean isExact(int query, int time);

    /** The probability of an outcome that may have been missed altogether. */
    double unseen();

    /** @param tolerance the absolute error that is allowed */
    Optional<Doubt> doubt(Combination combination, int time, double tolerance);
}
