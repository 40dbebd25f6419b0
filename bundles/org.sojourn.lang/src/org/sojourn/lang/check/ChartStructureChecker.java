package org.sojourn.lang.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.statechart.FinalState;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.Submachine;
import org.sojourn.model.structure.ChartMove;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Checks how the parts of a statechart fit together. Precondition: all its references are resolved. */
final class ChartStructureChecker {
    private final Statechart chart;
    private final Consumer<Finding> report;
    private final List<ChartTransition> transitions;
    private final Map<ChartVertex, List<ChartTransition>> outgoing;
    private final Map<ChartVertex, List<ChartTransition>> incoming;
    private boolean sound = true;

    ChartStructureChecker(Statechart chart, Consumer<Finding> report) {
        this.chart = chart;
        this.report = report;
        this.transitions = Models.within(chart, ChartTransition.class);
        this.outgoing = transitions.stream().collect(Collectors.groupingBy(ChartTransition::getSource));
        this.incoming = transitions.stream()
                .filter(transition -> transition.getTarget() != null)
                .collect(Collectors.groupingBy(ChartTransition::getTarget));
    }

    void check() {
        List<EObject> holders = new ArrayList<>(List.of(chart));
        holders.addAll(Models.within(chart, Compartment.class));
        holders.forEach(this::holder);
        transitions.forEach(this::transition);
        Models.within(chart, Pseudostate.class).forEach(this::pseudostate);
        Models.within(chart, ChartState.class).stream()
                .filter(state -> state.getSubmachine() != null)
                .forEach(this::submachineState);
        if (sound) {
            List<ChartMove> moves = ChartMove.allOf(chart);
            moves.stream()
                    .filter(move -> move.scope().isEmpty()
                            && Models.enclosing(move.source(), Submachine.class).isEmpty())
                    .forEach(move -> error(
                            move.transition(),
                            Subject.of(move.transition()) + " leads from one outermost region to another, which would"
                                    + " leave the first without a state; send a signal in its place"));
            if (sound) {
                holders.stream()
                        .filter(holder -> !(holder instanceof Region))
                        .flatMap(holder -> Hierarchy.regions(holder).stream())
                        .forEach(region -> start(region, moves));
                new ChartAdvice(chart, moves, report).give();
            }
        }
    }

    private void holder(EObject holder) {
        List<Declaration> contents = Hierarchy.contents(holder);
        Subject subject = Subject.of((NamedElement) holder);
        List<Initial> initials = Models.ofKind(contents, Initial.class);
        if (!Models.ofKind(contents, Region.class).isEmpty()) {
            if (holder instanceof Region) {
                error(holder, "a region holds states, and only those hold regions");
            } else if (!Hierarchy.vertices(holder).isEmpty() || !initials.isEmpty()) {
                error(holder, subject + " has regions, so all its states and each 'initial' must be in them");
            }
        } else if (!(holder instanceof ChartState) && Hierarchy.states(holder).isEmpty()) {
            error(holder, subject + " has no state");
        }
        initials.stream().skip(1).forEach(extra -> error(extra, "there is already an initial state here; keep one"));
        for (Initial initial : initials) {
            if (Hierarchy.representative(initial.getTarget(), holder).isEmpty()) {
                error(initial, "the initial state of " + subject + " must lie within it");
            } else if (Hierarchy.is(initial.getTarget(), PseudostateKind.JOIN)
                    || Hierarchy.isHistory(initial.getTarget())
                            && leaving(initial.getTarget()).isEmpty()) {
                error(initial, "a region cannot start at a join, or at a history that has no transition out of it");
            }
        }
    }

