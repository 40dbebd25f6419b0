package org.sojourn.solver.optimization.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.solver.optimization.Grid;
import org.sojourn.solver.optimization.Varied;

/** The strategies that lead to a winner. The two phases are those of Zimmermann 2008, Sect. 10.2. */
final class Search {
    /** The names are those that {@code --strategy} takes. */
    enum Strategy {
        AUTO,
        TWO_PHASE,
        ANNEALING,
        GRID
    }

    /** How many of the first phase's best are evaluated fully, since its very best may have been lucky. */
    private static final int HANDED_ON = 3;

    private static final int FINALISTS = 5;
    private static final int GRID_POINTS_AT_ONCE = 32;

    private final Grid grid;
    private final Judge judge;
    private final SplittableRandom random;
    private final BooleanSupplier hasBudget;
    private final List<List<Integer>> sample;

    /** @param own the values of the parameters in the model, which are among the points to begin with */
    Search(Grid grid, Map<String, Object> own, Judge judge, long seed, BooleanSupplier hasBudget) {
        this.grid = grid;
        this.judge = judge;
        this.random = new SplittableRandom(~seed);
        this.hasBudget = hasBudget;
        this.sample = Stream.concat(
                        Stream.of(grid.axes().stream()
                                .map(axis -> nearest(axis, own.get(axis.name())))
                                .toList()),
                        IntStream.range(0, 3 + 2 * grid.axes().size())
                                .mapToObj(i -> grid.axes().stream()
                                        .map(axis -> random.nextInt(axis.size()))
                                        .toList()))
                .toList();
    }

    private static int nearest(Varied axis, Object value) {
        return IntStream.range(0, axis.size())
                .boxed()
                .min(Comparator.comparingDouble(position -> value instanceof Number wanted
                        ? Math.abs(((Number) axis.values().get(position)).doubleValue() - wanted.doubleValue())
                        : value.equals(axis.values().get(position)) ? 0 : 1))
                .orElseThrow();
    }

    /** A few points from all over the grid. */
    List<List<Integer>> sample() {
        return sample;
    }

    /** Precondition: the strategy is not auto. */
    Score run(Strategy strategy) {
        if (strategy == Strategy.GRID) {
            List<List<Integer>> points = grid.points();
            for (int first = 0; first < points.size() && hasBudget.getAsBoolean(); first += GRID_POINTS_AT_ONCE) {
                judge.scores(points.subList(first, Math.min(points.size(), first + GRID_POINTS_AT_ONCE)), Stage.FULL);
            }
        } else if (strategy == Strategy.ANNEALING) {
            anneal(Stage.FULL, sample, Annealing.Schedule.STANDARD, spread(Stage.FULL));
        } else {
            double spread = spread(Stage.FIRST);
            anneal(Stage.FIRST, sample, Annealing.Schedule.STANDARD, spread);
            List<List<Integer>> best = judge.ranking(Stage.FIRST).stream()
                    .filter(Score::isKnown)
                    .limit(HANDED_ON)
                    .map(Score::point)
                    .toList();
            if (judge.scores(best, Stage.FULL).stream().anyMatch(Score::isFeasible)) {
                anneal(Stage.FULL, best, Annealing.Schedule.SHORT, spread);
            } else {
                // The first phase has found nothing to go on.
                anneal(
                        Stage.FULL,
                        Stream.concat(best.stream(), sample.stream()).toList(),
                        Annealing.Schedule.STANDARD,
                        spread(Stage.FULL));
            }
        }
        return runOff();
    }

    private double spread(Stage stage) {
        DoubleSummaryStatistics costs = judge.scores(sample, stage).stream()
                .mapToDouble(score -> score.cost().value())
                .filter(Double::isFinite)
                .summaryStatistics();
        return costs.getCount() == 0 ? 0 : (costs.getMax() - costs.getMin()) / 4;
    }

    private void anneal(Stage stage, List<List<Integer>> starts, Annealing.Schedule schedule, double spread) {
        Scoring scoring = new Scoring() {
            @Override
            public List<Score> of(List<List<Integer>> points) {
                return judge.scores(points, stage);
            }

            @Override
            public boolean mayGoOn() {
                return hasBudget.getAsBoolean();
            }
        };
        new Annealing(grid, scoring, schedule, random).from(Collections.min(scoring.of(starts), Score.ORDER), spread);
        new Descent(grid, scoring).from(judge.ranking(stage).get(0));
    }

    /** Those that noise may have kept from the first place get another chance; so does the best that is surely feasible. */
    private Score runOff() {
        List<Score> ranking = judge.ranking(Stage.FULL);
        Score leader = ranking.get(0);
        List<Score> finalists = Stream.concat(
                        ranking.stream().filter(score -> score.rivals(leader)).limit(FINALISTS),
                        ranking.stream()
                                .filter(score -> score.violation(1) == 0)
                                .limit(1))
                .distinct()
                .toList();
        if (finalists.size() < 2 || finalists.stream().noneMatch(Score::isNoisy)) {
            return leader;
        }
        Score winner = Collections.min(
                judge.scores(finalists.stream().map(Score::point).toList(), Stage.RUN_OFF), Score.order(1));
        return winner.isKnown() ? winner : leader;
    }
}
