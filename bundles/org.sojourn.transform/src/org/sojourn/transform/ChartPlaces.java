package org.sojourn.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.net.Place;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.FinalState;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/**
 * The places that say where a statechart is. An active state has one token, in the place of its phase. A transition
 * that cuts a state short claims it: that moves the tokens of the state and of all within it to their exits, which
 * then run from the inside out.
 */
final class ChartPlaces {
    /**
     * Phases in which nothing happens may share a place with the next.
     *
     * @param done where the state waits, after its activity, for a reason to start its exit
     */
    record Phases(Place enter, Place in, Place done, Place exit, Place out) {
        List<Place> all() {
            return Stream.of(enter, in, done, exit, out).distinct().toList();
        }
    }

    private final NetDraft draft;
    private final Map<ChartVertex, Phases> phases = new HashMap<>();
    private final Map<ChartVertex, Place> pseudostates = new HashMap<>();
    private final Map<ChartVertex, List<Place>> claims = new HashMap<>();
    private final Map<ChartVertex, Place> aims = new HashMap<>();
    private final Map<ChartVertex, Place> memory = new HashMap<>();
    private final Map<EObject, List<Place>> memoriesIn = new HashMap<>();
    private final Map<ChartVertex, List<Place>> clearedOnEntry = new HashMap<>();

    /** By region, the places of whatever is under way between its states. */
    private final Map<EObject, List<Place>> underWay = new HashMap<>();

    ChartPlaces(NetDraft draft) {
        this.draft = draft;
    }

    /** @param leavesAtOnce whether some transition is always ready once the activity is over */
    void addState(ChartState state, boolean leavesAtOnce, boolean simplified) {
        boolean composite = Hierarchy.isComposite(state);
        boolean waits = composite || state.getExit() != null && !leavesAtOnce;
        boolean enters = !simplified || composite || state.getEntry() != null;
        boolean acts = !simplified || state.getActivity() != null;
        boolean exits = !simplified || composite || state.getExit() != null;
        Function<String, Place> place = phase -> draft.place(phase + "_" + state.getName(), state);
        Place enter = place.apply(enters ? "enter" : "in");
        Place in = enters ? place.apply("in") : enter;
        Place done = acts ? place.apply(waits ? "done" : exits ? "exit" : "out") : in;
        Place exit = waits ? place.apply("exit") : done;
        phases.put(state, new Phases(enter, in, done, exit, exits ? place.apply("out") : exit));
    }

    void addFinal(FinalState state) {
        Place in = draft.place("in_" + state.getName(), state);
        phases.put(state, new Phases(in, in, in, in, in));
    }

    void addPseudostate(Pseudostate vertex) {
        Place place = draft.place(word(vertex) + "_" + vertex.getName(), vertex);
        pseudostates.put(vertex, place);
        underWay.computeIfAbsent(Hierarchy.region(vertex), key -> new ArrayList<>())
                .add(place);
    }

    static String word(Pseudostate vertex) {
        return Hierarchy.isPoint(vertex)
                ? "point"
                : Hierarchy.isHistory(vertex) ? "history" : vertex.getKind().getLiteral();
    }

    /** A place for something in a region that ends when a state around it is cut short. */
    Place addUnderWay(String name, NamedElement source, EObject region) {
        Place place = draft.helper(name, source);
        underWay.computeIfAbsent(region, key -> new ArrayList<>()).add(place);
        return place;
    }

    Place addClaim(String name, NamedElement source, ChartVertex state) {
        Place place = addUnderWay(name, source, Hierarchy.region(state));
        claims.computeIfAbsent(state, key -> new ArrayList<>()).add(place);
        return place;
    }

    /** The mark that the vertex is to be entered when its region starts, in place of the initial one. */
    void addAim(ChartVertex vertex) {
        if (!aims.containsKey(vertex)) {
            aims.put(vertex, addUnderWay("aim_" + vertex.getName(), vertex, Hierarchy.region(vertex)));
        }
    }

    void addMemory(ChartState state) {
        memoriesIn.remove(Hierarchy.region(state));
        memory.computeIfAbsent(state, key -> draft.helper("last_" + state.getName(), state));
    }

