package org.sojourn.solver.optimization.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.optimization.Grid;
import org.sojourn.solver.optimization.Varied;

/**
 * Compass search: goes to the best neighbour along one variable, and halves its steps where there is none. Before that,
 * it tries a few moves along two variables, which follow a ridge or the edge of a constraint.
 * It ends at a point that no next neighbour beats, or where the noise hides all differences.
 */
record Descent(Grid grid, Scoring scoring) {
    /** The first steps are the ranges divided by this. */
    private static final int FIRST_STEPS = 8;

    /** A double move takes one single move whole, and some of this many parts of another. */
    private static final int PARTS = 32;

    private record Move(int axis, Score score) {}

    static List<Integer> moved(List<Integer> point, int axis, int position) {
        List<Integer> next = new ArrayList<>(point);
        next.set(axis, position);
        return List.copyOf(next);
    }

    void from(Score start) {
        Score here = start;
        int[] steps = grid.axes().stream()
                .mapToInt(axis -> axis.ordered() ? Math.max(1, axis.size() / FIRST_STEPS) : 1)
                .toArray();
        while (scoring.mayGoOn()) {
            Score centre = here;
            List<Move> moves = singles(centre, steps);
            Optional<Score> better = better(moves.stream().map(Move::score).toList(), centre)
                    .or(() -> better(scoring.of(doubles(centre, moves)), centre))
                    .or(() -> better(scoring.of(alongRidge(moves)), centre));
            if (better.isPresent()) {
                here = better.orElseThrow();
            } else if (IntStream.of(steps).allMatch(step -> step == 1)
                    || centre.isNoisy() && moves.stream().allMatch(move -> move.score.rivals(centre))) {
                break;
            } else {
                Arrays.setAll(steps, axis -> Math.max(1, steps[axis] / 2));
            }
        }
    }

    private static Optional<Score> better(List<Score> scores, Score than) {
        return scores.stream().min(Score.ORDER).filter(best -> best.beats(than));
    }

    private List<Move> singles(Score centre, int[] steps) {
        List<Integer> axes = new ArrayList<>();
        List<List<Integer>> points = new ArrayList<>();
        for (int axis = 0; axis < steps.length; axis++) {
            Varied varied = grid.axes().get(axis);
            int at = centre.point().get(axis);
            IntStream positions = varied.ordered()
                    ? IntStream.of(Math.max(0, at - steps[axis]), Math.min(varied.size() - 1, at + steps[axis]))
                    : IntStream.range(0, varied.size());
            for (int position : positions.filter(other -> other != at).toArray()) {
                axes.add(axis);
                points.add(moved(centre.point(), axis, position));
            }
        }
        List<Score> scores = scoring.of(points);
        return IntStream.range(0, axes.size())
                .mapToObj(i -> new Move(axes.get(i), scores.get(i)))
                .toList();
    }

    private List<List<Integer>> doubles(Score centre, List<Move> moves) {
        List<Move> known = moves.stream()
                .filter(move -> centre.isKnown() && move.score.isKnown())
                .toList();
        // The move that is predicted to end just inside a curved edge may end just outside.
        int tries = centre.excesses().isEmpty() ? 1 : 3;
        List<Score> predicted = new ArrayList<>();
        for (Move first : known) {
            for (Move second :
                    known.stream().filter(other -> other.axis != first.axis).toList()) {
                IntStream.rangeClosed(grid.axes().get(second.axis).ordered() ? 1 : PARTS, PARTS)
                        .mapToObj(parts -> predict(centre, first.score, second, (double) parts / PARTS))
                        .filter(guess -> !guess.point().equals(first.score.point()))
                        .sorted(Score.ORDER)
                        .limit(tries)
                        .forEach(predicted::add);
            }
        }
        return predicted.stream()
                .sorted(Score.ORDER)
                .map(Score::point)
                .distinct()
                .limit((long) tries * grid.axes().size())
                .toList();
    }

    /** On a ridge a variable loses whichever way it moves alone, so the two whose best moves lose most are moved together. */
    private static List<List<Integer>> alongRidge(List<Move> moves) {
        List<List<Move>> steepest = moves.stream()
                .filter(move -> move.score.isKnown())
                .collect(Collectors.groupingBy(Move::axis, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingDouble(own -> -own.stream()
                        .mapToDouble(move -> move.score.cost().value())
                        .min()
                        .orElseThrow()))
                .map(own -> own.stream()
                        .sorted(Comparator.comparing(Move::score, Score.ORDER))
                        .limit(2)
                        .toList())
                .toList();
        return steepest.size() < 2
                ? List.of()
                : steepest.get(0).stream()
                        .flatMap(first -> steepest.get(1).stream()
                                .map(second -> moved(
                                        first.score.point(),
                                        second.axis,
                                        second.score.point().get(second.axis))))
                        .toList();
    }

    /** The score of one move and a part of another, if their effects add up. */
    private static Score predict(Score centre, Score first, Move second, double share) {
        int at = centre.point().get(second.axis);
        int whole = second.score.point().get(second.axis) - at;
        int part = (int) Math.round(share * whole);
        Function<Function<Score, Ball>, Ball> sum =
                term -> Ball.exact(term.apply(first).value()
                        + (term.apply(second.score).value() - term.apply(centre).value()) * part / whole);
        return new Score(
                moved(first.point(), second.axis, at + part),
                sum.apply(Score::cost),
                IntStream.range(0, centre.excesses().size())
                        .mapToObj(i -> sum.apply(score -> score.excesses().get(i)))
                        .toList(),
                List.of(),
                centre.result());
    }
}
