package org.sojourn.solver.numerical.chain;

import java.util.List;

/** What an {@link Elimination} leaves, from which solutions are read by substitution. */
public final class Factors {
    /** A state with its arcs and its total exit rate at the moment when it was eliminated. */
    record Pivot(int state, double total, int[] sources, double[] inRates, int[] targets, double[] outRates) {
        private static final int[] NO_STATES = {};
        private static final double[] NO_RATES = {};

        Pivot withoutRow() {
            return new Pivot(state, total, sources, inRates, NO_STATES, NO_RATES);
        }
    }

    private final List<Pivot> pivots;
    private final int survivor;

    Factors(List<Pivot> pivots, int survivor) {
        this.pivots = pivots;
        this.survivor = survivor;
    }

    /** The relative error of an entry: rounding builds up at worst along a path through all states. */
    double roundingError() {
        return (16 + pivots.size()) * Math.ulp(1.0);
    }

    /** Precondition: the chain did not leak. Each entry has an exponent of its own until the end, against overflow. */
    Approximation stationary() {
        double[] weights = new double[pivots.size() + 1];
        int[] exponents = new int[weights.length];
        weights[survivor] = 1;
        int highest = 0;
        for (int k = pivots.size() - 1; k >= 0; k--) {
            Pivot pivot = pivots.get(k);
            int scale = Integer.MIN_VALUE / 2;
            for (int i = 0; i < pivot.inRates.length; i++) {
                scale = pivot.inRates[i] > 0 ? Math.max(scale, exponents[pivot.sources[i]]) : scale;
            }
            double inflow = 0;
            for (int i = 0; i < pivot.inRates.length; i++) {
                inflow += Math.scalb(weights[pivot.sources[i]] * pivot.inRates[i], exponents[pivot.sources[i]] - scale);
            }
            double weight = inflow / pivot.total;
            weights[pivot.state] = Math.scalb(weight, -Math.getExponent(weight));
            exponents[pivot.state] = Math.max(Integer.MIN_VALUE / 2, scale + Math.getExponent(weight));
            highest = Math.max(highest, exponents[pivot.state]);
        }
        for (int state = 0; state < weights.length; state++) {
            weights[state] = Math.scalb(weights[state], exponents[state] - highest);
        }
        Vectors.normalise(weights);
        return new Approximation(weights, roundingError(), Approximation.NEGLIGIBLE);
    }

    /** The mean time that a leaking chain spends in each state, from an initial distribution. */
    public double[] sojourns(double[] initial) {
        double[] times = initial.clone();
        for (Pivot pivot : pivots) {
            double share = times[pivot.state] / pivot.total;
            for (int j = 0; j < pivot.outRates.length; j++) {
                times[pivot.targets[j]] += share * pivot.outRates[j];
            }
        }
        for (int k = pivots.size() - 1; k >= 0; k--) {
            Pivot pivot = pivots.get(k);
            double inflow = times[pivot.state];
            for (int i = 0; i < pivot.inRates.length; i++) {
                inflow += times[pivot.sources[i]] * pivot.inRates[i];
            }
            times[pivot.state] = inflow / pivot.total;
        }
        return times;
    }
}
