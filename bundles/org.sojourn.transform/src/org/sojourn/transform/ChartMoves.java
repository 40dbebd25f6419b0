package org.sojourn.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.statechart.ChartInput;
import org.sojourn.model.statechart.ChartOutput;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.structure.ChartMove;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Expressions;

/** The net's transitions for those of a statechart, and for its signals. */
final class ChartMoves {
    private final NetDraft draft;
    private final ChartPlaces places;
    private final ChartVariables variables;
    private final ChartGuards guards;
    private final ChartPriorities priorities;
    private final Map<ChartMove, Place> claims = new HashMap<>();
    private final Map<ChartMove, Place> crossings = new HashMap<>();
    private final Map<ChartMove, Place> pauses = new HashMap<>();
    private final Map<ChartMove, Place> spent = new HashMap<>();
    private final Map<Signal, Place> offers = new HashMap<>();
    private final Map<ChartVertex, Place> heard = new LinkedHashMap<>();
    private final Map<EventSource, List<Transition>> counters = new HashMap<>();

    ChartMoves(
            NetDraft draft,
            ChartPlaces places,
            ChartVariables variables,
            ChartGuards guards,
            ChartPriorities priorities) {
        this.draft = draft;
        this.places = places;
        this.variables = variables;
        this.guards = guards;
        this.priorities = priorities;
    }

    static String name(ChartMove move) {
        ChartTransition transition = move.transition();
        return transition.getSource().getName()
                + move.targets().stream().map(target -> "_" + target.getName()).collect(Collectors.joining());
    }

    /** The net's transitions that fire once for each time that this is taken or delivered. */
    List<Transition> counters(EventSource source) {
        return counters.getOrDefault(source, List.of());
    }

    /** Makes the places of a move. Those of all moves must be there before the first transition is made. */
    void prepare(ChartMove move, boolean simplified) {
        prepareTrigger(move);
        if (!move.isInternal()) {
            preparePath(move, simplified);
        }
    }

    private void prepareTrigger(ChartMove move) {
        ChartTransition transition = move.transition();
        ChartVertex source = move.source();
        String name = name(move);
        if (move.interrupts()) {
            claims.put(move, places.addClaim("taking_" + name, transition, source));
        }
        if (transition.getTimeout() != null && (move.isInternal() || !guards.isUnconditional(move) || isJoin(move))) {
            spent.put(move, places.addClearedOnEntry("spent_" + name, transition, source));
        }
        if (!transition.getTriggers().isEmpty() && (move.isInternal() || hasListenerAbove(source))) {
            heard.computeIfAbsent(source, key -> draft.helper("heard_" + source.getName(), source));
        }
        // The effects wait until all regions have read their guards.
        if (move.isInternal()
                && !transition.getTriggers().isEmpty()
                && !move.effects().isEmpty()) {
            pauses.put(move, draft.helper("taking_" + name, transition));
        }
    }

    private void preparePath(ChartMove move, boolean simplified) {
        ChartTransition transition = move.transition();
        ChartVertex source = move.source();
        String name = name(move);
        ChartPlaces.below(move.scope().orElseThrow(), move.targets()).forEach(places::addAim);
        if (move.outermost() != source) {
            crossings.put(move, places.addClaim("crossing_" + name, transition, move.outermost()));
        }
        // A loop passes a place outside its state, so that the clocks of the other transitions start anew.
        boolean loops = move.isCompletion()
                && move.outermost() == source
                && Hierarchy.lineage(move.targets().get(0)).contains(source)
                && (simplified || !priorities.isPlain());
        if (loops || source instanceof Pseudostate && transition.getDelay() != null) {
            pauses.put(move, places.addUnderWay("taking_" + name, transition, Hierarchy.region(source)));
        }
    }

    private static boolean isJoin(ChartMove move) {
        return !move.joined().isEmpty();
    }

    private boolean hasListenerAbove(ChartVertex state) {
        return Hierarchy.lineage(state).stream()
                .skip(1)
                .flatMap(outer -> guards.outOf(outer).stream())
                .anyMatch(move -> !move.transition().getTriggers().isEmpty());
    }

    /** A signal is offered to all regions at once, and discarded when none is left to react. */
    void signal(Signal signal) {
        Place offer = draft.helper("offer_" + signal.getName(), signal);
        offers.put(signal, offer);
        if (signal.getInterval() != null || signal instanceof ChartInput) {
            Step arrival = draft.step("Tsend_" + signal.getName(), signal)
                    .after(
                            signal.getInterval() == null
                                    ? Expressions.exponential(Expressions.integer(0))
                                    : draft.copy(signal.getInterval()))
                    .put(variables.pending(signal));
            if (signal instanceof ChartInput input) {
                arrival.transition().getAwaits().add(Channels.use(draft.signal(input)));
            }
        }
        Step dispatch = draft.step("Toffer_" + signal.getName(), signal)
                .take(variables.pending(signal))
                .put(offer)
                .priority(priorities.dispatch(signal));
        counters.put(signal, List.of(dispatch.transition()));
        if (signal instanceof ChartOutput output) {
            dispatch.transition().getSends().add(Channels.use(draft.signal(output)));
        }
        Step discard =
                draft.step("Tdiscard_" + signal.getName(), signal).take(offer).priority(priorities.discard());
        heard.values().forEach(discard::empty);
    }

