package org.sojourn.solver.numerical.symbolic;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orders the variables so that each firing touches levels that are close together, by FORCE (Aloul, Markov and
 * Sakallah, 2003): each variable moves to the mean of the centres of the firings that touch it.
 */
final class VariableOrder {
    private static final int ROUNDS = 40;
    private static final int SHUFFLES = 8;

    /** The visits of variables that all the tries may take. */
    private static final long MOST_WORK = 4_000_000;

    private final int variables;
    private final int[][] supports;
    private int[] best;
    private long leastSpan = Long.MAX_VALUE;

    private VariableOrder(int variables, int[][] supports) {
        this.variables = variables;
        this.supports = supports;
    }

    /** The level of each slot. The order of declaration is kept unless another is better. */
    static int[] levels(int variables, List<Set<Integer>> touched) {
        int[][] supports = touched.stream()
                .distinct()
                .filter(slots -> slots.size() > 1)
                .map(slots -> slots.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        VariableOrder order = new VariableOrder(variables, supports);
        order.improve(IntStream.range(0, variables).toArray());
        long work = ROUNDS
                * (20L * variables
                        + Stream.of(supports).mapToLong(slots -> slots.length).sum()
                        + 1);
        Random random = new Random(variables);
        for (int shuffle = 0; shuffle < Math.min(SHUFFLES, MOST_WORK / work); shuffle++) {
            order.improve(ranks(random.doubles(variables).toArray()));
        }
        return order.best;
    }

    private void improve(int[] start) {
        int[] levels = start;
        for (int round = 0; round < ROUNDS; round++) {
            long span = span(levels);
            if (span < leastSpan) {
                leastSpan = span;
                best = levels;
            }
            int[] next = pulled(levels);
            if (Arrays.equals(next, levels)) {
                return;
            }
            levels = next;
        }
    }

    private long span(int[] levels) {
        long span = 0;
        for (int[] support : supports) {
            int top = variables;
            int bottom = 0;
            for (int slot : support) {
                top = Math.min(top, levels[slot]);
                bottom = Math.max(bottom, levels[slot]);
            }
            span += bottom - top;
        }
        return span;
    }

    private int[] pulled(int[] levels) {
        double[] sums = new double[variables];
        int[] pulls = new int[variables];
        for (int[] support : supports) {
            double centre = 0;
            for (int slot : support) {
                centre += (double) levels[slot] / support.length;
            }
            for (int slot : support) {
                sums[slot] += centre;
                pulls[slot]++;
            }
        }
        Arrays.setAll(sums, slot -> pulls[slot] == 0 ? levels[slot] : sums[slot] / pulls[slot]);
        return ranks(sums);
    }

    private static int[] ranks(double[] positions) {
        Integer[] slots = new Integer[positions.length];
        Arrays.setAll(slots, slot -> slot);
        Arrays.sort(slots, (a, b) -> Double.compare(positions[a], positions[b]));
        int[] ranks = new int[slots.length];
        for (int rank = 0; rank < slots.length; rank++) {
            ranks[slots[rank]] = rank;
        }
        return ranks;
    }
}
