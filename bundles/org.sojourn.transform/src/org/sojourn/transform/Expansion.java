package org.sojourn.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.Submachine;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** A copy of a statechart in which each state that runs a submachine holds a copy of its own. */
final class Expansion {
    /** A submachine that runs another twice doubles the chart. */
    private static final int MOST_PARTS = 500_000;

    private final Statechart chart;
    private final List<Measure> extraMeasures;
    private final Map<EObject, EObject> originals = new HashMap<>();

    Expansion(Statechart original, List<Measure> extra) {
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        chart = (Statechart) copies.copy(original);
        extraMeasures = List.copyOf(copies.copyAll(extra));
        copies.copyReferences();
        copies.forEach((from, to) -> originals.put(to, from));
        Origin.set(chart, Origin.of(original));
        chart.getDeclarations().removeIf(Submachine.class::isInstance);
        Models.within(chart, ChartState.class).forEach(this::expand);
        bypassOpenEntryPoints();
    }

    Statechart chart() {
        return chart;
    }

    List<Measure> extraMeasures() {
        return extraMeasures;
    }

    NamedElement original(NamedElement copy) {
        return (NamedElement) originals.get(copy);
    }

    /** What a name stands for: its element, or else all the copies of that element of a submachine. */
    <T extends NamedElement> List<T> instances(T named, Class<T> kind) {
        return EcoreUtil.isAncestor(chart, named)
                ? List.of(named)
                : Models.within(chart, kind).stream()
                        .filter(each -> originals.get(each) == originals.get(named))
                        .toList();
    }

    private void expand(ChartState state) {
        if (state.getSubmachine() == null) {
            return;
        }
        EcoreUtil.Copier copies = new EcoreUtil.Copier();
        List<Declaration> contents =
                new ArrayList<>(copies.copyAll(state.getSubmachine().getDeclarations()));
        Map<EObject, EObject> bound = new HashMap<>();
        for (Pseudostate point : Models.ofKind(state.getDeclarations(), Pseudostate.class)) {
            if (point.getBinding() != null) {
                contents.remove(copies.get(point.getBinding()));
                bound.put(copies.get(point.getBinding()), point);
            }
        }
        copies.copyReferences();
        copies.forEach((from, to) -> originals.put(to, originals.get(from)));
        if (originals.size() > MOST_PARTS) {
            Subject subject = Subject.of(original(state));
            throw subject.error("with the submachine of " + subject + ", the chart has more than "
                    + Wording.count(MOST_PARTS, "part") + ", which is the limit");
        }
        state.getDeclarations().addAll(contents);
        state.setSubmachine(null);
        for (ChartTransition transition : Models.within(state, ChartTransition.class)) {
            transition.setSource((ChartVertex) bound.getOrDefault(transition.getSource(), transition.getSource()));
            transition.setTarget((ChartVertex) bound.getOrDefault(transition.getTarget(), transition.getTarget()));
        }
        contents.stream()
                .flatMap(part -> Models.within(part, ChartState.class).stream())
                .toList()
                .forEach(this::expand);
    }

    /** An entry point that no transition leaves is the ordinary way into its state. */
    private void bypassOpenEntryPoints() {
        List<ChartTransition> transitions = Models.within(chart, ChartTransition.class);
        Set<ChartVertex> left =
                transitions.stream().map(ChartTransition::getSource).collect(Collectors.toSet());
        UnaryOperator<ChartVertex> bypass =
                target -> Hierarchy.is(target, PseudostateKind.ENTRY_POINT) && !left.contains(target)
                        ? (ChartVertex) target.eContainer()
                        : target;
        transitions.forEach(transition -> transition.setTarget(bypass.apply(transition.getTarget())));
        Models.within(chart, Initial.class).forEach(initial -> initial.setTarget(bypass.apply(initial.getTarget())));
    }
}
