package org.sojourn.solver.numerical.symbolic;

import java.util.ArrayList;
import java.util.List;

/**
 * The arcs within a kind of block, by their targets. The states are sorted into waves whose states do not feed each
 * other, so that the processor works on several at once, and yet each sees the new values of those before it.
 *
 * @param states wave by wave
 * @param firstState where each wave starts among those, and last where they end; {@code firstArc} likewise
 */
record Interior(int[] states, int[] firstState, int[] firstArc, int[] targets, int[] sources, double[] rates) {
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
        List<List<Integer>> waves = waves(sources);
        int[] starts = new int[waves.size() + 1];
        Interior interior =
                new Interior(new int[size], starts, starts.clone(), new int[arcs], new int[arcs], new double[arcs]);
        for (int wave = 0; wave < waves.size(); wave++) {
            interior.fill(wave, waves.get(wave), sources, rates);
        }
        return interior;
    }

    /** The first arc of each state, then the second, and so on, so that no addition waits for the one before. */
    private void fill(int wave, List<Integer> members, int[][] sourcesOf, double[][] ratesOf) {
        int row = firstState[wave];
        for (int state : members) {
            states[row++] = state;
        }
        int arc = firstArc[wave];
        for (int position = 0, before = -1; arc > before; position++) {
            before = arc;
            for (int state : members) {
                if (position < sourcesOf[state].length) {
                    targets[arc] = state;
                    sources[arc] = sourcesOf[state][position];
                    rates[arc++] = ratesOf[state][position];
                }
            }
        }
        firstState[wave + 1] = row;
        firstArc[wave + 1] = arc;
    }

    private static List<List<Integer>> waves(int[][] sources) {
        int[] wavesUpTo = new int[sources.length];
        List<List<Integer>> waves = new ArrayList<>();
        for (int state : SweepOrder.of(SweepOrder.reversed(sources))) {
            int wave = 0;
            for (int source : sources[state]) {
                wave = Math.max(wave, wavesUpTo[source]);
            }
            if (wave == waves.size()) {
                waves.add(new ArrayList<>());
            }
            waves.get(wave).add(state);
            wavesUpTo[state] = wave + 1;
        }
        return waves;
    }
}
