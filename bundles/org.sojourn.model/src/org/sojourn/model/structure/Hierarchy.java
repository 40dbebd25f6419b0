package org.sojourn.model.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.support.Models;

/**
 * The hierarchy of a statechart. A region is either a {@link Region}, or the chart, state or submachine that holds
 * vertices directly. Entry and exit points lie on the border of their state, and so in the region around it.
 */
public final class Hierarchy {
    private Hierarchy() {}

    public static List<Declaration> contents(EObject holder) {
        return holder instanceof Model model
                ? model.getDeclarations()
                : holder instanceof Compartment compartment ? compartment.getDeclarations() : List.of();
    }

    /** The regions of a chart, a state or a submachine. */
    public static List<EObject> regions(EObject owner) {
        List<EObject> declared = List.copyOf(Models.ofKind(contents(owner), Region.class));
        return declared.isEmpty() && !vertices(owner).isEmpty() ? List.of(owner) : declared;
    }

    public static List<ChartVertex> vertices(EObject region) {
        return Models.ofKind(contents(region), ChartVertex.class).stream()
                .filter(vertex -> !isPoint(vertex))
                .toList();
    }

    /** The states of a region, final ones included. */
    public static List<ChartVertex> states(EObject region) {
        return vertices(region).stream().filter(StateElement.class::isInstance).toList();
    }

    public static Optional<Initial> initial(EObject region) {
        return Models.ofKind(contents(region), Initial.class).stream().findFirst();
    }

    public static EObject region(ChartVertex vertex) {
        return isPoint(vertex) && vertex.eContainer() instanceof ChartState state
                ? state.eContainer()
                : vertex.eContainer();
    }

    /** The state that a region is part of. */
    public static Optional<ChartState> owner(EObject region) {
        return (region instanceof Region ? region.eContainer() : region) instanceof ChartState state
                ? Optional.of(state)
                : Optional.empty();
    }

    public static Optional<ChartState> parent(ChartVertex vertex) {
        return owner(region(vertex));
    }

    /** The vertex and the states around it, the innermost first. */
    public static List<ChartVertex> lineage(ChartVertex vertex) {
        List<ChartVertex> lineage = new ArrayList<>(List.of(vertex));
        parent(vertex).ifPresent(state -> lineage.addAll(lineage(state)));
        return lineage;
    }

    /** The vertex itself, or the state around it, that lies directly in a region. */
    public static Optional<ChartVertex> representative(ChartVertex vertex, EObject region) {
        return lineage(vertex).stream().filter(each -> region(each) == region).findFirst();
    }

    /** The innermost region that holds all the vertices, at any depth. */
    public static Optional<EObject> commonRegion(List<ChartVertex> vertices) {
        return lineage(vertices.get(0)).stream()
                .map(Hierarchy::region)
                .filter(region -> vertices.stream()
                        .allMatch(vertex -> representative(vertex, region).isPresent()))
                .findFirst();
    }

    /** The innermost state that holds all the vertices. */
    public static Optional<ChartVertex> commonState(List<ChartVertex> vertices) {
        return lineage(vertices.get(0)).stream()
                .skip(1)
                .filter(state -> vertices.stream()
                        .allMatch(vertex -> vertex != state && lineage(vertex).contains(state)))
                .findFirst();
    }

    /** Whether each two of the vertices lie in different regions of one state. */
    public static boolean areOrthogonal(List<ChartVertex> vertices) {
        for (int i = 0; i < vertices.size(); i++) {
            for (ChartVertex other : vertices.subList(0, i)) {
                List<ChartVertex> pair = List.of(vertices.get(i), other);
                Optional<ChartVertex> around = commonState(pair);
                if (around.isEmpty() || commonRegion(pair).orElseThrow() != region(around.get())) {
                    return false;
                }
            }
        }
        return true;
    }

    public static boolean isComposite(ChartVertex vertex) {
        return vertex instanceof ChartState state
                && (state.getSubmachine() != null || !regions(state).isEmpty());
    }

    public static boolean is(ChartVertex vertex, PseudostateKind... kinds) {
        return vertex instanceof Pseudostate pseudostate && List.of(kinds).contains(pseudostate.getKind());
    }

    public static boolean isPoint(ChartVertex vertex) {
        return is(vertex, PseudostateKind.ENTRY_POINT, PseudostateKind.EXIT_POINT);
    }

    public static boolean isHistory(ChartVertex vertex) {
        return is(vertex, PseudostateKind.HISTORY, PseudostateKind.DEEP_HISTORY);
    }

    /** Whether the guards after it are read before the transition into it is taken. */
    public static boolean isStatic(ChartVertex vertex) {
        return isPoint(vertex) || is(vertex, PseudostateKind.JUNCTION);
    }

    /** A bare delay on a transition out of a composite state does not wait for the regions: it interrupts them. */
    public static boolean isDeadline(ChartTransition transition) {
        return transition.getDelay() != null
                && transition.getTimeout() == null
                && transition.getTriggers().isEmpty()
                && (transition.getTarget() == null || isComposite(transition.getSource()));
    }

    public static boolean isTriggered(ChartTransition transition) {
        return !transition.getTriggers().isEmpty() || transition.getTimeout() != null || isDeadline(transition);
    }
}
