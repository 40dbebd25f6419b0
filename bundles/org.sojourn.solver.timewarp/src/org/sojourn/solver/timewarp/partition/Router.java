package org.sojourn.solver.timewarp.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Effect;

/** Finds the units that each effect concerns, and what it does there. */
final class Router {
    final List<Route> routes = new ArrayList<>();

    /** By effect. */
    final Outcome[] outcomes;

    /** A route that is being put together. */
    private static final class Draft {
        final List<Route.Update> updates = new ArrayList<>();
        final List<Route.Delivery> deliveries = new ArrayList<>();
        final SortedSet<Integer> affected = new TreeSet<>();
    }

    /** An activity of a unit. */
    private record Reader(int unit, int activity) {}

    private final Footprints footprints;
    private final Regions regions;
    private final List<Planner> planners;
    private final Map<Integer, List<Reader>> ofSlot = new HashMap<>();
    private final Map<Integer, List<Reader>> ofBag = new HashMap<>();
    private final List<Reader> ofAll = new ArrayList<>();

    Router(Footprints footprints, Regions regions, List<Planner> planners) {
        this.footprints = footprints;
        this.regions = regions;
        this.planners = planners;
        this.outcomes = new Outcome[footprints.program.dependencies().effects().size()];
        forEachActivity((reader, variant) -> {
            footprints.watched(variant).stream()
                    .filter(footprints::isState)
                    .forEach(slot -> ofSlot.computeIfAbsent(slot, any -> new ArrayList<>())
                            .add(reader));
            footprints
                    .bags(variant)
                    .forEach(bag ->
                            ofBag.computeIfAbsent(bag, any -> new ArrayList<>()).add(reader));
            if (footprints.hearsAll(variant)) {
                ofAll.add(reader);
            }
        });
        forEachActivity((sender, variant) -> footprints
                .program
                .variants()
                .get(variant)
                .effects()
                .forEach(effect -> outcomes[effect.index()] = outcome(sender, variant, effect)));
    }

    private void forEachActivity(BiConsumer<Reader, Integer> action) {
        for (Region region : regions.all) {
            for (int activity = 0; activity < region.variants.size(); activity++) {
                action.accept(new Reader(region.index, activity), region.variants.get(activity));
            }
        }
    }

    private Outcome outcome(Reader sender, int variant, Effect effect) {
        Planner planner = planners.get(sender.unit);
        int[] written = footprints.program.dependencies().written(effect.index());
        Map<Integer, Draft> drafts = new TreeMap<>();
        IntFunction<Draft> draft = unit -> drafts.computeIfAbsent(unit, any -> new Draft());
        List<Reader> readers = new ArrayList<>(List.of(sender));
        BitSet increments = new BitSet();
        for (int position = 0; position < written.length; position++) {
            int slot = written[position];
            boolean adds = planner.isBlind(slot);
            long floor = adds
                    ? Increment.of(slot, effect.updates().get(slot))
                            .orElseThrow()
                            .floor()
                    : 0;
            increments.set(position, adds);
            for (Region keeper : regions.keepers.get(slot)) {
                if (keeper.index != sender.unit) {
                    draft.apply(keeper.index)
                            .updates
                            .add(new Route.Update(
                                    position, planners.get(keeper.index).slot(slot), adds, floor));
                }
            }
            readers.addAll(ofSlot.getOrDefault(slot, List.of()));
        }
        for (Coloring.Addition added : footprints.additions(effect)) {
            if (ofBag.containsKey(added.bag())) {
                int unit = ofBag.get(added.bag()).get(0).unit;
                draft.apply(unit)
                        .deliveries
                        .add(new Route.Delivery(
                                Arrays.binarySearch(written, added.firstSlot()),
                                added.width(),
                                planners.get(unit).bags().get(added.bag())));
                readers.addAll(ofBag.get(added.bag()));
            }
        }
        footprints.bags(variant).forEach(bag -> readers.addAll(ofBag.get(bag)));
        boolean changes = !footprints.program.variants().get(variant).internal();
        readers.addAll(changes ? ofAll : List.of());
        readers.forEach(reader -> draft.apply(reader.unit).affected.add(reader.activity));
        Route own = route(sender.unit, drafts.remove(sender.unit), changes);
        List<Route> others = new ArrayList<>();
        drafts.forEach((unit, each) -> others.add(route(unit, each, changes)));
        return new Outcome(
                effect.index(),
                variant,
                IntStream.of(written).map(planner::slot).toArray(),
                increments,
                own,
                others.toArray(Route[]::new));
    }

    private Route route(int unit, Draft draft, boolean changes) {
        routes.add(new Route(
                routes.size(),
                unit,
                draft.updates.toArray(Route.Update[]::new),
                draft.deliveries.toArray(Route.Delivery[]::new),
                draft.affected.stream().mapToInt(activity -> activity).toArray(),
                changes));
        return routes.get(routes.size() - 1);
    }
}
