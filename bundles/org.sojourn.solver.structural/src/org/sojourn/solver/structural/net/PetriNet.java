package org.sojourn.solver.structural.net;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Members;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Subject;

/**
 * The place/transition net that a program amounts to. Reading it from the program's terms, and not from arcs, serves
 * every model class, and has the parameters folded in.
 *
 * @param positions of the places, by their slots
 */
public record PetriNet(
        Program program, List<NetPlace> places, Map<Integer, Integer> positions, List<NetTransition> transitions) {

    /** @param ceiling the most tokens that its capacity, inhibitor arcs and guards let in */
    public record NetPlace(Subject subject, long initial, OptionalLong ceiling) {}

    public static PetriNet of(Program unfolded) {
        return new NetReader(unfolded).read();
    }

    public List<Firing> firings() {
        return transitions.stream()
                .flatMap(transition -> transition.firings().stream())
                .toList();
    }

    public long[] initial() {
        return places.stream().mapToLong(NetPlace::initial).toArray();
    }

    /** The places for the colours of an unfolded place, whose total is in this slot; none for any other slot. */
    public List<Integer> colors(int slot) {
        Subject whole = program.variables().get(slot).subject();
        return IntStream.range(0, positions.size())
                .filter(place -> places.get(place).subject.location().equals(whole.location())
                        && places.get(place).subject.name().startsWith(whole.name() + "("))
                .boxed()
                .toList();
    }

    public Members members(BitSet chosen) {
        return Members.of(
                chosen.stream().mapToObj(place -> places.get(place).subject()).toList());
    }

    /** For each place, the transitions that have it among the given ones. */
    public List<List<Integer>> byPlace(Function<NetTransition, Set<Integer>> placesOf) {
        List<List<Integer>> lists = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(places.size())
                .toList();
        for (int t = 0; t < transitions.size(); t++) {
            for (int place : placesOf.apply(transitions.get(t))) {
                lists.get(place).add(t);
            }
        }
        return lists;
    }

    /**
     * The same net with input arcs in place of upper limits: each place that has one gets a complement, which holds the
     * room that is left. Precondition: no arc depends on the marking.
     *
     * @param bounds the most tokens of each place
     */
    public PetriNet complemented(long[] bounds) {
        List<NetPlace> all = new ArrayList<>(places);
        Map<Integer, Integer> complements = new HashMap<>();
        transitions.forEach(transition -> transition.enabling().limits().forEach((place, limit) -> {
            if (limit < bounds[place] && complements.putIfAbsent(place, all.size()) == null) {
                NetPlace own = places.get(place);
                all.add(new NetPlace(
                        new Subject(own.subject.kind(), "room in " + own.subject.name(), own.subject.location()),
                        bounds[place] - own.initial,
                        OptionalLong.empty()));
            }
        }));
        return new PetriNet(
                program,
                all,
                positions,
                transitions.stream()
                        .map(transition -> complemented(transition, complements, bounds))
                        .toList());
    }

    private static NetTransition complemented(
            NetTransition transition, Map<Integer, Integer> complements, long[] bounds) {
        Map<Integer, Long> needs = new TreeMap<>(transition.needs());
        transition.enabling().limits().forEach((place, limit) -> {
            if (limit < bounds[place]) {
                needs.put(complements.get(place), bounds[place] - limit);
            }
        });
        List<Firing> firings = new ArrayList<>();
        for (Firing firing : transition.firings()) {
            Map<Integer, Long> change = new TreeMap<>(firing.change());
            firing.change().keySet().stream()
                    .filter(complements::containsKey)
                    .forEach(place -> change.put(complements.get(place), -firing.change(place)));
            firings.add(new Firing(firing.subject(), firing.weight(), change, List.of()));
        }
        return new NetTransition(
                transition.index(),
                transition.variant(),
                new Enabling(needs, Map.of(), transition.enabling().guards()),
                firings);
    }
}
