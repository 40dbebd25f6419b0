package org.sojourn.picture.report;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.support.Wording;
import org.sojourn.report.TextReport;

/** Tables in a report. */
final class HtmlTables {
    private static final int MOST_ROWS = 2000;
    private static final int MOST_UNSCROLLED = 40;
    private static final Pattern NUMERIC = Pattern.compile("(?s)\\[?-?\\d.*|unknown|undefined|-?infinite|");

    private HtmlTables() {}

    /** @param doubtful which rows are marked as not reliable */
    static void write(Html page, Table table, IntPredicate doubtful) {
        if (table.rows().isEmpty()) {
            page.element("p class=\"muted\"", "None.");
            return;
        }
        List<List<String>> rows = table.rows().stream()
                .limit(MOST_ROWS)
                .map(row -> row.stream().map(TextReport::cell).toList())
                .toList();
        List<String> alignment = IntStream.range(0, table.columns().size())
                .mapToObj(column -> rows.stream()
                                .allMatch(
                                        row -> NUMERIC.matcher(row.get(column)).matches())
                        ? " class=\"number\""
                        : "")
                .toList();
        page.within(
                rows.size() > MOST_UNSCROLLED ? "div class=\"long\"" : "div class=\"table\"",
                () -> page.within("table", () -> {
                    page.within("thead", () -> row(page, "tr", "th", table.columns(), alignment));
                    page.within(
                            "tbody",
                            () -> IntStream.range(0, rows.size())
                                    .forEach(row -> row(
                                            page,
                                            doubtful.test(row) ? "tr class=\"doubtful\"" : "tr",
                                            "td",
                                            rows.get(row),
                                            alignment)));
                }));
        if (table.rows().size() > MOST_ROWS) {
            page.element(
                    "p class=\"muted\"",
                    "The first " + Wording.count(MOST_ROWS, "row")
                            + " are shown. With --format json, the command gives all "
                            + Wording.count(table.rows().size(), "row") + ".");
        }
    }

    private static void row(Html page, String rowTag, String cellTag, List<String> cells, List<String> alignment) {
        page.within(
                rowTag,
                () -> IntStream.range(0, cells.size())
                        .forEach(column -> page.element(cellTag + alignment.get(column), cells.get(column))));
    }

    /** Names with their values. */
    static void write(Html page, Map<String, String> values) {
        page.within(
                "dl",
                () -> values.forEach((name, value) -> page.element("dt", name).element("dd", value)));
    }
}