    private void transition(ChartTransition transition) {
        ChartVertex source = transition.getSource();
        boolean event = !transition.getTriggers().isEmpty() || transition.getTimeout() != null;
        if (source instanceof FinalState) {
            error(transition, "no transition can leave the final " + Subject.of(source));
        } else if (transition.getTarget() == null
                && !(source instanceof ChartState && Hierarchy.isTriggered(transition))) {
            error(transition, "a transition without '->' is internal to a state, and needs 'on', 'timeout' or 'after'");
        } else if (transition.getTarget() == null && event && transition.getDelay() != null) {
            error(transition, "an internal transition takes no time once its event has come; leave 'after' out");
        } else if (event && source instanceof Pseudostate && !Hierarchy.is(source, PseudostateKind.JOIN)) {
            error(
                    transition,
                    Subject.of(source) + " is left at once, so this cannot wait for an event; make it a state");
        }
        if (transition.isOtherwise() && !Hierarchy.isStatic(source) && !Hierarchy.is(source, PseudostateKind.CHOICE)) {
            error(transition, "'else' is for the transitions out of a choice or a junction");
        }
        Optional<Submachine> home = Models.enclosing(transition, Submachine.class);
        Stream.of(source, transition.getTarget())
                .filter(end ->
                        end != null && !Models.enclosing(end, Submachine.class).equals(home))
                .findFirst()
                .ifPresent(end -> error(
                        transition,
                        "a transition cannot cross the border of a submachine; use an entry or exit point"));
    }

    private void pseudostate(Pseudostate vertex) {
        Subject subject = Subject.of(vertex);
        List<ChartTransition> leaving = leaving(vertex);
        boolean ofSubmachine = vertex.eContainer() instanceof Submachine;
        if (Hierarchy.isPoint(vertex) && !ofSubmachine && !(vertex.eContainer() instanceof ChartState)) {
            error(vertex, "an entry or exit point is declared directly in a state or a submachine");
        }
        if (vertex.getBinding() != null && !isWellBound(vertex)) {
            error(vertex, "'as' binds a point of a state to a point of the same kind in the submachine that it runs");
        }
        boolean mayEnd = Hierarchy.isHistory(vertex)
                || vertex.getKind() == PseudostateKind.ENTRY_POINT
                || vertex.getKind() == PseudostateKind.EXIT_POINT && ofSubmachine;
        if (leaving.isEmpty() && !mayEnd) {
            error(vertex, subject + " needs a transition out of it");
        } else if (vertex.getKind() == PseudostateKind.JOIN) {
            join(vertex, leaving);
        } else if (Hierarchy.isHistory(vertex)) {
            history(vertex, leaving);
        } else if (ChartMove.splits(vertex, leaving)) {
            leaving.forEach(segment -> bare(segment, "out of a fork"));
            if (sound
                    && !Hierarchy.areOrthogonal(
                            leaving.stream().map(ChartTransition::getTarget).toList())) {
                error(vertex, "the transitions out of " + subject + " must lead into different regions of one state");
            }
        }
        if (Hierarchy.isStatic(vertex) && leadsTo(vertex, vertex, new HashSet<>())) {
            error(vertex, subject + " lies on a loop of junctions; make one of them a choice");
        }
    }

    private static boolean isWellBound(Pseudostate point) {
        return Hierarchy.isPoint(point)
                && point.getBinding().getKind() == point.getKind()
                && point.eContainer() instanceof ChartState state
                && point.getBinding().eContainer() == state.getSubmachine();
    }

    private void join(Pseudostate join, List<ChartTransition> leaving) {
        List<ChartTransition> arriving = incoming.getOrDefault(join, List.of());
        List<ChartVertex> joined =
                arriving.stream().map(ChartTransition::getSource).toList();
        arriving.forEach(segment -> bare(segment, "into a join"));
        if (leaving.size() > 1) {
            error(join, "a join has one transition out of it; let that lead to a choice");
        }
        if (joined.isEmpty()
                || !joined.stream().allMatch(ChartState.class::isInstance)
                || Hierarchy.commonState(joined).isEmpty()
                || !Hierarchy.areOrthogonal(joined)) {
            error(
                    join,
                    "the transitions into " + Subject.of(join)
                            + " must leave states in different regions of one state");
        }
    }

    private void history(Pseudostate history, List<ChartTransition> leaving) {
        leaving.forEach(segment -> bare(segment, "out of a history"));
        if (leaving.size() > 1) {
            error(history, "a history has at most one transition out of it, for when it remembers nothing");
        }
    }

