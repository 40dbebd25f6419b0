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
 * Starts with equal blocks of neighbouring units. Then it moves units from the busiest process to the idlest, and to the
 * process with which they exchange most events (Zimmermann 2008, end of Sect. 9.1.4).
 */
public final class Balancer implements Placement {
    /** A process may have so much more than its share. */
    private static final double SLACK = 1.1;

    /** What a new placement must promise, so that units do not go back and forth. */
    private static final double LEAST_GAIN = 0.03;

    /** In steps, for an event between two processes: it is sent, and may cause a rollback. */
    private static final int MESSAGE_COST = 2;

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
    public int[] next(int[] current, int processes, long[] steps, long[] firings, long undone) {
        long committed = LongStream.of(steps).sum();
        // Processes that mostly undo each other's work would take very long to commit enough.
        if (processes == 1 || committed < LEAST_STEPS * processes && undone <= committed) {
            return current;
        }
        Draft draft = new Draft(current.clone(), processes, steps, firings);
        long before = draft.cost();
        draft.level();
        draft.gather();
        return draft.cost() < (1 - LEAST_GAIN) * before ? draft.placement : current;
    }

    /** A placement, with the loads that it would have had in the last batches. */
    private final class Draft {
        private final int[] placement;
        private final long[] steps;
        private final long[] firings;
        private final long[] loads;

        Draft(int[] placement, int processes, long[] steps, long[] firings) {
            this.placement = placement;
            this.steps = steps;
            this.firings = firings;
            this.loads = new long[processes];
            IntStream.range(0, steps.length).forEach(unit -> loads[placement[unit]] += steps[unit]);
        }

        /** Of the process that has most to do, with its messages. */
        long cost() {
            long[] costs = loads.clone();
            for (int unit = 0; unit < placement.length; unit++) {
                for (Link link : links.get(unit)) {
                    costs[placement[unit]] +=
                            placement[link.other] == placement[unit] ? 0 : MESSAGE_COST * firings[link.effect];
                }
            }
            return LongStream.of(costs).max().orElseThrow();
        }

        void level() {
            double share = LongStream.of(loads).average().orElseThrow();
            Comparator<Integer> byLoad = Comparator.comparingLong(process -> loads[process]);
            List<Integer> all = IntStream.range(0, loads.length).boxed().toList();
            for (int moves = 0; moves < MOST_MOVES; moves++) {
                int from = Collections.max(all, byLoad);
                int to = Collections.min(all, byLoad);
                // One that is busier than the gap would only turn it round.
                Optional<Integer> best = IntStream.range(0, loads[from] > SLACK * share ? steps.length : 0)
                        .filter(unit -> placement[unit] == from
                                && steps[unit] > 0
                                && SLACK * steps[unit] < loads[from] - loads[to])
                        .boxed()
                        .max(Comparator.comparingDouble(unit -> (double) pull(unit, to) / steps[unit]));
                if (best.isEmpty()) {
                    return;
                }
                move(best.get(), to);
            }
        }

        /** Moves each unit whose messages cost more than the load that it would add to the highest. */
        void gather() {
            IntStream.range(0, placement.length)
                    .forEach(unit -> links.get(unit).stream()
                            .map(link -> placement[link.other])
                            .distinct()
                            .filter(to -> to != placement[unit])
                            .max(Comparator.comparingLong(to -> pull(unit, to)))
                            .filter(to -> MESSAGE_COST * pull(unit, to)
                                    > Math.max(
                                            0,
                                            loads[to]
                                                    + steps[unit]
                                                    - LongStream.of(loads).max().orElseThrow()))
                            .ifPresent(to -> move(unit, to)));
        }

        private void move(int unit, int to) {
            loads[placement[unit]] -= steps[unit];
            loads[to] += steps[unit];
            placement[unit] = to;
        }

        /** How many messages between processes a unit's move would have saved. */
        private long pull(int unit, int to) {
            long saved = 0;
            for (Link link : links.get(unit)) {
                int there = placement[link.other];
                saved += there == to ? firings[link.effect] : there == placement[unit] ? -firings[link.effect] : 0;
            }
            return saved;
        }
    }
}
