package org.sojourn.ui.launch.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Table;
import org.sojourn.report.Comparison;
import org.sojourn.report.Tables;
import org.sojourn.report.TextReport;
import org.sojourn.run.Findings;

/**
 * One tab of tables in the Results view.
 *
 * @param shown with numbers rounded for reading
 * @param exact with numbers at full precision
 * @param doubtful which rows are not reliable
 */
record Sheet(String title, Table shown, Supplier<Table> exact, IntPredicate doubtful) {
    /** @param finished false while estimates are still converging, and so are not marked as unreliable */
    static List<Sheet> of(List<Findings> runs, boolean finished) {
        List<Sheet> sheets = new ArrayList<>();
        if (runs.stream().anyMatch(run -> !run.report().estimates().isEmpty())) {
            sheets.add(runs.size() == 1 ? measures(runs.get(0), finished) : measures(new Comparison(runs)));
        }
        for (int run = 0; run < runs.size(); run++) {
            for (Table table : runs.get(run).report().tables()) {
                String letter = runs.size() > 1 ? Comparison.letter(run) + ": " : "";
                Table shown = TextReport.rounded(table);
                sheets.add(
                        runs.size() == 1 && table.holdsResults() ? 0 : sheets.size(),
                        new Sheet(
                                letter + table.title(),
                                shown,
                                () -> table,
                                row -> finished
                                        && table.holdsResults()
                                        && TextReport.isMarked(shown.rows().get(row))));
            }
        }
        return sheets;
    }

    private static Sheet measures(Comparison comparison) {
        return new Sheet("Measures", comparison.text(), comparison::exact, row -> !comparison.isAccurate(row));
    }

    private static Sheet measures(Findings run, boolean finished) {
        List<Estimate> estimates = run.report().estimates();
        Table text = TextReport.estimates(estimates);
        boolean marks = finished && !run.report().isAccurate();
        // The verdict goes beside the value, where a narrow view cannot hide it.
        int verdict = text.columns().size() - 1;
        List<List<Object>> rows = Tables.lazily(text.rows(), row -> {
            List<Object> cells = new ArrayList<>(row.subList(0, verdict));
            if (marks) {
                cells.set(verdict - 2, (row.get(verdict - 2) + " " + row.get(verdict)).strip());
            }
            return cells;
        });
        return new Sheet(
                "Measures",
                new Table(text.key(), text.title(), text.columns().subList(0, verdict), rows),
                () -> Tables.ofEstimates(estimates),
                row -> marks && !estimates.get(row).accurate());
    }

    String cell(int row, int column) {
        return TextReport.cell(shown.rows().get(row).get(column));
    }
}
