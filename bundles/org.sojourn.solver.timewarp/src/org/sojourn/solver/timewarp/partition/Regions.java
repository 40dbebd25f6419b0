package org.sojourn.solver.timewarp.partition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * Cuts a program into regions: variants that share an input belong together (Zimmermann 2008, Sect. 9.1.1). Any other cut
 * would give the same process, as long as the variants that bind tokens of one multiset stay together.
 */
final class Regions {
    final List<Region> all = new ArrayList<>();

    /** By slot: the regions that know it. */
    final List<List<Region>> keepers;

    private final Footprints footprints;
    private final int[] leaders;

    Regions(Footprints footprints) {
        this.footprints = footprints;
        this.leaders = IntStream.range(0, footprints.program.variants().size()).toArray();
        this.keepers = Stream.<List<Region>>generate(ArrayList::new)
                .limit(footprints.program.variables().size())
                .toList();
        unite();
        Map<Integer, Region> byLeader = new HashMap<>();
        for (int variant = 0; variant < leaders.length; variant++) {
            Region region = byLeader.computeIfAbsent(leader(variant), any -> newRegion());
            region.variants.add(variant);
            footprints.inputs(variant).forEach(slot -> keep(region, slot));
            footprints.required(variant).stream().filter(footprints::isState).forEach(slot -> keep(region, slot));
        }
        keepUnread();
        IntStream.range(0, footprints.rewards.size()).forEach(this::host);
    }

    private Region newRegion() {
        all.add(new Region(all.size()));
        return all.get(all.size() - 1);
    }

    private void keep(Region region, int slot) {
        if (region.known.add(slot)) {
            keepers.get(slot).add(region);
        }
    }

    private void unite() {
        Map<Object, Integer> ofSubject = new HashMap<>();
        Map<Object, Integer> ofInput = new HashMap<>();
        Map<Object, Integer> ofBag = new HashMap<>();
        BitSet fed = new BitSet();
        for (int v = 0; v < leaders.length; v++) {
            int variant = v;
            share(ofSubject, footprints.program.variants().get(variant).subject(), variant);
            Set<Integer> inputs = footprints.inputs(variant);
            inputs.forEach(slot -> share(ofInput, slot, variant));
            footprints.bags(variant).forEach(bag -> share(ofBag, bag, variant));
            fed.set(variant, !inputs.isEmpty() || !footprints.bags(variant).isEmpty());
        }
        // A source would run away on its own, so it joins the first that it feeds.
        for (int v = fed.nextClearBit(0); v < leaders.length; v = fed.nextClearBit(v + 1)) {
            int source = v;
            footprints.written(source).stream()
                    .filter(ofInput::containsKey)
                    .findFirst()
                    .ifPresent(slot -> share(ofInput, slot, source));
        }
    }

    private void share(Map<Object, Integer> firstUsers, Object thing, int variant) {
        int first = leader(firstUsers.computeIfAbsent(thing, any -> variant));
        leaders[leader(variant)] = first;
    }

    private int leader(int variant) {
        int leader = variant;
        while (leaders[leader] != leader) {
            leaders[leader] = leaders[leaders[leader]];
            leader = leaders[leader];
        }
        return leader;
    }

    /** A counter that several regions raise gets one of its own, where their order rolls back nothing else. */
    private void keepUnread() {
        Map<Integer, Set<Region>> writers = new TreeMap<>();
        for (Region region : all) {
            region.variants.stream()
                    .flatMap(variant -> footprints.written(variant).stream())
                    .filter(slot -> keepers.get(slot).isEmpty())
                    .forEach(slot -> writers.computeIfAbsent(slot, any -> new HashSet<>())
                            .add(region));
        }
        writers.forEach(
                (slot, regions) -> keep(regions.size() == 1 ? regions.iterator().next() : newRegion(), slot));
    }

    /** Each term of a rate goes to a region that knows what it reads; the rest to one that does nothing else. */
    private void host(int reward) {
        List<Term> terms = new ArrayList<>();
        split(footprints.rewards.get(reward).rate().term(), 1, terms);
        List<Term> homeless = new ArrayList<>();
        for (Term term : terms) {
            Set<Integer> reads = term.reads();
            (reads.isEmpty() ? all : keepers.get(reads.iterator().next()))
                    .stream()
                            .filter(region -> region.known.containsAll(reads))
                            .findFirst()
                            .ifPresentOrElse(
                                    region -> region.rates
                                            .computeIfAbsent(reward, any -> new ArrayList<>())
                                            .add(term),
                                    () -> homeless.add(term));
        }
        if (!homeless.isEmpty()) {
            Region observer = newRegion();
            observer.rates.put(reward, homeless);
            homeless.forEach(term -> term.reads().forEach(slot -> keep(observer, slot)));
        }
    }

    private static void split(Term term, double factor, List<Term> terms) {
        if (term instanceof Term.Apply apply) {
            Operation operation = apply.operation();
            Term first = apply.operand(0);
            Term last = apply.operand(apply.operands().size() - 1);
            if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
                split(first, factor, terms);
                split(last, operation == Operation.ADD ? factor : -factor, terms);
                return;
            } else if (operation == Operation.REAL) {
                split(first, factor, terms);
                return;
            } else if (operation == Operation.MULTIPLY && first instanceof Term.Constant constant) {
                split(last, factor * constant.value(), terms);
                return;
            } else if ((operation == Operation.MULTIPLY || operation == Operation.DIVIDE)
                    && last instanceof Term.Constant constant) {
                split(
                        first,
                        operation == Operation.DIVIDE ? factor / constant.value() : factor * constant.value(),
                        terms);
                return;
            }
        }
        Term scaled = Terms.times(Terms.real(factor), term);
        if (!scaled.equals(Terms.ZERO)) {
            terms.add(scaled);
        }
    }
}
