package org.sojourn.engine.fluid;

/** What {@link Flows} finds in one state. */
final class Regime {
    /** By pipe. */
    final double[] rates;
    /** By level. */
    final double[] drifts;
    /** By threshold, as is what follows. */
    final double[] leans;

    final boolean[] leaves;
    /** Whether any threshold is about to be left. */
    boolean leaving;
    /** Whether any level has a drift. */
    boolean moving;

    Regime(int pipes, int levels, int thresholds) {
        rates = new double[pipes];
        drifts = new double[levels];
        leans = new double[thresholds];
        leaves = new boolean[thresholds];
    }
}
