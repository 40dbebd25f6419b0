package org.sojourn.solver.structural.net;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;

/**
 * The minimal siphons of a net, which stay empty once they are; or its minimal traps, which stay marked. Both are sets
 * of places that are closed: each firing that touches the set in one way does so in the other way too.
 *
 * <p>The search finds one closed set, and splits the others by the first of its places that they lack.
 */
public final class Siphons {
    private static final long STEPS_PER_SET = 20_000;

    /** @param complete false if a limit has stopped the search */
    public record Found(List<BitSet> sets, boolean complete) {}

    /** A set that holds one of the triggers must hold one of the remedies. */
    private record Rule(int[] triggers, int[] remedies) {}

    private final List<Rule> rules = new ArrayList<>();
    private final List<List<Integer>> remedied;
    private final List<BitSet> found = new ArrayList<>();
    private long steps;

    private Siphons(PetriNet net, BiFunction<NetTransition, Firing, Rule> ruleOf) {
        remedied = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(net.places().size())
                .toList();
        for (NetTransition transition : net.transitions()) {
            for (Firing firing : transition.firings()) {
                Rule rule = ruleOf.apply(transition, firing);
                IntStream.of(rule.remedies).forEach(place -> remedied.get(place).add(rules.size()));
                rules.add(rule);
            }
        }
    }

    public static Siphons siphons(PetriNet net) {
        return new Siphons(
                net,
                (transition, firing) ->
                        new Rule(array(firing.moves(1).stream()), array(transition.needs().keySet().stream())));
    }

    public static Siphons traps(PetriNet net) {
        return new Siphons(
                net,
                (transition, firing) -> new Rule(
                        array(firing.moves(-1).stream()),
                        array(Stream.concat(transition.needs().keySet().stream(), firing.change().keySet().stream())
                                .distinct()
                                .filter(place -> !firing.varies(place)
                                        && firing.change(place)
                                                > -transition.needs().getOrDefault(place, 0L)))));
    }

    private static int[] array(Stream<Integer> places) {
        return places.mapToInt(Integer::intValue).toArray();
    }

    public Found minimal(long limit, Monitor monitor) {
        BitSet all = new BitSet();
        all.set(0, remedied.size());
        found.clear();
        steps = 0;
        boolean complete = search(all, new BitSet(), limit, monitor);
        found.sort(Comparator.comparing(set -> set.stream().toArray(), Arrays::compare));
        return new Found(List.copyOf(found), complete);
    }

    private boolean search(BitSet allowed, BitSet required, long limit, Monitor monitor) {
        monitor.checkCancelled();
        BitSet largest = largestWithin(allowed);
        if (!holds(largest, required)) {
            return true;
        }
        BitSet set = shrink(largest, required);
        if (required.isEmpty() || shrink(set, new BitSet()).equals(set)) {
            if (found.size() >= limit) {
                return false;
            }
            found.add(set);
        }
        BitSet more = (BitSet) required.clone();
        for (int place : set.stream().filter(any -> !required.get(any)).toArray()) {
            if (steps / STEPS_PER_SET > limit || !search(without(largest, place), more, limit, monitor)) {
                return false;
            }
            more.set(place);
        }
        return true;
    }

    /** A closed set that has the required places, and no smaller one within it that has. */
    private BitSet shrink(BitSet closed, BitSet required) {
        BitSet set = closed;
        for (int place = set.nextSetBit(0); place >= 0; place = set.nextSetBit(place + 1)) {
            if (!required.get(place)) {
                BitSet smaller = largestWithin(without(set, place));
                set = holds(smaller, required) ? smaller : set;
            }
        }
        return set;
    }

    private static boolean holds(BitSet set, BitSet required) {
        BitSet missing = (BitSet) required.clone();
        missing.andNot(set);
        return !set.isEmpty() && missing.isEmpty();
    }

    private static BitSet without(BitSet set, int place) {
        BitSet rest = (BitSet) set.clone();
        rest.clear(place);
        return rest;
    }

    /** The union of all closed sets among some places. */
    public BitSet largestWithin(BitSet places) {
        BitSet set = (BitSet) places.clone();
        int[] remedies = new int[rules.size()];
        int[] broken = new int[rules.size()];
        int count = 0;
        for (int rule = 0; rule < remedies.length; rule++) {
            for (int place : rules.get(rule).remedies) {
                remedies[rule] += set.get(place) ? 1 : 0;
            }
            if (remedies[rule] == 0) {
                broken[count++] = rule;
            }
        }
        while (count > 0) {
            for (int place : rules.get(broken[--count]).triggers) {
                if (set.get(place)) {
                    set.clear(place);
                    for (int rule : remedied.get(place)) {
                        if (--remedies[rule] == 0) {
                            broken[count++] = rule;
                        }
                    }
                }
            }
        }
        steps += 1 + rules.size();
        return set;
    }
}
