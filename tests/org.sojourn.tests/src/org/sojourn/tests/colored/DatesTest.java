package org.sojourn.tests.colored;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.tests.Checks;

/** Dates and times in tokens, and how they meet NOW. */
class DatesTest {
    private static final String ORDERS = """
colored net Orders starts "2024-02-28 06:00" {
  place Due: datetime = %s;
  transition ship: Due(d) -> after max(d, NOW) - NOW servers infinite;
  measure hours = passage{#Due == 0} / 3600;
}
""";

    @TempDir
    Path folder;

    private static double hours(Study study) {
        return study.withOption("seed", 1).withOption("events", 1000).simulate().value("hours");
    }

    private Study fromSpreadsheet(String cells) throws IOException {
        Files.writeString(folder.resolve("due.csv"), "Due\n" + cells.replace('~', '\n'));
        return Study.load(Files.writeString(folder.resolve("orders.sdes"), ORDERS.formatted("csv(\"due.csv\")")));
    }

    @Test
    void nowCountsFromTheStartAcrossALeapDay() {
        String text = ORDERS.formatted("datetime \"2024-03-01 7:30\" + 1800");
        assertEquals(50, hours(Study.parse(text)), 1e-9);
        assertEquals(50, hours(Study.parse(ColoredChecks.converted(text, Conversion.SDES))), 1e-9);
        assertEquals(50, hours(Study.parse(ColoredChecks.converted(text, Conversion.XMI))), 1e-9);
    }

    @Test
    void tokensShowTheirDates() {
        Checks.assertMatches(
                "place `A\\(2005-11-03 14:12:15\\)` = 1",
                ColoredChecks.converted(
                        ColoredChecks.text("place A: datetime = datetime \"2005-11-03T14:12:15\";"), Conversion.NET));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-01 14:00:00",
                "01.03.2024 14:00",
                "29/02/2024~01/03/2024 14:00",
                "2/29/2024~3/1/2024 2:00 PM",
                "2024/3/1 14:00"
            })
    void spreadsheetsWriteDatesInManyWays(String cells) throws IOException {
        assertEquals(56, hours(fromSpreadsheet(cells)), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "3/1/2024, day or with the month",
        "01.03.24, four digits",
        "30.02.2024, not in the calendar",
        "13/1/2024~1/13/2024, not in the calendar"
    })
    void anUnclearDateIsRefused(String cells, String message) throws IOException {
        Checks.assertRefused(message, fromSpreadsheet(cells)::simulate);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A(d + d) | added to a date must be a number",
                "A(2 * d) | subtract another date",
                "A(5) | must be a date",
                "A(NOW - d) | must be a date",
                "A(d) when d < 3 | must be a date",
                "A(d) after d | a delay must be",
                "A(datetime \"2023-02-29\") | is no date"
            })
    void datesAreNoNumbers(String output, String message) {
        Checks.assertRefused(
                message, () -> ColoredChecks.net("place A: datetime; transition t: A(d) -> " + output + ";"));
    }

    @Test
    void datesThatMeetNowWantAStart() {
        Checks.assertSays(
                "NOW starts on 1 January 1970",
                Study.parse(ORDERS.formatted("datetime \"1970-01-02\"").replaceFirst("starts \".*\"", ""))
                        .withOption("events", 1000)
                        .simulate());
    }
}
