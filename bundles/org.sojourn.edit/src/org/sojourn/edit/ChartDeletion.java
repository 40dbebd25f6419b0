package org.sojourn.edit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.statechart.StatechartPackage;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.UsageException;

/** Deletes parts of a statechart, with all that they leave without a meaning. */
final class ChartDeletion {
    private final Rewrite text;
    private final Set<EObject> chosen;
    private final Set<EObject> gone;
    private final Model chart;
    private final List<ChartTransition> transitions;

    ChartDeletion(Rewrite text, Set<EObject> chosen) {
        this.text = text;
        this.chosen = chosen;
        gone = new LinkedHashSet<>(chosen);
        chart = Models.enclosing(chosen.iterator().next(), Model.class).orElseThrow();
        transitions = Models.within(chart, ChartTransition.class);
    }

    void write() {
        for (int known = 0; known < gone.size(); ) {
            known = gone.size();
            transitions.stream().filter(this::hasLostAnEnd).forEach(gone::add);
            Models.within(chart, Pseudostate.class).stream()
                    .filter(this::isStranded)
                    .forEach(gone::add);
            Models.within(chart, Region.class).stream().filter(this::isEmptied).forEach(gone::add);
        }
        if (!Hierarchy.regions(chart).isEmpty()
                && Hierarchy.regions(chart).stream().allMatch(this::isEmptied)) {
            throw new UsageException("a statechart needs at least one state");
        }
        Models.within(chart, Initial.class).stream()
                .filter(initial -> !isGone(initial.eContainer()) && isGone(initial.getTarget()))
                .forEach(this::restart);
        // A transition may be written in a state that it has nothing to do with.
        transitions.stream()
                .filter(transition -> !gone.contains(transition) && isGone(transition))
                .forEach(transition -> Statements.add(
                        text,
                        ChartParts.around(
                                transition.getSource(),
                                Objects.requireNonNullElse(transition.getTarget(), transition.getSource())),
                        ChartTransition.class,
                        text.parsed().code(transition)));
        Models.ofKind(List.copyOf(gone), Declaration.class).stream()
                .filter(part -> !isGone(part.eContainer()))
                .forEach(text::remove);
    }

    private boolean isGone(EObject element) {
        return element != null && EcoreUtil.isAncestor(gone, element);
    }

    private boolean hasLostAnEnd(ChartTransition transition) {
        return isGone(transition.getSource()) || isGone(transition.getTarget());
    }

    private boolean isEmptied(EObject region) {
        return !Hierarchy.states(region).isEmpty()
                && Hierarchy.states(region).stream().allMatch(this::isGone);
    }

    /** One whose transition alone was chosen stays, so that the deletion is refused. */
    private boolean isStranded(Pseudostate vertex) {
        if (isEmptied(vertex.eContainer()) && !Hierarchy.isPoint(vertex)) {
            return true;
        }
        boolean mayEnd = Hierarchy.isHistory(vertex) || vertex.getKind() == PseudostateKind.ENTRY_POINT;
        return !mayEnd && losesAll(transition -> transition.getSource() == vertex)
                || vertex.getKind() == PseudostateKind.JOIN && losesAll(transition -> transition.getTarget() == vertex);
    }

    private boolean losesAll(Predicate<ChartTransition> isOwn) {
        List<ChartTransition> own = transitions.stream().filter(isOwn).toList();
        return gone.containsAll(own) && !chosen.containsAll(own);
    }

    private void restart(Initial initial) {
        Optional<ChartVertex> next = Hierarchy.states(initial.eContainer()).stream()
                .filter(state -> !isGone(state))
                .findFirst();
        if (next.isPresent()) {
            gone.remove(initial);
            Statements.refer(text, initial, StatechartPackage.Literals.INITIAL__TARGET, next.get());
        } else {
            gone.add(initial);
        }
    }
}
