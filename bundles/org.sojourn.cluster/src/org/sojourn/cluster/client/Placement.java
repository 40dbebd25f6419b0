package org.sojourn.cluster.client;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * Shares a round among workers by list scheduling: each unit goes where it will be done first. A worker must repeat the
 * past of a unit that it does not have; so units stay where they are, and a new worker takes over as many as it can
 * catch up with while the others work.
 */
public final class Placement {
    /** By worker, when each of its threads is free, in rounds of one unit. */
    private final List<Queue<Double>> free = new ArrayList<>();

    public Placement(List<Integer> threads) {
        threads.forEach(count -> free.add(new PriorityQueue<>(Collections.nCopies(count, 0.0))));
    }

    /**
     * Gives the worker for the next unit.
     *
     * @param arrears by worker: how much of the unit's past it lacks, in rounds like this one
     */
    public int place(double[] arrears) {
        // Among equals, the one with the most idle threads.
        int best = IntStream.range(0, free.size())
                .boxed()
                .min(Comparator.<Integer>comparingDouble(
                                worker -> free.get(worker).element() + arrears[worker])
                        .thenComparingDouble(this::load))
                .orElseThrow();
        free.get(best).add(free.get(best).remove() + arrears[best] + 1);
        return best;
    }

    private double load(int worker) {
        return free.get(worker).stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
    }
}
