package org.sojourn.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.optimization.DesignTables;
import org.sojourn.solver.optimization.sensitivity.Sensitivity;

/** The tables of sweeps, sensitivities and searches, in the forms that people read best. */
final class DesignText {
    /** More measures than this do not fit side by side. */
    private static final int MOST_COLUMNS = 8;

    private DesignText() {}

    /** Nothing for a table of another analysis. */
    static Optional<Table> readable(Table table) {
        return switch (table.key()) {
            case DesignTables.POINTS, DesignTables.BEST -> Optional.of(points(table));
            case DesignTables.SENSITIVITIES -> Optional.of(sensitivities(table));
            case DesignTables.EVALUATIONS -> Optional.of(evaluations(table));
            default -> Optional.empty();
        };
    }

    /** Of a search, only the steps forward of its full evaluations are worth printing. */
    static Table abridged(Table table) {
        if (!table.key().equals(DesignTables.EVALUATIONS)) {
            return table;
        }
        int improves = table.columns().indexOf("improves");
        Map<Boolean, List<List<Object>>> byFirstPhase = table.rows().stream()
                .filter(row -> (Boolean) row.get(improves))
                .collect(Collectors.partitioningBy(row -> row.get(1).equals(DesignTables.FIRST_PHASE)));
        List<List<Object>> first = byFirstPhase.get(true);
        return new Table(
                table.key(),
                "Steps forward",
                table.columns(),
                Stream.concat(first.stream().skip(Math.max(0, first.size() - 1)), byFirstPhase.get(false).stream())
                        .toList());
    }

    /** A row for each point and time, with the measures side by side if they are few. */
    private static Table points(Table tidy) {
        List<DesignTables.Entry> entries = DesignTables.entries(tidy);
        List<String> measures = entries.stream()
                .map(entry -> entry.estimate().name())
                .distinct()
                .toList();
        boolean wide = measures.size() <= MOST_COLUMNS;
        Map<List<Object>, Map<String, Estimate>> rows = new LinkedHashMap<>();
        for (DesignTables.Entry entry : entries) {
            List<Object> start = entry.point().stream()
                    .<Object>map(TextReport::cell)
                    .collect(Collectors.toCollection(ArrayList::new));
            entry.estimate().time().ifPresent(start::add);
            if (!wide) {
                start.add(entry.estimate().name());
            }
            rows.computeIfAbsent(start, key -> new HashMap<>())
                    .put(wide ? entry.estimate().name() : "value", entry.estimate());
        }
        List<String> values = wide ? measures : List.of("value");
        List<String> columns = new ArrayList<>(DesignTables.parameters(tidy));
        tidy.columns().stream().filter("time"::equals).forEach(columns::add);
        columns.addAll(wide ? measures : List.of("measure", "value"));
        return new Table(
                tidy.key(),
                tidy.title(),
                columns,
                Tables.lazily(
                        List.copyOf(rows.entrySet()),
                        row -> Stream.<Object>concat(
                                        row.getKey().stream(),
                                        values.stream()
                                                .map(name -> Optional.ofNullable(
                                                                row.getValue().get(name))
                                                        .map(DesignText::cell)
                                                        .orElse("")))
                                .toList()));
    }

    private static String cell(Estimate estimate) {
        List<Object> row = TextReport.row(estimate);
        int value = row.size() - 3;
        boolean interval = estimate.uncertainty() instanceof Estimate.ConfidenceInterval;
        return Stream.of(row.get(value), interval ? row.get(value + 1) : "", row.get(value + 2))
                .map(Object::toString)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private static Table sensitivities(Table table) {
        List<String> columns = new ArrayList<>(table.columns());
        columns.set(columns.size() - 1, "");
        return new Table(table.key(), table.title(), columns, Tables.lazily(Sensitivity.of(table), each -> {
            List<Object> row = new ArrayList<>(TextReport.row(each.asEstimate()));
            row.set(0, each.measure());
            row.addAll(
                    row.size() - 3,
                    List.of(
                            each.parameter(),
                            Double.isNaN(each.elasticity()) ? "" : Wording.number(each.elasticity(), 4)));
            return row;
        }));
    }

    private static Table evaluations(Table table) {
        int value = table.columns().indexOf("value");
        List<String> columns = new ArrayList<>(table.columns().subList(0, value + 1));
        columns.add("");
        return new Table(table.key(), table.title(), columns, Tables.lazily(table.rows(), row -> {
            List<Object> cells = new ArrayList<>(row.subList(0, value));
            double found = (Double) row.get(value);
            cells.add(Double.isNaN(found) ? "unknown" : Wording.number(found, 6));
            cells.add(
                    Double.isNaN(found) || (Boolean) row.get(table.columns().indexOf("feasible"))
                            ? ""
                            : "not feasible");
            return cells;
        }));
    }
}
