package org.sojourn.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Findings;

/** Findings for people to read. A value is shown to the digits that its error leaves. */
public final class TextReport {
    public static final String NOT_RELIABLE = "NOT RELIABLE";

    private static final int MOST_DIGITS = 10;
    private static final int ROUGH_DIGITS = 4;
    private static final MathContext ABOVE_NOISE = new MathContext(13);

    private TextReport() {}

    static String write(Findings findings) {
        Report report = findings.report();
        StringBuilder text = new StringBuilder(heading(findings))
                .append('\n')
                .append(facts(report))
                .append('\n');
        if (!report.estimates().isEmpty()) {
            text.append('\n').append(write(estimates(report.estimates())));
        }
        report.tables().stream()
                .map(DesignText::abridged)
                .forEach(table -> text.append('\n')
                        .append(printable(table.title()))
                        .append('\n')
                        .append(table.rows().isEmpty() ? "none\n" : write(rounded(table))));
        return text.toString();
    }

    public static String heading(Findings findings) {
        String parameters = findings.parameters().entrySet().stream()
                .map(entry -> entry.getKey() + " = "
                        + (entry.getValue() instanceof Long whole ? whole : cell(entry.getValue())))
                .collect(Collectors.joining(", "));
        return printable(findings.model() + (parameters.isEmpty() ? "" : " (" + parameters + ")"));
    }

    public static String facts(Report report) {
        return "method: " + report.method()
                + factsInWords(report).entrySet().stream()
                        .map(fact -> "; " + fact.getKey().replace(' ', '-') + ": " + fact.getValue())
                        .collect(Collectors.joining());
    }

    /** By their keys as words, such as "warm up". */
    public static Map<String, String> factsInWords(Report report) {
        Map<String, String> words = new LinkedHashMap<>();
        report.facts()
                .forEach((key, value) ->
                        words.put(key.replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT), cell(value)));
        return words;
    }

    /** Whether a row of a {@link #rounded} table of results holds a value that is not reliable. */
    public static boolean isMarked(List<Object> row) {
        return row.toString().contains(NOT_RELIABLE);
    }

    /** With all cells as text. Precondition: there is an estimate. */
    public static Table estimates(List<Estimate> estimates) {
        Estimate first = estimates.get(0);
        List<String> columns = new ArrayList<>(List.of(
                "measure", "value", first.uncertainty() instanceof Estimate.ErrorBound ? "error" : "interval", ""));
        first.time().ifPresent(time -> columns.add(1, "time"));
        return new Table("measures", "Measures", columns, Tables.lazily(estimates, TextReport::row));
    }

    static List<Object> row(Estimate estimate) {
        List<Object> cells = new ArrayList<>(List.of(estimate.name()));
        estimate.time().ifPresent(time -> cells.add(Wording.number(time)));
        double value = estimate.value();
        if (Double.isNaN(value)) {
            cells.addAll(List.of("unknown", ""));
        } else if (estimate.uncertainty() instanceof Estimate.ConfidenceInterval interval) {
            int digits = digits(value, interval.high() - interval.low(), 2);
            cells.add(Wording.number(value, digits));
            cells.add("[" + end(interval.low(), digits, RoundingMode.FLOOR) + ", "
                    + end(interval.high(), digits, RoundingMode.CEILING) + "]");
        } else if (Double.isNaN(estimate.high())) {
            cells.addAll(List.of(Wording.number(value, ROUGH_DIGITS), "unknown"));
        } else {
            double error = ((Estimate.ErrorBound) estimate.uncertainty()).error();
            cells.add(Wording.number(value, digits(value, error, 0)));
            cells.add(Wording.number(error, 1));
        }
        cells.add(estimate.accurate() || Double.isNaN(value) ? "" : NOT_RELIABLE);
        return cells;
    }

    /** An end of an interval is rounded outwards, so that what is printed still holds the value. */
    private static String end(double value, int digits, RoundingMode outwards) {
        return Wording.number(
                Double.isFinite(value)
                        ? new BigDecimal(value, ABOVE_NOISE)
                                .round(new MathContext(digits, outwards))
                                .doubleValue()
                        : value,
                digits);
    }

    /** A table as people read it, with numbers cut to the digits that mean something. */
    public static Table rounded(Table table) {
        return DesignText.readable(table).orElseGet(() -> cutToError(table));
    }

    /** For a table whose last column is the error of the one before. */
    private static Table cutToError(Table table) {
        int last = table.columns().size() - 1;
        if (last < 1 || !table.columns().get(last).equals("error")) {
            return table;
        }
        return new Table(table.key(), table.title(), table.columns(), Tables.lazily(table.rows(), row -> {
            List<Object> cells = new ArrayList<>(row);
            if (row.get(last - 1) instanceof Double value && row.get(last) instanceof Double error) {
                cells.set(last - 1, Wording.number(value, digits(value, error, 1)));
                cells.set(last, Wording.number(error, 1));
            }
            return cells;
        }));
    }

    private static int digits(double value, double error, int extra) {
        double certain = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error));
        return Double.isNaN(certain) ? MOST_DIGITS : (int) Math.max(2, Math.min(MOST_DIGITS, certain + extra));
    }

    static String write(Table table) {
        List<List<String>> lines = new ArrayList<>(List.of(table.columns()));
        table.rows()
                .forEach(row -> lines.add(row.stream()
                        .map(TextReport::cell)
                        .map(TextReport::printable)
                        .toList()));
        int[] widths = IntStream.range(0, table.columns().size())
                .map(c -> lines.stream()
                        .mapToInt(line -> line.get(c).length())
                        .max()
                        .orElse(0))
                .toArray();
        return lines.stream()
                .map(line -> IntStream.range(0, widths.length)
                                .mapToObj(c -> line.get(c)
                                        + " ".repeat(widths[c] - line.get(c).length()))
                                .collect(Collectors.joining("  "))
                                .stripTrailing()
                        + "\n")
                .collect(Collectors.joining());
    }

    public static String cell(Object value) {
        return value instanceof Double number ? Wording.number(number) : value.toString();
    }

    /** A name must not be able to steer the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "\uFFFD");
    }
}
