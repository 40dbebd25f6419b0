package org.sojourn.solver.optimization.search;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** Points that had too many states to be solved in a stage. */
    private final Map<Stage, List<List<Integer>>> tooLarge = new EnumMap<>(Stage.class);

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
        List<List<Integer>> open = new ArrayList<>(points);
        List<Effort.Attempt> attempts = effort.attempts(stage);
        List<List<Integer>> large = tooLarge.computeIfAbsent(stage, key -> new ArrayList<>());
        for (Effort.Attempt attempt : attempts) {
            boolean solves = attempt.analysis().equals(DesignOptions.SOLVE);
            boolean hopeful = attempt.mostStates().isPresent() && attempt == attempts.get(0);
            for (Score score : attempt(
                    open.stream()
                            .filter(point -> !hopeful || !isAtLeast(point, large))
                            .toList(),
                    attempt,
                    measures)) {
                Optional<Report> report = score.result().report();
                if (report.isPresent() || !solves || !found.containsKey(score.point())) {
                    found.put(score.point(), score);
                }
                if (solves && !score.terms().isEmpty()) {
                    solved.put(score.point(), score);
                }
                if (solves
                        ? report.isPresent()
                        : stage == Stage.FINAL
                                ? report.filter(Report::isAccurate).isPresent()
                                : score.isKnown()) {
                    open.remove(score.point());
                    if (!solves && attempts.size() > 1 && !isAtLeast(score.point(), large)) {
                        large.add(score.point());
                    }
                }
            }
        }
        return found;
    }

    /** More tokens or servers nearly always mean more states, and rates make no difference. To guess wrong costs time only. */
    private boolean isAtLeast(List<Integer> point, List<List<Integer>> others) {
        return others.stream()
                .anyMatch(other -> IntStream.range(0, point.size())
                        .allMatch(axis -> grid.axes().get(axis).isReal()
                                || (grid.axes().get(axis).ordered()
                                        ? point.get(axis) >= other.get(axis)
                                        : point.get(axis).equals(other.get(axis)))));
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
