package org.sojourn.approximation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.support.Expressions;

/**
 * Aggregates the graph of a subsystem (after Zimmermann 2008, Sect. 8.2.2). Neighbouring cells are merged where no way
 * through the subsystem is lost or gained, and of parallel paths one is kept. A cell in which a token may have to wait
 * for another is never merged with its neighbours, so the aggregate blocks where the subsystem does.
 */
final class MimoGraph {
    /**
     * What is left.
     *
     * @param all the steps that there were
     * @param successors for each cell that is gone, the one that has its tokens now; empty if it was a parallel path's
     */
    record Reduced(List<Step> all, List<Step> steps, Map<Cell, Optional<Cell>> successors) {
        Optional<Cell> now(Cell cell) {
            return successors.containsKey(cell) ? successors.get(cell).flatMap(this::now) : Optional.of(cell);
        }
    }

    /** A way from a fork to a join that holds no token at the start: one cell, or two with a step between them. */
    private record Path(Cell first, Optional<Step> step, Cell last) {}

    private final long mostSteps;
    private final List<Step> all;
    private final List<Step> steps;
    private final Map<Cell, Optional<Cell>> successors = new HashMap<>();

    /** @param mostSteps how many timed steps one cell may stand for */
    MimoGraph(List<Step> steps, long mostSteps) {
        this.mostSteps = mostSteps;
        this.all = steps;
        this.steps = new ArrayList<>(steps);
    }

    Reduced reduce() {
        boolean changed = true;
        while (changed) {
            changed = mergeNeighbours() || mergeParallelPaths();
        }
        return new Reduced(all, steps, successors);
    }

    private Map<Step, Long> arcsOf(Cell cell, Function<Step, Map<Cell, Long>> side) {
        Map<Step, Long> arcs = new LinkedHashMap<>();
        steps.stream()
                .filter(step -> side.apply(step).containsKey(cell))
                .forEach(step -> arcs.put(step, side.apply(step).get(cell)));
        return arcs;
    }

    private Map<Step, Long> producers(Cell cell) {
        return arcsOf(cell, step -> step.outputs);
    }

    private Map<Step, Long> consumers(Cell cell) {
        return arcsOf(cell, step -> step.inputs);
    }

    /** Whether its tokens go on without waiting for any other. */
    private boolean isPassage(Cell cell) {
        Set<Step> exits = consumers(cell).keySet();
        return cell.hidden && !exits.isEmpty() && exits.stream().allMatch(Step::isFree);
    }

    private int timedSteps(Cell cell) {
        return Math.max(cell.timedSteps, consumers(cell).keySet().stream().anyMatch(Step::takesTime) ? 1 : 0);
    }

    private boolean mergeNeighbours() {
        for (Step step : steps) {
            Optional<Cell> next = step.target()
                    .filter(target ->
                            step.isFree() && target != step.source() && isPassage(target) && isPassage(step.source()));
            int timed = next.map(target -> timedSteps(step.source()) + timedSteps(target))
                    .orElse(0);
            if (timed > 0
                    && timed <= mostSteps
                    && (consumers(step.source()).size() == 1
                            || producers(next.get()).size() == 1 && next.get().initial == 0)) {
                step.source().timedSteps = timed;
                merge(step.source(), next.get());
                return true;
            }
        }
        return false;
    }

    private void merge(Cell kept, Cell gone) {
        kept.count = Expressions.binary(kept.count, BinaryOperator.ADD, gone.count);
        kept.initial += gone.initial;

        kept.original = false;
        remove(gone, Optional.of(kept));
        Map<Map<Cell, Long>, Step> exits = new HashMap<>();
        for (Step exit : consumers(kept).keySet()) {
            Step twin = exits.putIfAbsent(exit.outputs, exit);
            if (twin != null) {
                twin.firings.addAll(exit.firings);
            }
            if (twin != null || exit.outputs.equals(exit.inputs)) {
                steps.remove(exit);
            }
        }
    }

    private void remove(Cell gone, Optional<Cell> successor) {
        successors.put(gone, successor);
        for (Step step : steps) {
            for (Map<Cell, Long> side : List.of(step.inputs, step.outputs)) {
                Optional.ofNullable(side.remove(gone))
                        .ifPresent(copies -> successor.ifPresent(cell -> side.merge(cell, copies, Long::sum)));
            }
        }
    }

    private boolean mergeParallelPaths() {
        Map<List<Map<Step, Long>>, Path> byEnds = new HashMap<>();
        for (Path path : paths()) {
            Path other = byEnds.putIfAbsent(List.of(producers(path.first), consumers(path.last)), path);
            if (other != null && other.first != path.first && other.last != path.last) {
                // A path with a step is found before one without, and time passes on it.
                if (path.step.isPresent()) {
                    combine(other, path);
                }
                remove(path.first, Optional.empty());
                remove(path.last, Optional.empty());
                return true;
            }
        }
        return false;
    }

    private List<Path> paths() {
        List<Path> paths = new ArrayList<>();
        for (Step step : steps) {
            step.target()
                    .filter(last -> step.isFree()
                            && last != step.source()
                            && consumers(step.source()).size() == 1
                            && producers(last).size() == 1)
                    .ifPresent(last -> paths.add(new Path(step.source(), Optional.of(step), last)));
        }
        steps.stream()
                .flatMap(step -> step.outputs.keySet().stream())
                .distinct()
                .forEach(cell -> paths.add(new Path(cell, Optional.empty(), cell)));
        paths.removeIf(path -> Stream.of(path.first, path.last).anyMatch(cell -> !cell.hidden || cell.initial > 0)
                || consumers(path.last).isEmpty()
                || path.step.filter(step -> !step.takesTime()).isPresent());
        return paths;
    }

    /** A token is on its way until both paths have brought it to the join, so the later of the two steps counts. */
    private void combine(Path kept, Path gone) {
        Step step = kept.step.orElseThrow();
        List<Step.Firings> later =
                Stream.concat(later(kept, gone), later(gone, kept)).toList();
        step.firings.clear();
        step.firings.addAll(later);
        steps.remove(gone.step.orElseThrow());
        kept.first.count = Expressions.call(Builtin.MAX, kept.first.count, gone.first.count);
        kept.last.count = Expressions.call(Builtin.MIN, kept.last.count, gone.last.count);
        kept.first.timedSteps = Math.max(timedSteps(kept.first), gone.first.timedSteps);
        kept.first.original = false;
        kept.last.original = false;
    }

    private static Stream<Step.Firings> later(Path path, Path other) {
        Expression behind = Expressions.binary(
                EcoreUtil.copy(path.first.count), BinaryOperator.GREATER, EcoreUtil.copy(other.first.count));
        return path.step.orElseThrow().firings.stream()
                .map(firings -> new Step.Firings(
                        firings.way(),
                        Stream.concat(firings.conditions().stream(), Stream.of(behind))
                                .toList()));
    }
}
