package org.sojourn.transform;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.Behaviour;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.FinalState;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.structure.ChartMove;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;

/**
 * Translates a statechart into a stochastic Petri net. For a flat machine this is Algorithm 3.1 of Zimmermann 2008,
 * with its names; docs/statecharts.md defines the rest. Precondition: the statechart is valid.
 */
final class ChartToNet {
    private final Expansion expansion;
    private final Statechart chart;
    private final boolean simplified;
    private final List<ChartMove> moves;
    private final NetDraft draft;
    private final ChartPlaces places;
    private final ChartVariables variables;
    private final ChartGuards guards;
    private final ChartPriorities priorities;
    private final ChartMoves transitions;
    private final Map<EObject, Place> starts = new LinkedHashMap<>();
    private final Set<Place> merged = new HashSet<>();

    ChartToNet(Expansion expansion, boolean simplified, boolean standalone) {
        this.expansion = expansion;
        this.chart = expansion.chart();
        this.simplified = simplified;
        this.moves = ChartMove.allOf(chart);
        this.draft = new NetDraft(chart, expansion.extraMeasures(), this::meaning, standalone);
        this.places = new ChartPlaces(draft);
        this.variables = new ChartVariables(chart, draft);
        this.guards = new ChartGuards(draft, moves);
        this.priorities = new ChartPriorities(chart, moves);
        this.transitions = new ChartMoves(draft, places, variables, guards, priorities);
    }

    NetTranslation translate() {
        List<ChartVertex> vertices = Models.within(chart, ChartVertex.class);
        vertices.forEach(this::addPlaces);
        moves.forEach(move -> transitions.prepare(move, simplified));
        vertices.stream().filter(Hierarchy::isHistory).forEach(this::addMemory);
        Models.within(chart, Initial.class)
                .forEach(initial -> ChartPlaces.below(initial.eContainer(), List.of(initial.getTarget()))
                        .forEach(places::addAim));
        Hierarchy.regions(chart).forEach(this::addStart);
        vertices.forEach(vertex -> Hierarchy.regions(vertex).forEach(this::addStart));

        Hierarchy.regions(chart)
                .forEach(region ->
                        starts.getOrDefault(region, initialPlace(region)).setInitial(Expressions.integer(1)));
        starts.forEach(this::start);
        vertices.forEach(this::vertex);
        Models.declared(chart, Signal.class).forEach(transitions::signal);
        moves.forEach(transitions::move);
        Net net = draft.structure();
        if (simplified && draft.isStandalone() && priorities.isPlain()) {
            merged.addAll(new SeriesFusion(net, observed()).apply());
        }
        return draft.finish(expansion::original);
    }

    private Set<Transition> observed() {
        return Models.within(chart, EventTerm.class).stream()
                .flatMap(term -> transitions.counters(term.getSource()).stream())
                .collect(Collectors.toSet());
    }

    private Optional<Expression> meaning(Expression part) {
        if (part instanceof StateReference reference) {
            return Optional.of(
                    reference.getElement() instanceof StateVariable variable
                            ? variables.read(variable)
                            : Formulas.tokens(
                                    expansion
                                            .instances((ChartVertex) reference.getElement(), ChartVertex.class)
                                            .stream()
                                            .flatMap(state -> places.phases(state).all().stream())
                                            .filter(place -> !merged.contains(place))
                                            .toList()));
        } else if (part instanceof EventTerm term) {
            return Optional.of(Formulas.term(
                    term.getKind(),
                    expansion.instances(term.getSource(), EventSource.class).stream()
                            .flatMap(source -> transitions.counters(source).stream())
                            .toList()));
        }
        return Optional.empty();
    }

    private List<ChartMove> completions(ChartVertex state) {
        return guards.outOf(state).stream().filter(ChartMove::isCompletion).toList();
    }

    private void addPlaces(ChartVertex vertex) {
        if (vertex instanceof ChartState state) {
            places.addState(state, completions(state).stream().anyMatch(guards::isUnconditional), simplified);
        } else if (vertex instanceof FinalState state) {
            places.addFinal(state);
        } else if (!Hierarchy.is(vertex, PseudostateKind.JOIN)) {
            places.addPseudostate((Pseudostate) vertex);
        }
    }

    private void addMemory(ChartVertex history) {
        for (ChartState state : Models.ofKind(Hierarchy.states(Hierarchy.region(history)), ChartState.class)) {
            places.addMemory(state);
            for (ChartState inner : restoredWithin(state, history)) {
                places.addMemory(inner);
                places.addAim(inner);
            }
        }
    }

    private static List<ChartState> restoredWithin(ChartState state, ChartVertex history) {
        List<ChartState> all = Models.within(state, ChartState.class);
        return Hierarchy.is(history, PseudostateKind.DEEP_HISTORY) ? all.subList(1, all.size()) : List.of();
    }

