package org.sojourn.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.diagnostic.ModelException;

/** Short ways to analyse a net that is given as text, and to compare what comes out. */
public final class Checks {
    private Checks() {}

    public static Study net(String declarations) {
        return Study.parse("net Test {\n" + declarations + "}");
    }

    public static Study example(String name) {
        return Study.load(Path.of("../../examples", name + ".sdes"));
    }

    /** The value is as accurate as the solver aims at, and its own error estimate is honest. */
    public static void assertSolved(double expected, MeasureValue actual) {
        assertTrue(actual.isAccurate(), actual::toString);
        assertEquals(expected, actual.value(), 1e-8 * Math.abs(expected), actual::toString);
        assertEquals(
                expected,
                actual.value(),
                actual.high() - actual.value() + 1e-13 * Math.abs(expected),
                actual::toString);
    }

    public static void assertSolved(double expected, Study study, String measure) {
        assertSolved(expected, study.withMeasure("it", measure).solve().measure("it"));
    }

    /** Within 2.25 half-widths of a 95% interval, which chance exceeds about once in 100,000 times. */
    public static void assertCovers(double expected, MeasureValue actual) {
        double halfWidth = Math.max(actual.high() - actual.value(), actual.value() - actual.low());
        assertEquals(expected, actual.value(), 2.25 * halfWidth + 1e-9 * Math.abs(expected), actual::toString);
    }

    public static void assertSimulated(double expected, Study study, String measure) {
        MeasureValue actual = study.withMeasure("it", measure)
                .withOption("seed", 1)
                .simulate()
                .measure("it");
        assertTrue(actual.isAccurate(), actual::toString);
        assertCovers(expected, actual);
    }

    public static void assertRefused(String pattern, Runnable analysis) {
        assertMatches(pattern, assertThrows(ModelException.class, analysis::run).getMessage());
    }

    public static void assertSays(String pattern, Result result) {
        assertMatches(pattern, result.diagnostics().toString());
    }

    public static void assertMatches(String pattern, String text) {
        assertTrue(
                Pattern.compile(pattern, Pattern.DOTALL).matcher(text).find(),
                () -> "no /" + pattern + "/ in: " + text);
    }

    /** A number from the row of a table of the JSON form that has a value in a column. */
    public static double cell(Result result, String table, String column, String key, String wanted) {
        return JsonParser.parseString(result.toJson()).getAsJsonObject().getAsJsonArray(table).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(row -> row.get(column).getAsString().equals(key))
                .findFirst()
                .orElseThrow()
                .get(wanted)
                .getAsDouble();
    }
}
