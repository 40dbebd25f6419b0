package org.sojourn.exchange.csv;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.csv.CsvColumn.Cell;
import org.sojourn.model.support.Dates;

/** Reads a column of dates as a spreadsheet writes them: 2026-03-14, 14.03.2026, 14/03/2026 or 3/14/2026, each maybe with a time. */
final class CsvDates {
    private static final Pattern DATE = Pattern.compile(
            "(?i)(\\d{1,4})([./-])(\\d{1,2})\\2(\\d{1,4})(?:[ ,T]+(\\d{1,2}):(\\d\\d)(?::(\\d\\d))?[ \u202F]?([AP]M)?)?");
    private static final int YEAR_DIGITS = 4;
    private static final int MONTHS = 12;
    private static final int NOON = 12;

    private CsvDates() {}

    static List<LocalDateTime> read(List<Cell> cells) {
        List<Matcher> slashed = cells.stream()
                .map(cell -> DATE.matcher(cell.text()))
                .filter(date -> date.matches() && isAmbiguous(date))
                .toList();
        boolean dayFirst = slashed.stream().anyMatch(date -> number(date, 1) > MONTHS);
        boolean monthFirst = slashed.stream().anyMatch(date -> number(date, 3) > MONTHS);
        return cells.stream()
                .map(cell -> Dates.parse(cell.text()).orElseGet(() -> read(cell, dayFirst, monthFirst)))
                .toList();
    }

    private static boolean isAmbiguous(Matcher date) {
        return date.group(1).length() < YEAR_DIGITS && !date.group(2).equals(".");
    }

    private static LocalDateTime read(Cell cell, boolean dayFirst, boolean monthFirst) {
        Matcher date = DATE.matcher(cell.text());
        if (!date.matches()
                || date.group(1).length() != YEAR_DIGITS && date.group(4).length() != YEAR_DIGITS) {
            throw noDate(cell, "is no date with a year of four digits");
        } else if (isAmbiguous(date) && !dayFirst && !monthFirst && number(date, 1) != number(date, 3)) {
            throw noDate(cell, "could start with the day or with the month");
        }
        int hour = date.group(8) == null
                ? number(date, 5)
                : number(date, 5) % NOON + (date.group(8).equalsIgnoreCase("PM") ? NOON : 0);
        int[] order = date.group(1).length() == YEAR_DIGITS
                ? new int[] {1, 3, 4}
                : isAmbiguous(date) && !dayFirst ? new int[] {4, 1, 3} : new int[] {4, 3, 1};
        try {
            return LocalDateTime.of(
                    number(date, order[0]),
                    number(date, order[1]),
                    number(date, order[2]),
                    hour,
                    number(date, 6),
                    number(date, 7));
        } catch (DateTimeException e) {
            throw noDate(cell, "is not in the calendar");
        }
    }

    private static int number(Matcher date, int group) {
        return date.group(group) == null ? 0 : Integer.parseInt(date.group(group));
    }

    private static ModelException noDate(Cell cell, String fault) {
        return new ModelException(
                cell.location(), "'" + cell.text() + "' " + fault + "; save dates in the form " + Dates.EXAMPLE);
    }
}
