package org.sojourn.solver.optimization.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.optimization.DesignTables;
import org.sojourn.solver.optimization.Grid;
import org.sojourn.solver.optimization.Interims;

/** The course of a search, which it shows while it goes on. */
final class SearchLog {
    private final Grid grid;
    private final Objective objective;
    private final long seed;
    private final Monitor monitor;
    private final Interims interims;
    private final List<List<Object>> rows = new ArrayList<>();
    private final Map<Stage, Score> best = new EnumMap<>(Stage.class);
    private long rough;
    private long full;
    private long failed;
    private Optional<Score> firstFailure = Optional.empty();

    SearchLog(Grid grid, Objective objective, long seed, Monitor monitor) {
        this.grid = grid;
        this.objective = objective;
        this.seed = seed;
        this.monitor = monitor;
        this.interims = new Interims(monitor);
    }

    /** @param evaluated false for a point that an earlier stage has solved */
    void add(Stage stage, Score score, boolean evaluated) {
        rough += evaluated && stage == Stage.FIRST ? 1 : 0;
        full += evaluated && stage != Stage.FIRST ? 1 : 0;
        if (!score.isKnown() && stage == Stage.FULL) {
            failed++;
            firstFailure = firstFailure.or(() -> Optional.of(score));
        }
        boolean improves = score.isKnown() && (!best.containsKey(stage) || score.beats(best.get(stage)));
        if (improves) {
            best.put(stage, score);
        }
        List<Object> row = new ArrayList<>(List.of(rows.size() + 1L, stage.words));
        row.addAll(grid.values(score.point()));
        row.addAll(score.terms().stream()
                .findFirst()
                .map(value -> List.of(value.value(), value.low(), value.high()))
                .orElse(Collections.nCopies(3, Double.NaN)));
        row.addAll(List.of(score.isFeasible(), improves));
        rows.add(row);
        monitor.progress(
                (stage == Stage.FIRST
                                ? "first phase: " + Wording.count(rough, "point")
                                : Wording.count(full, "full evaluation"))
                        + Optional.ofNullable(best.get(stage))
                                .filter(Score::isFeasible)
                                .map(leader -> "; best "
                                        + Wording.number(leader.terms().get(0).value(), 5) + " at "
                                        + grid.describe(leader.point()))
                                .orElse(""),
                Double.NaN);
        interims.offer(() -> new Report("searching", facts(), List.of(), List.of(table()), List.of()));
    }

    long fullEvaluations() {
        return full;
    }

    /** Says that some points had no value, and why the first had none. */
    Optional<Diagnostic> failures(Location model) {
        return firstFailure.map(first -> Diagnostic.warning(
                model,
                "the search found no value at " + Wording.count(failed, "point") + ", such as "
                        + grid.describe(first.point()) + ": " + reason(first)));
    }

    static String reason(Score unknown) {
        return unknown
                .result()
                .report()
                .map(Report::diagnostics)
                .orElse(unknown.result().errors())
                .stream()
                .min(Comparator.comparing(Diagnostic::severity))
                .map(Diagnostic::message)
                .orElse("a measure is undefined");
    }

    Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(objective.maximises() ? "maximize" : "minimize", objective.expression());
        facts.put("seed", seed);
        facts.put("firstPhaseEvaluations", rough);
        facts.put("fullEvaluations", full);
        return facts;
    }

    Table table() {
        List<String> columns = new ArrayList<>(List.of("evaluation", "phase"));
        columns.addAll(DesignTables.columns(grid));
        columns.addAll(List.of("value", "low", "high", "feasible", "improves"));
        return new Table(DesignTables.EVALUATIONS, "Search", columns, List.copyOf(rows));
    }
}
