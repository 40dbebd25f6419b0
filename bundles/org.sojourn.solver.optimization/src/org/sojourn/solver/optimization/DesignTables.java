package org.sojourn.solver.optimization;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;

/** The tables in which sweeps, sensitivities and searches report. Their keys and columns are in users' files. */
public final class DesignTables {
    public static final String POINTS = "points";
    public static final String BEST = "best";
    public static final String EVALUATIONS = "evaluations";
    public static final String SENSITIVITIES = "sensitivities";

    /** The phase of an evaluation that is not a full one. */
    public static final String FIRST_PHASE = "first phase";

    private static final String SET_APART = " (parameter)";
    private static final Set<String> RESERVED = Set.of(
            "measure",
            "time",
            "value",
            "error",
            "low",
            "high",
            Table.VERDICT,
            "evaluation",
            "phase",
            "feasible",
            "improves");

    /** One measure at one point, which is given by the values of the parameters. */
    public record Entry(List<Object> point, Estimate estimate) {}

    private DesignTables() {}

    /** The names of the parameters, set apart from those of the other columns. */
    public static List<String> columns(Grid grid) {
        return grid.axes().stream()
                .map(axis -> axis.name() + (RESERVED.contains(axis.name()) ? SET_APART : ""))
                .toList();
    }

    public static String parameterOf(String column) {
        return RESERVED.stream()
                .filter(name -> column.equals(name + SET_APART))
                .findFirst()
                .orElse(column);
    }

    /** A tidy table: a column for each parameter, and a row for each entry. */
    public static Table tidy(String key, String title, Grid grid, List<Entry> entries) {
        boolean timed = entries.stream().anyMatch(entry -> entry.estimate.time().isPresent());
        boolean solved =
                entries.stream().allMatch(entry -> entry.estimate.uncertainty() instanceof Estimate.ErrorBound);
        List<String> columns = new ArrayList<>(columns(grid));
        columns.addAll(timed ? List.of("measure", "time", "value") : List.of("measure", "value"));
        columns.addAll(solved ? List.of("error", Table.VERDICT) : List.of("low", "high", Table.VERDICT));
        List<List<Object>> rows = new ArrayList<>();
        for (Entry entry : entries) {
            Estimate estimate = entry.estimate;
            List<Object> row = new ArrayList<>(entry.point);
            row.add(estimate.name());
            if (timed) {
                row.add(estimate.time().orElse(Double.NaN));
            }
            row.add(estimate.value());
            row.addAll(
                    solved
                            ? List.of(((Estimate.ErrorBound) estimate.uncertainty()).error())
                            : List.of(estimate.low(), estimate.high()));
            row.add(estimate.accurate());
            rows.add(row);
        }
        return new Table(key, title, columns, rows);
    }

    /** The columns of a tidy table that are parameters. */
    public static List<String> parameters(Table tidy) {
        return tidy.columns().subList(0, tidy.columns().indexOf("measure"));
    }

    /** Reads a tidy table back. */
    public static List<Entry> entries(Table tidy) {
        int measure = parameters(tidy).size();
        int value = tidy.columns().indexOf("value");
        boolean solved = tidy.columns().contains("error");
        return tidy.rows().stream()
                .map(row -> new Entry(
                        row.subList(0, measure),
                        new Estimate(
                                (String) row.get(measure),
                                value > measure + 1
                                        ? OptionalDouble.of((Double) row.get(measure + 1))
                                        : OptionalDouble.empty(),
                                (Double) row.get(value),
                                solved
                                        ? new Estimate.ErrorBound((Double) row.get(value + 1))
                                        : new Estimate.ConfidenceInterval(
                                                (Double) row.get(value + 1), (Double) row.get(value + 2)),
                                (Boolean) row.get(row.size() - 1))))
                .toList();
    }

    public static Optional<Table> find(Report report, String key) {
        return report.tables().stream().filter(table -> table.key().equals(key)).findFirst();
    }
}
