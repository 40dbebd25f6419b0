package org.sojourn.solver.timewarp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sojourn.solver.timewarp.partition.Outcome;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.partition.Route;

/**
 * Starts with equal blocks of neighbouring units. Then it moves units from the busiest process to the idlest, first those
 * that exchange most events with that one and fewest with their own (Zimmermann 2008, end of Sect. 9.1.4).
 */
public final class Balancer implements Placement {
    /** A process may have so much more than its share, so that units do not go back and forth. */
    private static final double SLACK = 1.1;

    /** For each process, before its load is believed. */
    private static final long LEAST_STEPS = 2000;

    private static final int MOST_MOVES = 256;

    /** An effect that goes from one unit to another, as either of them sees it. */
    private record Link(int other, int effect) {}

    private final Partition partition;

    /** By unit. */
    private final List<List<Link>> links;

    public Balancer(Partition partition) {
        this.partition = partition;
        this.links = Stream.<List<Link>>generate(ArrayList::new)
                .limit(partition.plans().size())
                .toList();
        for (int effect = 0;
                effect < partition.program().dependencies().effects().size();
                effect++) {
            Outcome outcome = partition.outcome(effect);
            for (Route route : outcome.others()) {
                links.get(outcome.own().unit()).add(new Link(route.unit(), effect));
                links.get(route.unit()).add(new Link(outcome.own().unit(), effect));
            }
        }
    }

    /** A search by breadth lines the units up. It does not go through those that only listen, which may link all. */
    @Override
    public int[] first(int processes) {
        List<Integer> line = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int next = 0; next < links.size(); next++) {
            if (next == line.size()) {
                line.add(seen.nextClearBit(0));
                seen.set(line.get(next));
            }
            boolean fires = partition.plans().get(line.get(next)).activities().length > 0;
            for (Link link : fires ? links.get(line.get(next)) : List.<Link>of()) {
                if (!seen.get(link.other)) {
                    seen.set(link.other);
                    line.add(link.other);
                }
            }
        }
        int[] placement = new int[line.size()];
        for (int i = 0; i < placement.length; i++) {
            placement[line.get(i)] = (int) ((long) i * processes / placement.length);
        }
        return placement;
    }

    @Override
    public int[] next(int[] current, int processes, long[] steps, long[] firings) {
        int[] placement = current.clone();
        long[] loads = new long[processes];
        IntStream.range(0, steps.length).forEach(unit -> loads[placement[unit]] += steps[unit]);
        double share = (double) LongStream.of(loads).sum() / processes;
        Comparator<Integer> byLoad = Comparator.comparingLong(process -> loads[process]);
        List<Integer> all = IntStream.range(0, processes).boxed().toList();
        for (int moves = 0; moves < MOST_MOVES && share >= LEAST_STEPS; moves++) {
            int from = Collections.max(all, byLoad);
            int to = Collections.min(all, byLoad);
            if (loads[from] <= SLACK * share) {
                break;
            }
            // One that is busier than the gap would only turn it round.
            Optional<Integer> best = IntStream.range(0, steps.length)
                    .filter(unit ->
                            placement[unit] == from && steps[unit] > 0 && SLACK * steps[unit] < loads[from] - loads[to])
                    .boxed()
                    .max(Comparator.comparingDouble(unit -> (double) pull(unit, to, placement, firings) / steps[unit]));
            if (best.isEmpty()) {
                break;
            }
            placement[best.get()] = to;
            loads[from] -= steps[best.get()];
            loads[to] += steps[best.get()];
        }
        return placement;
    }

    /** How many messages between processes a unit's move would have saved. */
    private long pull(int unit, int to, int[] placement, long[] firings) {
        long saved = 0;
        for (Link link : links.get(unit)) {
            int there = placement[link.other];
            saved += there == to ? firings[link.effect] : there == placement[unit] ? -firings[link.effect] : 0;
        }
        return saved;
    }
}
