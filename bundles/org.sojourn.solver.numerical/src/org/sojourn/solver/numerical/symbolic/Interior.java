package org.sojourn.solver.numerical.symbolic;

import java.util.Arrays;
import java.util.List;

/**
 * The arcs within a kind of block, by their targets. The rows are sorted into waves whose states do not feed each
 * other, so that the processor works on several at once, and yet each sees the new values of those before it.
 *
 * @param states the state of each row
 * @param ends where the arcs of each row end
 */
record Interior(int[] states, int[] ends, int[] sources, double[] rates) {
    static Interior of(int size, List<Coupling> couplings) {
        int[] degrees = new int[size];
        couplings.forEach(
                coupling -> coupling.forEach((source, target, rate) -> degrees[target] += source == target ? 0 : 1));
        int[][] sources = new int[size][];
        double[][] rates = new double[size][];
        int arcs = 0;
        for (int state = 0; state < size; state++) {
            sources[state] = new int[degrees[state]];
            rates[state] = new double[degrees[state]];
            arcs += degrees[state];
        }
        couplings.forEach(coupling -> coupling.forEach((source, target, rate) -> {
            if (source != target) {
                sources[target][--degrees[target]] = source;
                rates[target][degrees[target]] = rate;
            }
        }));
        Interior interior = new Interior(inWaves(sources), new int[size], new int[arcs], new double[arcs]);
        for (int row = 0, end = 0; row < size; row++) {
            int state = interior.states[row];
            System.arraycopy(sources[state], 0, interior.sources, end, sources[state].length);
            System.arraycopy(rates[state], 0, interior.rates, end, rates[state].length);
            end += rates[state].length;
            interior.ends[row] = end;
        }
        return interior;
    }

    /** Within a wave, rows of one length stand together, which makes the branches predictable. */
    private static int[] inWaves(int[][] sources) {
        int[] waves = new int[sources.length];
        long[] keys = new long[sources.length];
        for (int state : SweepOrder.of(SweepOrder.reversed(sources))) {
            for (int source : sources[state]) {
                waves[state] = Math.max(waves[state], waves[source]);
            }
            keys[state] = (long) waves[state]++ << 39 | (long) Math.min(255, sources[state].length) << 31 | state;
        }
        Arrays.sort(keys);
        Arrays.setAll(waves, row -> (int) keys[row] & Integer.MAX_VALUE);
        return waves;
    }
}
