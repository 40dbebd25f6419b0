package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;

/** The course of a search, and its values along each variable. Each phase has an ink. */
final class SearchCharts {
    /** So many of the worst points are left out, since they would flatten the rest. */
    private static final double LEFT_OUT = 0.1;

    private static final int ENOUGH_TO_CUT = 30;

    private final Table table;
    private final String objective;
    private final int value;
    private final List<String> phases;
    private final List<List<Object>> shown;
    private final List<String> notes = new ArrayList<>();

    SearchCharts(Table table, Report report) {
        this.table = table;
        boolean maximises = report.facts().containsKey("maximize");
        this.objective = String.valueOf(report.facts().get(maximises ? "maximize" : "minimize"));
        this.value = table.columns().indexOf("value");
        this.phases =
                table.rows().stream().map(row -> (String) row.get(1)).distinct().toList();
        ToDoubleFunction<List<Object>> merit = row -> (maximises ? 1 : -1) * (Double) row.get(value);
        double[] merits = table.rows().stream()
                .mapToDouble(merit)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double least = Math.min(
                merits.length < ENOUGH_TO_CUT ? Double.NEGATIVE_INFINITY : merits[(int) (LEFT_OUT * merits.length)],
                table.rows().stream()
                        .filter(row -> is(row, "feasible"))
                        .mapToDouble(merit)
                        .max()
                        .orElse(Double.NEGATIVE_INFINITY));
        this.shown = table.rows().stream()
                .filter(row -> Double.isFinite(merit.applyAsDouble(row)) && merit.applyAsDouble(row) >= least)
                .toList();
        if (shown.stream().anyMatch(row -> !is(row, "feasible"))) {
            notes.add("A hollow point breaks a constraint.");
        }
        if (shown.size() < merits.length) {
            notes.add("The " + (merits.length - shown.size()) + " worst are off the scale.");
        }
    }

    private boolean is(List<Object> row, String column) {
        return (Boolean) row.get(table.columns().indexOf(column));
    }

    List<Chart> all() {
        if (shown.isEmpty()) {
            return List.of();
        }
        String note = String.join(" ", notes);
        return List.of(
                new Chart(
                        "Progress",
                        phases,
                        List.of(panel(0, true)),
                        List.of(("A line follows the best of each phase. " + note).strip())),
                new Chart(
                        "Variables",
                        phases,
                        IntStream.range(2, value)
                                .mapToObj(column -> panel(column, false))
                                .toList(),
                        note.isEmpty() ? List.of() : List.of(note)));
    }

    private Panel panel(int across, boolean followsBest) {
        List<ScatterPanel.Dot> dots = shown.stream()
                .map(row -> new ScatterPanel.Dot(
                        SweepCharts.number(row.get(across)),
                        (Double) row.get(value),
                        phases.indexOf(row.get(1)),
                        is(row, "feasible"),
                        followsBest && is(row, "improves") && is(row, "feasible")))
                .toList();
        return new ScatterPanel(
                objective,
                table.columns().get(across),
                shown.get(0).get(across) instanceof Double ? Axis.Kind.LINEAR : Axis.Kind.WHOLE,
                dots);
    }
}
