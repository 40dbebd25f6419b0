package org.sojourn.report;

import java.util.List;
import java.util.stream.Collectors;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.exchange.csv.CsvLines;
import org.sojourn.run.Findings;

/** The forms in which findings are written. */
public enum Format {
    TABLE,
    JSON,
    CSV;

    public String write(Findings findings) {
        return switch (this) {
            case TABLE -> TextReport.write(findings);
            case JSON -> JsonReport.write(findings);
            case CSV -> csv(principal(findings.report()));
        };
    }

    public String write(Table table) {
        return switch (this) {
            case TABLE -> TextReport.write(table);
            case JSON -> JsonReport.write(table);
            case CSV -> csv(table);
        };
    }

    private static Table principal(Report report) {
        List<Table> tables = report.tables();
        return tables.stream()
                .filter(Table::holdsResults)
                .findFirst()
                .orElseGet(() -> report.estimates().isEmpty() && !tables.isEmpty()
                        ? tables.get(tables.size() - 1)
                        : Tables.ofEstimates(report.estimates()));
    }

    private static String csv(Table table) {
        return CsvLines.line(table.columns())
                + table.rows().stream().map(CsvLines::line).collect(Collectors.joining());
    }
}
