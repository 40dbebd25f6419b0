package org.sojourn.model.structure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.statechart.ChartEffect;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.support.Models;

/**
 * What a statechart takes as one: a transition, all the transitions out of a fork, or all those of a join.
 *
 * @param transition the one whose clauses apply
 * @param segments all of them, in the order of their effects
 * @param source for a join, the innermost state around what it joins
 * @param targets none for an internal transition
 * @param joined the states that a join waits for
 */
public record ChartMove(
        ChartTransition transition,
        List<ChartTransition> segments,
        ChartVertex source,
        List<ChartVertex> targets,
        List<ChartVertex> joined) {

    /** Precondition: each join has one way out, and a state around its sources. */
    public static List<ChartMove> allOf(EObject chart) {
        List<ChartTransition> all = Models.within(chart, ChartTransition.class);
        Map<ChartVertex, List<ChartTransition>> outgoing = all.stream()
                .collect(Collectors.groupingBy(ChartTransition::getSource, LinkedHashMap::new, Collectors.toList()));
        List<ChartMove> moves = new ArrayList<>();
        outgoing.forEach((source, leaving) -> {
            if (Hierarchy.is(source, PseudostateKind.JOIN)) {
                moves.add(join(
                        all.stream().filter(each -> each.getTarget() == source).toList(), leaving.get(0)));
            } else if (splits(source, leaving)) {
                moves.add(new ChartMove(leaving.get(0), leaving, source, targetsOf(leaving), List.of()));
            } else {
                leaving.stream()
                        .filter(each -> !Hierarchy.is(each.getTarget(), PseudostateKind.JOIN))
                        .forEach(each -> moves.add(
                                new ChartMove(each, List.of(each), source, targetsOf(List.of(each)), List.of())));
            }
        });
        return moves;
    }

    /** An entry point that leads into several regions is a fork too. */
    public static boolean splits(ChartVertex source, List<ChartTransition> leaving) {
        return Hierarchy.is(source, PseudostateKind.FORK)
                || Hierarchy.is(source, PseudostateKind.ENTRY_POINT)
                        && leaving.size() > 1
                        && leaving.stream().allMatch(each -> each.getGuard() == null && each.getWeight() == null)
                        && Hierarchy.areOrthogonal(targetsOf(leaving));
    }

    private static ChartMove join(List<ChartTransition> incoming, ChartTransition outgoing) {
        List<ChartVertex> joined =
                incoming.stream().map(ChartTransition::getSource).toList();
        return new ChartMove(
                outgoing,
                Stream.concat(incoming.stream(), Stream.of(outgoing)).toList(),
                Hierarchy.commonState(joined).orElseThrow(),
                targetsOf(List.of(outgoing)),
                joined);
    }

    private static List<ChartVertex> targetsOf(List<ChartTransition> transitions) {
        return transitions.stream()
                .map(ChartTransition::getTarget)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The innermost region that it stays within; none if it leads between the regions of the chart itself. */
    public Optional<EObject> scope() {
        return Hierarchy.commonRegion(
                Stream.concat(Stream.of(source), targets.stream()).toList());
    }

    /** The outermost vertex that it leaves. */
    public ChartVertex outermost() {
        return Hierarchy.representative(source, scope().orElseThrow()).orElseThrow();
    }

    public boolean isInternal() {
        return targets.isEmpty();
    }

    /** Whether it cuts short what its source is doing. */
    public boolean interrupts() {
        return !isInternal() && (Hierarchy.isTriggered(transition) || !joined.isEmpty());
    }

    public boolean isCompletion() {
        return source instanceof ChartState && !isInternal() && !interrupts();
    }

    public List<ChartEffect> effects() {
        return segments.stream().flatMap(each -> each.getEffects().stream()).toList();
    }
}
