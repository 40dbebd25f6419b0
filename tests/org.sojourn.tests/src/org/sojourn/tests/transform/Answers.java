package org.sojourn.tests.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.run.Analyses;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.run.Request;

/** Analyses models that are given as text. */
public final class Answers {
    public static final Path EXAMPLES = Path.of("../../examples");

    private Answers() {}

    public static Document parse(String text) {
        return Document.parse(text, Path.of("model.sdes"));
    }

    /** @param options names and values in turn */
    public static Report run(String analysis, Document document, String... options) {
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < options.length; i += 2) {
            given.put(options[i], options[i + 1]);
        }
        return new Request(Analyses.named(analysis), Optional.empty(), Map.of(), List.of(), given)
                .run(document, Monitor.SILENT)
                .report();
    }

    public static double[] values(Report report) {
        return report.estimates().stream().mapToDouble(Estimate::value).toArray();
    }

    public static double[] solve(String text, String... options) {
        return values(run("solve", parse(text), options));
    }

    public static void assertSolves(String text, double... expected) {
        assertClose(expected, solve(text), 1e-8);
    }

    /** The tolerance is relative, but for values that are 0 within rounding. */
    public static void assertClose(double[] expected, double[] found, double tolerance) {
        assertEquals(expected.length, found.length);
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], found[i], tolerance * Math.abs(expected[i]) + 1e-13, "measure " + (i + 1));
        }
    }

    public static void assertRefused(String part, Runnable work) {
        String message = assertThrows(ModelException.class, work::run).getMessage();
        assertTrue(message.contains(part), message);
    }

    public static void assertWarns(String part, List<Diagnostic> diagnostics) {
        assertTrue(diagnostics.stream().anyMatch(each -> each.message().contains(part)), diagnostics::toString);
    }

    public static Document converted(Document document, Conversion form) {
        return parse(form.write(document, Optional.empty()));
    }
}
