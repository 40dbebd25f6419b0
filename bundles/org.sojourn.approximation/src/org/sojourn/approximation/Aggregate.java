package org.sojourn.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.EventTermKind;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;

/**
 * The aggregated form of a subsystem, as places and transitions that can take the place of its own (Zimmermann 2008, Sect.
 * 8.2.3). What is new has a star at the end of its name.
 */
final class Aggregate {
    final Partition.Subsystem subsystem;
    final List<Declaration> declarations = new ArrayList<>();
    /** For each of the subsystem's transitions that is left, the copy that has the arcs of the aggregate. */
    final Map<Transition, Transition> copies = new HashMap<>();

    private final MimoGraph.Reduced graph;
    private final Map<Cell, Place> places = new LinkedHashMap<>();
    private final List<Region> regions = new ArrayList<>();

    Aggregate(Partition.Subsystem subsystem, MimoGraph.Reduced graph) {
        this.subsystem = subsystem;
        this.graph = graph;
        Map<Transition, Step> stepOf = graph.steps().stream().collect(Collectors.toMap(step -> step.way, step -> step));
        Map<Cell, Map<Step, Transition>> exits = new LinkedHashMap<>();
        for (Transition transition : subsystem.transitions()) {
            List<Transition> kept = new ArrayList<>();
            for (Step step : WorkingNet.ways(transition).stream()
                    .filter(stepOf::containsKey)
                    .map(stepOf::get)
                    .toList()) {
                if (step.isFitted()) {
                    exits.computeIfAbsent(step.source(), cell -> new LinkedHashMap<>())
                            .put(step, exit(step));
                } else {
                    kept.add(copy(step));
                }
            }
            if (!kept.isEmpty()) {
                copies.put(transition, transition.getModes().isEmpty() ? kept.get(0) : withModes(transition, kept));
                declarations.add(copies.get(transition));
            }
        }
        exits.forEach((cell, own) -> regions.add(new Region(cell, place(cell), own)));
        declarations.addAll(0, places.values());
        apply(1);
    }

    private static Transition withModes(Transition transition, List<Transition> modes) {
        Transition copy = EcoreUtil.copy(transition);
        Origin.set(copy, Origin.of(transition));
        copy.getModes().clear();
        copy.getModes().addAll(Models.ofKind(modes, Mode.class));
        return copy;
    }

    /** A copy of a step's transition or mode, whose arcs lead to what has become of their cells. */
    private Transition copy(Step step) {
        EcoreUtil.Copier copier = new EcoreUtil.Copier();
        Transition copy = (Transition) copier.copy(step.way);
        copier.copyReferences();
        Origin.set(copy, Origin.of(step.way));
        for (Arc arc : Arcs.of(step.way).stream().filter(step.arcs::containsKey).toList()) {
            Arc own = (Arc) copier.get(arc);
            Optional<Cell> now = graph.now(step.arcs.get(arc));
            if (now.isEmpty()) {
                EcoreUtil.remove(own);
            } else if (!now.get().original) {
                EcoreUtil.replace(own, Arcs.to(place(now.get()), own.getMultiplicity()));
            }
        }
        return copy;
    }

    private Transition exit(Step step) {
        Transition copy = copy(step);
        Transition exit = NetFactory.eINSTANCE.createTransition();
        exit.setName(WorkingNet.name(step.way) + "*");
        Origin.set(exit, Origin.of(step.way));
        exit.getInputs().add(Arcs.to(place(step.source())));
        exit.getOutputs().addAll(List.copyOf(copy.getOutputs()));
        declarations.add(exit);
        return exit;
    }

    private Place place(Cell cell) {
        return places.computeIfAbsent(cell, key -> {
            Place place = NetFactory.eINSTANCE.createPlace();
            place.setName(cell.name + "*");
            place.setInitial(cell.initial == 0 ? null : Expressions.integer(cell.initial));
            return place;
        });
    }

    /** The places and transitions of the subsystem that the aggregate does not have as they are. */
    Stream<EObject> changed() {
        Stream<EObject> transitions = graph.all().stream()
                .filter(step -> step.isFitted() || !graph.steps().contains(step))
                .map(step -> step.way instanceof Mode mode ? Modes.owner(mode) : step.way);
        return Stream.concat(
                transitions,
                graph.all().stream()
                        .flatMap(step -> step.arcs.entrySet().stream())
                        .filter(arc -> graph.now(arc.getValue())
                                .filter(cell -> cell.original)
                                .isEmpty())
                        .map(arc -> arc.getKey().getPlace()));
    }

    boolean isSmaller() {
        return !regions.isEmpty();
    }

    /** The terms of the subsystem's low-level system that its rates come from. */
    List<Expression> probes() {
        return regions.stream().flatMap(region -> region.probes().stream()).toList();
    }

    /** Takes the values of the {@link #probes}, and gives the subsystem's value of the {@link #throughput}. */
    double learn(double[] values) {
        PrimitiveIterator.OfDouble rest = Arrays.stream(values).iterator();
        double total = 0;
        for (Region region : regions) {
            total += region.learn(rest);
        }
        return total;
    }

    /** Sets the fitted rates to those that were learnt, times a factor. */
    void apply(double factor) {
        regions.forEach(region -> region.apply(factor));
    }

    /** That of all fitted transitions together. */
    Expression throughput() {
        return Expressions.join(
                        BinaryOperator.ADD,
                        regions.stream()
                                .flatMap(region -> region.exits().stream())
                                .map(exit -> Expressions.term(EventTermKind.THROUGHPUT, exit))
                                .toList())
                .orElseThrow();
    }
}
