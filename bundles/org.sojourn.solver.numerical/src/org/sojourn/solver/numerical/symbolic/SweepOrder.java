package org.sojourn.solver.numerical.symbolic;

import java.util.Arrays;

/**
 * Orders the vertices of a graph so that most arcs lead forward, since Gauss-Seidel carries probability along any path
 * of forward arcs in one sweep. The order is topological as far as it can be; a cycle is entered where it was first met.
 */
final class SweepOrder {
    private SweepOrder() {}

    /** @param successors of each vertex; none is its own */
    static int[] of(int[][] successors) {
        int size = successors.length;
        int[] waiting = new int[size];
        for (int[] targets : successors) {
            for (int target : targets) {
                waiting[target]++;
            }
        }
        int[] order = new int[size];
        int placed = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            if (waiting[vertex] == 0) {
                order[placed++] = vertex;
            }
        }
        int[] met = new int[size];
        boolean[] isMet = new boolean[size];
        for (int done = 0, metCount = 0, nextMet = 0, nextAny = 0; done < size; done++) {
            while (done == placed) {
                int entry = nextMet < metCount ? met[nextMet++] : nextAny++;
                if (waiting[entry] > 0) {
                    waiting[entry] = 0;
                    order[placed++] = entry;
                }
            }
            for (int target : successors[order[done]]) {
                if (--waiting[target] == 0) {
                    order[placed++] = target;
                } else if (!isMet[target]) {
                    isMet[target] = true;
                    met[metCount++] = target;
                }
            }
        }
        return order;
    }

    /** The same graph by the targets of its arcs. */
    static int[][] reversed(int[][] arcs) {
        int[] degrees = new int[arcs.length];
        for (int[] ends : arcs) {
            for (int end : ends) {
                degrees[end]++;
            }
        }
        int[][] reversed = new int[arcs.length][];
        Arrays.setAll(reversed, vertex -> new int[degrees[vertex]]);
        for (int vertex = arcs.length - 1; vertex >= 0; vertex--) {
            for (int end : arcs[vertex]) {
                reversed[end][--degrees[end]] = vertex;
            }
        }
        return reversed;
    }
}
