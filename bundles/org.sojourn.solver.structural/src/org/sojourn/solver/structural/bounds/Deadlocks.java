package org.sojourn.solver.structural.bounds;

import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.solver.structural.net.Firing;
import org.sojourn.solver.structural.net.NetTransition;
import org.sojourn.solver.structural.net.PetriNet;
import org.sojourn.solver.structural.net.StateEquation;

/**
 * Tries to prove that a net cannot stop, on which the lower bounds rest. First it searches the markings, firing in each
 * only a stubborn set of transitions, which loses no deadlock. If those are too many, it shows that no solution of the
 * state equation is dead. Precondition: the net is bounded, and has input arcs for its only conditions.
 */
final class Deadlocks {
    private static final int MOST_TOKEN_COUNTS = 2_000_000;
    private static final int MOST_MARKINGS = 20_000;
    private static final int MOST_PROGRAMS = 300;

    private final PetriNet net;
    private final StateEquation equation;
    private final long[] bounds;
    private final List<List<Integer>> readers;
    private final List<List<Integer>> takers;
    private final List<List<Integer>> givers;
    private int programs;

    Deadlocks(PetriNet net, StateEquation equation, long[] bounds) {
        this.net = net;
        this.equation = equation;
        this.bounds = bounds;
        readers = net.byPlace(transition -> transition.needs().keySet());
        takers = net.byPlace(transition -> transition.moves(-1));
        givers = net.byPlace(transition -> transition.moves(1));
    }

    /** Why the net may stop; empty if it cannot. */
    Optional<String> doubt() {
        Set<LongBuffer> seen = new HashSet<>(List.of(LongBuffer.wrap(net.initial())));
        Deque<long[]> open = new ArrayDeque<>(List.of(net.initial()));
        while (!open.isEmpty()) {
            if (seen.size() > Math.min(MOST_MARKINGS, MOST_TOKEN_COUNTS / (1 + bounds.length))) {
                return Optional.of("a deadlock could not be ruled out").filter(any -> !isExcluded());
            }
            long[] marking = open.pop();
            List<Firing> firings = stubborn(marking);
            if (firings.isEmpty()) {
                return Optional.of("the arcs allow a deadlock, in " + describe(marking));
            }
            for (Firing firing : firings) {
                long[] next = marking.clone();
                firing.change().forEach((place, tokens) -> next[place] += tokens);
                if (seen.add(LongBuffer.wrap(next))) {
                    open.push(next);
                }
            }
        }
        return Optional.empty();
    }

    private String describe(long[] marking) {
        long[] state = new long[net.program().variables().size()];
        net.positions().forEach((slot, place) -> state[slot] = marking[place]);
        return net.program().describe(state);
    }

    /** A place that keeps a transition from firing, or -1. */
    private int lack(int t, long[] marking) {
        for (Map.Entry<Integer, Long> need : net.transitions().get(t).needs().entrySet()) {
            if (marking[need.getKey()] < need.getValue()) {
                return need.getKey();
            }
        }
        return -1;
    }

    /** The enabled part of a set that no firings outside it can disable or add to. */
    private List<Firing> stubborn(long[] marking) {
        Deque<Integer> open = new ArrayDeque<>();
        IntStream.range(0, net.transitions().size())
                .filter(t -> lack(t, marking) < 0)
                .findFirst()
                .ifPresent(open::push);
        BitSet chosen = new BitSet();
        List<Firing> firings = new ArrayList<>();
        while (!open.isEmpty()) {
            int t = open.pop();
            if (!chosen.get(t)) {
                chosen.set(t);
                NetTransition transition = net.transitions().get(t);
                int lacking = lack(t, marking);
                if (lacking >= 0) {
                    open.addAll(givers.get(lacking));
                } else {
                    firings.addAll(transition.firings());
                    transition.needs().keySet().forEach(place -> open.addAll(takers.get(place)));
                    transition.moves(-1).forEach(place -> open.addAll(readers.get(place)));
                }
            }
        }
        return firings;
    }

    /** Each transition lacks tokens in one of its places: taken as one inequality first, and then case by case. */
    private boolean isExcluded() {
        List<StateEquation.Demand> demands = equation.within(place -> 0);
        List<Map<Integer, Long>> joins = new ArrayList<>();
        for (Map<Integer, Long> needs :
                net.transitions().stream().map(NetTransition::needs).distinct().toList()) {
            Map<Integer, Long> scarce = new TreeMap<>(needs);
            scarce.entrySet()
                    .removeIf(need -> takers.get(need.getKey()).isEmpty()
                            && net.places().get(need.getKey()).initial() >= need.getValue());
            if (scarce.entrySet().stream().allMatch(need -> need.getValue() <= bounds[need.getKey()])) {
                demands.add(lacksOneOf(scarce));
                if (scarce.size() > 1) {
                    joins.add(scarce);
                }
            }
        }
        return isExcluded(demands, joins);
    }

    private boolean isExcluded(List<StateEquation.Demand> demands, List<Map<Integer, Long>> joins) {
        if (++programs > MOST_PROGRAMS) {
            return false;
        }
        return equation.excludes(demands)
                || !joins.isEmpty()
                        && joins.get(0).entrySet().stream()
                                .allMatch(need -> isExcluded(
                                        Stream.concat(demands.stream(), Stream.of(lacksOneOf(Map.ofEntries(need))))
                                                .toList(),
                                        joins.subList(1, joins.size())));
    }

    /** The room left in each place, as a share of the least room in which it lacks tokens, adds up to 1 or more. */
    private StateEquation.Demand lacksOneOf(Map<Integer, Long> needs) {
        Map<Integer, Double> weights = new HashMap<>();
        double least = 1;
        for (Map.Entry<Integer, Long> need : needs.entrySet()) {
            double room = bounds[need.getKey()] - need.getValue() + 1.0;
            weights.put(need.getKey(), -1 / room);
            least -= bounds[need.getKey()] / room;
        }
        return new StateEquation.Demand(weights, least);
    }
}