    Place addClearedOnEntry(String name, NamedElement source, ChartVertex state) {
        Place place = draft.helper(name, source);
        clearedOnEntry.computeIfAbsent(state, key -> new ArrayList<>()).add(place);
        return place;
    }

    Phases phases(ChartVertex state) {
        return phases.get(state);
    }

    /** The place that a transition out of the vertex takes its token from. */
    Place departure(ChartVertex vertex) {
        return vertex instanceof Pseudostate
                ? pseudostates.get(vertex)
                : phases.get(vertex).out();
    }

    Place arrival(ChartVertex vertex) {
        return vertex instanceof Pseudostate
                ? pseudostates.get(vertex)
                : phases.get(vertex).enter();
    }

    List<Place> claims(ChartVertex state) {
        return claims.getOrDefault(state, List.of());
    }

    Optional<Place> aim(ChartVertex vertex) {
        return Optional.ofNullable(aims.get(vertex));
    }

    Optional<Place> memory(ChartVertex state) {
        return Optional.ofNullable(memory.get(state));
    }

    List<Place> memories(EObject region) {
        return memoriesIn.computeIfAbsent(
                region,
                key -> Hierarchy.states(region).stream()
                        .flatMap(state -> memory(state).stream())
                        .toList());
    }

    /** That the state is active, and no transition has cut it short. */
    Expression isReceptive(ChartVertex state) {
        List<Place> ending = new ArrayList<>(claims(state));
        Hierarchy.parent(state)
                .ifPresent(parent -> ending.add(phases.get(parent).exit()));
        return Formulas.all(Formulas.marked(phases.get(state).all()), Formulas.empty(ending));
    }

    Expression haveRegionsFinished(ChartVertex state) {
        return Formulas.all(Hierarchy.regions(state).stream()
                .map(region -> Formulas.marked(Models.ofKind(Hierarchy.states(region), FinalState.class).stream()
                        .map(this::departure)
                        .toList())));
    }

    /** That the state has done all that it has to do before a join. */
    Expression hasFinished(ChartVertex state) {
        Phases own = phases.get(state);
        return Formulas.all(
                isReceptive(state),
                Formulas.any(Stream.of(
                        Formulas.all(Formulas.marked(own.done()), haveRegionsFinished(state)),
                        Formulas.marked(
                                Stream.of(own.exit(), own.out()).distinct().toList()))));
    }

    /** Puts the token of a vertex's region on it. */
    void arrive(Step step, ChartVertex vertex) {
        step.put(arrival(vertex));
        clearedOnEntry.getOrDefault(vertex, List.of()).forEach(step::empty);
        if (vertex instanceof StateElement) {
            memories(Hierarchy.region(vertex)).forEach(step::empty);
            memory(vertex).ifPresent(step::put);
        }
    }

    /** Enters vertices that lie at any depth in a region. */
    void enter(Step step, EObject region, List<ChartVertex> targets) {
        arrive(step, Hierarchy.representative(targets.get(0), region).orElseThrow());
        below(region, targets).forEach(vertex -> step.put(aims.get(vertex)));
    }

    /** The vertices on the way to the targets that do not lie directly in the region. */
    static List<ChartVertex> below(EObject region, List<ChartVertex> targets) {
        return targets.stream()
                .flatMap(target ->
                        Hierarchy.lineage(target).stream().takeWhile(each -> Hierarchy.region(each) != region))
                .distinct()
                .toList();
    }

    /**
     * Cuts a state short, with all that is in it.
     *
     * @param spared the places that the step takes from by itself
     */
    void halt(Step step, ChartVertex state, List<Place> spared) {
        Phases own = phases.get(state);
        Stream.of(own.enter(), own.in(), own.done())
                .distinct()
                .filter(place -> place != own.exit())
                .forEach(place -> step.empty(place).put(own.exit(), Expressions.read(place)));
        for (EObject region : Hierarchy.regions(state)) {
            underWay.getOrDefault(region, List.of()).stream()
                    .filter(place -> !spared.contains(place))
                    .forEach(step::empty);
            Hierarchy.states(region).stream()
                    .filter(inner -> !spared.contains(departure(inner)))
                    .forEach(inner -> halt(step, inner, spared));
        }
    }
}
