package org.sojourn.solver.optimization.search;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.model.support.Subject;
import org.sojourn.solver.optimization.DesignOptions;
import org.sojourn.solver.optimization.Grid;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.optimization.PointResult;
import org.sojourn.solver.optimization.PointTask;
import org.sojourn.solver.optimization.Varied;

/** Scores the points of a search, each once for a stage: the result cache of Zimmermann 2008, Sect. 10.1.2. */
final class Judge {
    private final PointEvaluator evaluator;
    private final Grid grid;
    private final Objective objective;
    private final SearchLog log;
    private final Monitor monitor;
    private final Map<Stage, Map<List<Integer>, Score>> cache = new EnumMap<>(Stage.class);
    /** These hold for every stage. */
    private final Map<List<Integer>, Score> solved = new HashMap<>();

    private final Effort effort;

    Judge(PointEvaluator evaluator, Grid grid, Objective objective, Effort effort, SearchLog log, Monitor monitor) {
        this.evaluator = evaluator;
        this.grid = grid;
        this.objective = objective;
        this.effort = effort;
        this.log = log;
        this.monitor = monitor;
        Stream.of(Stage.values()).forEach(stage -> cache.put(stage, new LinkedHashMap<>()));
    }

    /** @throws ModelException if the bounds give no score for any of these points */
    void requireBounds(List<List<Integer>> points, Subject model) {
        List<Score> tried = scores(points, Stage.FIRST);
        if (tried.stream().noneMatch(Score::isKnown)) {
            throw model.error("bounds cannot be the first phase: " + SearchLog.reason(tried.get(0)));
        }
    }

    /** @throws CancellationException if the search is cancelled */
    List<Score> scores(List<List<Integer>> points, Stage stage) {
        monitor.checkCancelled();
        Map<List<Integer>, Score> known = cache.get(stage);
        List<List<Integer>> fresh = points.stream()
                .distinct()
                .filter(point -> !known.containsKey(point))
                .toList();
        Map<List<Integer>, Score> found = find(
                fresh.stream().filter(point -> !solved.containsKey(point)).toList(), stage, objective.definitions());
        for (List<Integer> point : fresh) {
            known.put(point, found.getOrDefault(point, solved.get(point)));
            log.add(stage, known.get(point), found.containsKey(point));
        }
        return points.stream().map(known::get).toList();
    }

    /** All that have been scored in a stage, the best first. */
    List<Score> ranking(Stage stage) {
        return cache.get(stage).values().stream().sorted(Score.ORDER).toList();
    }

    /** The user's own measures at a point, evaluated as the last stage does. */
    Score withAllMeasures(List<Integer> point) {
        Score score = find(List.of(point), Stage.FINAL, List.of()).get(point);
        if (score.isKnown()) {
            cache.get(Stage.FINAL).put(point, score);
            log.add(Stage.FINAL, score, true);
        }
        return score;
    }

    private Map<List<Integer>, Score> find(List<List<Integer>> points, Stage stage, List<String> measures) {
        Map<List<Integer>, Score> found = new HashMap<>();
        List<List<Integer>> open = points;
        for (Effort.Attempt attempt : effort.attempts(stage)) {
            List<List<Integer>> rest = new ArrayList<>();
            for (Score score : attempt(open, attempt, measures)) {
                boolean reported = score.result().report().isPresent();
                if (reported
                        || !found.containsKey(score.point())
                        || !attempt.analysis().equals(DesignOptions.SOLVE)) {
                    found.put(score.point(), score);
                }
                if (reported && attempt.analysis().equals(DesignOptions.SOLVE)) {
                    if (!score.terms().isEmpty()) {
                        solved.put(score.point(), score);
                    }
                } else if (stage == Stage.FINAL
                        ? !score.result().report().map(Report::isAccurate).orElse(false)
                        : !score.isKnown()) {
                    rest.add(score.point());
                }
            }
            open = rest;
        }

        return found;
    }

    private List<Score> attempt(List<List<Integer>> points, Effort.Attempt attempt, List<String> measures) {
        List<PointResult> results = evaluator.evaluateAll(
                points.stream()
                        .map(point -> new PointTask(
                                attempt.analysis(),
                                grid.settings(point),
                                measures,
                                attempt.options(),
                                attempt.mostStates()))
                        .toList(),
                grid.axes().stream().allMatch(Varied::isReal),
                monitor);
        boolean noisy = attempt.analysis().equals(DesignOptions.SIMULATE);
        return IntStream.range(0, points.size())
                .mapToObj(i -> objective.score(points.get(i), results.get(i), noisy))
                .toList();
    }
}
