package org.sojourn.transform;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Place;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.structure.ChartMove;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Subject;

/**
 * When the moves of a statechart can be taken. The guards after a junction are read when the path through it is
 * chosen, before any exit or effect; places remember which of them held.
 */
final class ChartGuards {
    /** Each path through junctions is followed by itself, and each junction in a row may triple them. */
    private static final int MOST_PASSAGES = 500_000;

    private final NetDraft draft;
    private final Map<ChartVertex, List<ChartMove>> outgoing;
    private final Map<ChartMove, Place> open = new HashMap<>();
    private int passages;

    ChartGuards(NetDraft draft, List<ChartMove> moves) {
        this.draft = draft;
        this.outgoing = moves.stream().collect(Collectors.groupingBy(ChartMove::source));
    }

    List<ChartMove> outOf(ChartVertex vertex) {
        return outgoing.getOrDefault(vertex, List.of());
    }

    private Stream<ChartMove> through(ChartVertex junction) {
        if (++passages > MOST_PASSAGES) {
            throw Subject.of(junction)
                    .error("too many paths lead through junctions, such as '" + junction.getName()
                            + "'; make some of those in a row choices");
        }
        return outOf(junction).stream();
    }

    /** Told without the places, which depend on it. */
    boolean isUnconditional(ChartMove move) {
        ChartTransition transition = move.transition();
        return transition.getGuard() == null
                && !transition.isOtherwise()
                && move.targets().stream()
                        .filter(Hierarchy::isStatic)
                        .allMatch(junction -> through(junction).anyMatch(this::isUnconditional));
    }

    /** Its own guard, and that there is a way on from each junction that it leads to. */
    Expression condition(ChartMove move) {
        return Formulas.all(guard(move), passable(move.targets()));
    }

    private Expression guard(ChartMove move) {
        ChartTransition transition = move.transition();
        if (transition.isOtherwise()) {
            return Formulas.not(Formulas.any(outOf(move.source()).stream()
                    .filter(other -> !other.transition().isOtherwise())
                    .map(this::condition)));
        }
        return transition.getGuard() == null ? Expressions.truth(true) : draft.copy(transition.getGuard());
    }

    private Expression passable(List<ChartVertex> targets) {
        return Formulas.all(targets.stream()
                .filter(Hierarchy::isStatic)
                .map(junction -> Formulas.any(through(junction).map(this::condition))));
    }

    /** Makes a step the one that decides for a move. */
    Step select(Step step, ChartMove move) {
        if (!Hierarchy.isStatic(move.source())) {
            return select(step.when(guard(move)), move.targets());
        }
        if (!isUnconditional(move)) {
            step.when(Formulas.marked(open(move)));
        }
        Set<ChartMove> stale = beyond(List.of(move.source()));
        stale.removeAll(beyond(move.targets()));
        stale.forEach(passed -> step.empty(open(passed)));
        return step;
    }

    Step select(Step step, List<ChartVertex> targets) {
        beyond(targets).forEach(later -> step.set(open(later), Formulas.oneIf(condition(later))));
        return step.when(passable(targets));
    }

    /** The conditional moves that follow these vertices through junctions alone. */
    private Set<ChartMove> beyond(List<ChartVertex> vertices) {
        Set<ChartMove> found = new LinkedHashSet<>();
        vertices.stream().filter(Hierarchy::isStatic).flatMap(this::through).forEach(move -> {
            if (!isUnconditional(move)) {
                found.add(move);
            }
            found.addAll(beyond(move.targets()));
        });
        return found;
    }

    private Place open(ChartMove move) {
        return open.computeIfAbsent(move, key -> draft.helper("open_" + ChartMoves.name(move), move.transition()));
    }
}