    void move(ChartMove move) {
        ChartTransition transition = move.transition();
        ChartVertex source = move.source();
        if (source instanceof Pseudostate pseudostate) {
            branch(move, pseudostate);
        } else if (move.isCompletion()) {
            Step step = step("Ttrans_", move)
                    .take(places.departure(source))
                    .unless(places.claims(source))
                    .after(draft.copy(transition.getDelay()))
                    .weight(draft.copy(transition.getWeight()))
                    .priority(priorities.step(source));
            depart(move, guards.select(step, move), List.of(places.departure(source)));
        } else {
            triggers(move).forEach(trigger -> react(move, trigger));
            if (move.interrupts()) {
                List<Place> inputs = List.of(places.departure(source), claims.get(move));
                Expression delay = Hierarchy.isDeadline(transition) ? null : draft.copy(transition.getDelay());
                Step step = (delay == null ? sequel("Ttrans_", move) : step("Ttrans_", move))
                        .after(delay)
                        .priority(priorities.step(source));
                inputs.forEach(step::take);
                depart(move, step, inputs);
            } else if (pauses.containsKey(move)) {
                takeEffect(move, sequel("Ttrans_", move).take(pauses.get(move)).priority(priorities.internal(source)));
            }
        }
    }

    private Step step(String prefix, ChartMove move) {
        return draft.step(prefix + name(move), move.transition());
    }

    /** A step that only goes on with a move, and so does not bear its name in messages. */
    private Step sequel(String prefix, ChartMove move) {
        return draft.helperStep(prefix + name(move), move.transition());
    }

    /** A branch is chosen first, and then takes its time. */
    private void branch(ChartMove move, Pseudostate source) {
        ChartTransition transition = move.transition();
        Place from = places.departure(source);
        Step step = draft.step(
                        "T" + ChartPlaces.word(source)
                                + name(move).substring(source.getName().length()),
                        transition)
                .take(from)
                .weight(draft.copy(transition.getWeight()))
                .priority(priorities.step(source));
        guards.select(step, move);
        if (Hierarchy.isHistory(source)) {
            step.unless(places.memories(Hierarchy.region(source)));
        }
        if (transition.getDelay() != null) {
            from = pauses.get(move);
            step.put(from);
            step = step("Ttrans_", move).take(from).after(draft.copy(transition.getDelay()));
        }
        depart(move, step, List.of(from));
    }

    private List<Step> triggers(ChartMove move) {
        ChartTransition transition = move.transition();
        ChartVertex source = move.source();
        if (spent.containsKey(move)) {
            return List.of(oneShotTimer(move));
        } else if (transition.getTimeout() != null || Hierarchy.isDeadline(transition)) {
            Expression time = transition.getTimeout() == null ? transition.getDelay() : transition.getTimeout();
            return List.of(step("Ttimeout_", move).after(draft.copy(time)));
        } else if (transition.getTriggers().isEmpty()) {
            return List.of(step("Tjoin_", move).priority(priorities.step(source)));
        }
        List<Place> reacted = heard.keySet().stream()
                .filter(state -> Hierarchy.lineage(state).contains(source))
                .map(heard::get)
                .toList();
        return transition.getTriggers().stream()
                .distinct()
                .map(signal -> {
                    Step step = step("Ton_" + signal.getName() + "_", move)
                            .when(Formulas.marked(offers.get(signal)))
                            .unless(reacted)
                            .priority(priorities.reaction(source));
                    return heard.containsKey(source) ? step.put(heard.get(source)) : step;
                })
                .toList();
    }

    /** A time event comes once in a stay, and is missed if the guard is false then. */
    private Step oneShotTimer(ChartMove move) {
        Place due = draft.helper("due_" + name(move), move.transition());
        step("Ttimeout_", move)
                .when(places.isReceptive(move.source()))
                .unless(List.of(spent.get(move)))
                .after(draft.copy(move.transition().getTimeout()))
                .put(spent.get(move))
                .put(due);
        draft.step("Tmiss_" + name(move), move.source()).take(due).priority(priorities.discard());
        return step("Tdue_", move).take(due).priority(priorities.reaction(move.source()));
    }

    private void react(ChartMove move, Step trigger) {
        trigger.when(places.isReceptive(move.source()))
                .weight(draft.copy(move.transition().getWeight()));
        move.joined().forEach(state -> trigger.when(places.hasFinished(state)));
        guards.select(trigger, move);
        if (move.isInternal() && pauses.containsKey(move)) {
            trigger.put(pauses.get(move));
        } else if (move.isInternal()) {
            takeEffect(move, trigger);
        } else {
            places.halt(trigger.put(claims.get(move)), move.source(), List.of());
        }
    }

    /** Goes on from the step that leaves the source: leaves the states around it, and enters the targets. */
    private void depart(ChartMove move, Step leaving, List<Place> inputs) {
        EObject scope = move.scope().orElseThrow();
        Step last = leaving;
        if (crossings.containsKey(move)) {
            places.halt(leaving.put(crossings.get(move)), move.outermost(), inputs);
            last = sequel("Tcross_", move)
                    .take(places.departure(move.outermost()))
                    .take(crossings.get(move))
                    .priority(priorities.step(scope));
        }
        takeEffect(move, last);
        if (move.isCompletion() && pauses.containsKey(move)) {
            last.put(pauses.get(move));
            last = draft.step("Tagain_" + name(move), move.source())
                    .take(pauses.get(move))
                    .priority(priorities.silent());
        }
        places.enter(last, scope, move.targets());
    }

    private void takeEffect(ChartMove move, Step step) {
        variables.apply(step, move.effects());
        move.segments()
                .forEach(segment -> counters.computeIfAbsent(segment, key -> new ArrayList<>())
                        .add(step.transition()));
    }
}