    private void bare(ChartTransition segment, String where) {
        if (Hierarchy.isTriggered(segment)
                || segment.isOtherwise()
                || Stream.of(segment.getDelay(), segment.getGuard(), segment.getWeight())
                        .anyMatch(Objects::nonNull)) {
            error(segment, "a transition " + where + " can have effects, but no event, guard, delay or weight");
        }
    }

    private boolean leadsTo(ChartVertex from, ChartVertex to, Set<ChartVertex> seen) {
        return leaving(from).stream()
                .map(ChartTransition::getTarget)
                .anyMatch(next -> next == to || Hierarchy.isStatic(next) && seen.add(next) && leadsTo(next, to, seen));
    }

    private void submachineState(ChartState state) {
        Submachine machine = state.getSubmachine();
        if (!Hierarchy.regions(state).isEmpty()) {
            error(state, Subject.of(state) + " runs a submachine, so it cannot have states of its own");
        }
        if (runs(machine, machine, new HashSet<>())) {
            error(state, Subject.of(machine) + " would contain itself");
        }
        List<Pseudostate> points = Models.ofKind(state.getDeclarations(), Pseudostate.class);
        for (Pseudostate point : Models.ofKind(machine.getDeclarations(), Pseudostate.class)) {
            long bound =
                    points.stream().filter(own -> own.getBinding() == point).count();
            if (bound > 1) {
                error(state, Subject.of(state) + " binds " + Subject.of(point) + " twice");
            } else if (bound == 0 && point.getKind() == PseudostateKind.EXIT_POINT && incoming.containsKey(point)) {
                error(
                        state,
                        "say where " + Subject.of(state) + " goes from the exit point '" + point.getName()
                                + "': declare 'exit point Name as " + point.getName() + ";' in it, and a transition out"
                                + " of that");
            }
        }
    }

    private static boolean runs(Submachine outer, Submachine inner, Set<Submachine> seen) {
        return Models.within(outer, ChartState.class).stream()
                .map(ChartState::getSubmachine)
                .filter(Objects::nonNull)
                .anyMatch(used -> used == inner || seen.add(used) && runs(used, inner, seen));
    }

    /** A region needs no initial state if every way into it names its target. */
    private void start(EObject region, List<ChartMove> moves) {
        if (Hierarchy.initial(region).isPresent()) {
            return;
        }
        Optional<ChartState> owner = Hierarchy.owner(region);
        boolean needed = owner.isEmpty()
                || Hierarchy.vertices(region).stream()
                        .anyMatch(v -> Hierarchy.isHistory(v) && leaving(v).isEmpty())
                || Models.within(chart, Initial.class).stream()
                        .anyMatch(initial -> entersPast(region, initial.eContainer(), List.of(initial.getTarget())))
                || moves.stream().anyMatch(move -> entersPast(region, move))
                || Models.ofKind(owner.get().getDeclarations(), Pseudostate.class).stream()
                        .anyMatch(point -> point.getKind() == PseudostateKind.ENTRY_POINT
                                && leaving(point).isEmpty());
        if (needed) {
            error(region, Subject.of((NamedElement) region) + " needs a state to start in: 'initial Name;'");
        }
    }

    /** A move between the regions of a submachine and its points has its scope only in the state that runs it. */
    private static boolean entersPast(EObject region, ChartMove move) {
        return move.targets().stream()
                .map(target -> move.scope()
                        .orElseGet(() -> Hierarchy.region(Hierarchy.lineage(target)
                                .get(Hierarchy.lineage(target).size() - 1))))
                .anyMatch(scope -> entersPast(region, scope, move.targets()));
    }

    private static boolean entersPast(EObject region, EObject scope, List<ChartVertex> targets) {
        ChartState owner = Hierarchy.owner(region).orElseThrow();
        return Hierarchy.representative(owner, scope).isPresent()
                && targets.stream().anyMatch(target -> Hierarchy.lineage(target).contains(owner))
                && targets.stream()
                        .allMatch(target ->
                                Hierarchy.representative(target, region).isEmpty());
    }

    private List<ChartTransition> leaving(ChartVertex vertex) {
        return outgoing.getOrDefault(vertex, List.of());
    }

    private void error(EObject element, String message) {
        sound = false;
        report.accept(Finding.error(element, message));
    }
}
