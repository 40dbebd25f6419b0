package org.sojourn.report;

import java.util.stream.Collectors;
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
            case CSV ->
                csv(
                        findings.report().estimates().isEmpty()
                                        && !findings.report().tables().isEmpty()
                                ? findings.report()
                                        .tables()
                                        .get(findings.report().tables().size() - 1)
                                : Tables.ofEstimates(findings.report().estimates()));
        };
    }

    public String write(Table table) {
        return switch (this) {
            case TABLE -> TextReport.write(table);
            case JSON -> JsonReport.write(table);
            case CSV -> csv(table);
        };
    }

    private static String csv(Table table) {
        return CsvLines.line(table.columns())
                + table.rows().stream().map(CsvLines::line).collect(Collectors.joining());
    }
}
