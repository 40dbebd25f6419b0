package org.sojourn.solver.numerical.chain;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A chain stored by the arcs into each state, whose rates can be set anew: one level of {@link Multilevel}. */
public record Level(int[] start, int[] sources, double[] rates, double[] exits) {

    public static Level of(Chain chain) {
        int size = chain.size();
        int[] start = new int[size + 2];
        for (int state = 0; state < size; state++) {
            chain.forEachArc(state, (target, rate) -> start[target + 2]++);
        }
        Arrays.parallelPrefix(start, Integer::sum);
        int[] sources = new int[Math.toIntExact(chain.arcs())];
        double[] rates = new double[sources.length];
        for (int state = 0; state < size; state++) {
            int source = state;
            chain.forEachArc(state, (target, rate) -> {
                sources[start[target + 1]] = source;
                rates[start[target + 1]++] = rate;
            });
        }
        return new Level(
                start,
                sources,
                rates,
                IntStream.range(0, size).mapToDouble(chain::exit).toArray());
    }

    int size() {
        return exits.length;
    }

    /** A Gauss-Seidel sweep. It keeps a little of the old value, or a cycle would only pass its errors round. */
    void sweep(double[] vector, boolean forward) {
        for (int i = 0; i < exits.length; i++) {
            int state = forward ? i : exits.length - 1 - i;
            double inflow = 0;
            for (int arc = start[state]; arc < start[state + 1]; arc++) {
                inflow += vector[sources[arc]] * rates[arc];
            }
            vector[state] = 0.95 * inflow / exits[state] + 0.05 * vector[state] + Approximation.NEGLIGIBLE;
        }
    }

    Chain toChain() {
        double[][] dense = new double[size()][size()];
        for (int state = 0; state < size(); state++) {
            for (int arc = start[state]; arc < start[state + 1]; arc++) {
                dense[sources[arc]][state] += rates[arc];
            }
        }
        ChainBuilder builder = new ChainBuilder();
        for (double[] row : dense) {
            for (int target = 0; target < row.length; target++) {
                builder.arc(target, row[target]);
            }
            builder.endRow();
        }
        return builder.build();
    }
}
