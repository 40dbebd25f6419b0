package org.sojourn.exchange.csv;

import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes lines of CSV. */
public final class CsvLines {
    private CsvLines() {}

    /** A text that a spreadsheet would run as a formula gets an apostrophe in front; an undefined number is blank. */
    public static String line(List<?> cells) {
        return CSVFormat.DEFAULT.format(cells.stream().map(CsvLines::cell).toArray()) + "\n";
    }

    private static Object cell(Object value) {
        if (value instanceof String text) {
            return text.isEmpty() ? null : text.matches("(?s)\\s*[=+\\-@].*|[\t\r].*") ? "'" + text : text;
        }
        return value instanceof Double number && number.isNaN() ? null : value;
    }
}