    /** A region needs a place to start from unless it always starts by putting a token on one of its own vertices. */
    private void addStart(EObject region) {
        boolean direct = aimed(region).isEmpty()
                && Hierarchy.initial(region)
                        .filter(initial -> !acts(initial) && Hierarchy.region(initial.getTarget()) == region)
                        .isPresent()
                && (Hierarchy.owner(region).isPresent()
                        || places.memories(region).isEmpty());
        if (!direct) {
            NamedElement named = (NamedElement) region;
            starts.put(region, places.addUnderWay("start_" + Naming.of(named).replace(' ', '_'), named, region));
        }
    }

    private static boolean acts(Initial initial) {
        return !initial.getEffects().isEmpty() || Hierarchy.isStatic(initial.getTarget());
    }

    private Place initialPlace(EObject region) {
        return places.arrival(Hierarchy.initial(region).orElseThrow().getTarget());
    }

    private void start(EObject region, Place start) {
        List<Place> aims = new ArrayList<>();
        for (ChartVertex vertex : aimed(region)) {
            Place aim = places.aim(vertex).orElseThrow();
            aims.add(aim);
            places.arrive(silent("Taim_", vertex).take(start).take(aim), vertex);
        }
        Hierarchy.initial(region).ifPresent(initial -> startAt(initial, start, aims));
    }

    private List<ChartVertex> aimed(EObject region) {
        return Models.within(region, ChartVertex.class).stream()
                .filter(vertex ->
                        Hierarchy.region(vertex) == region && places.aim(vertex).isPresent())
                .toList();
    }

    private void startAt(Initial initial, Place from, List<Place> unless) {
        EObject region = initial.eContainer();
        List<ChartVertex> target = List.of(initial.getTarget());
        Step step = draft.step("Tinitial_" + initial.getTarget().getName(), initial)
                .take(from)
                .unless(unless)
                .priority(acts(initial) ? priorities.step(region) : priorities.silent());
        variables.apply(guards.select(step, target), initial.getEffects());
        places.enter(step, region, target);
    }

    private Step silent(String prefix, ChartVertex vertex) {
        return draft.step(prefix + vertex.getName(), vertex).priority(priorities.silent());
    }

    private void vertex(ChartVertex vertex) {
        if (vertex instanceof ChartState state) {
            state(state);
        } else if (Hierarchy.isHistory(vertex)) {
            history(vertex);
        }
        if (vertex instanceof StateElement) {
            Hierarchy.parent(vertex)
                    .ifPresent(parent -> draft.step("Tdrop_" + vertex.getName(), parent)
                            .priority(priorities.silent())
                            .take(places.departure(vertex))
                            .when(Formulas.marked(places.phases(parent).exit())));
        }
    }

    private void state(ChartState state) {
        ChartPlaces.Phases phases = places.phases(state);
        List<EObject> regions = Hierarchy.regions(state);
        if (phases.enter() != phases.in()) {
            Step entry = phase("Tenter_", state, state.getEntry())
                    .take(phases.enter())
                    .put(phases.in());
            for (EObject region : regions) {
                if (starts.containsKey(region)) {
                    entry.put(starts.get(region));
                } else {
                    places.arrive(entry, Hierarchy.initial(region).orElseThrow().getTarget());
                }
            }
        }
        if (phases.in() != phases.done()) {
            phase("Tdo_", state, state.getActivity()).take(phases.in()).put(phases.done());
        }
        if (phases.done() != phases.exit() && !completions(state).isEmpty()) {
            draft.step("Tcomplete_" + state.getName(), state)
                    .take(phases.done())
                    .put(phases.exit())
                    .when(places.haveRegionsFinished(state))
                    .when(Formulas.any(completions(state).stream().map(guards::condition)))
                    .priority(priorities.step(state));
        }
        if (phases.exit() != phases.out()) {
            phase("Texit_", state, state.getExit())
                    .take(phases.exit())
                    .put(phases.out())
                    .unless(regions.stream()
                            .flatMap(region -> Hierarchy.states(region).stream())
                            .flatMap(inner -> places.phases(inner).all().stream())
                            .toList());
        }
    }

    private Step phase(String prefix, ChartState state, Behaviour behaviour) {
        if (behaviour == null) {
            return silent(prefix, state);
        }
        Step step = draft.step(prefix + state.getName(), state)
                .after(draft.copy(behaviour.getDuration()))
                .priority(priorities.step(state));
        variables.apply(step, behaviour.getEffects());
        return step;
    }

    private void history(ChartVertex history) {
        EObject region = Hierarchy.region(history);
        Place from = places.departure(history);
        for (ChartState state : Models.ofKind(Hierarchy.states(region), ChartState.class)) {
            Step step = draft.step("Thistory_" + state.getName(), history)
                    .take(from)
                    .when(Formulas.marked(places.memory(state).orElseThrow()))
                    .priority(priorities.silent());
            places.arrive(step, state);
            for (ChartState inner : restoredWithin(state, history)) {
                step.put(
                        places.aim(inner).orElseThrow(),
                        ChartPlaces.below(region, List.of(inner)).stream()
                                .map(each ->
                                        Expressions.read(places.memory(each).orElseThrow()))
                                .reduce(Formulas::times)
                                .orElseThrow());
            }
        }
        if (guards.outOf(history).isEmpty()) {
            startAt(Hierarchy.initial(region).orElseThrow(), from, places.memories(region));
        }
    }
}
