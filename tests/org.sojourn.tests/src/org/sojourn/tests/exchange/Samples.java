package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Optional;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** The files of other tools among the examples, and short ways to vary, convert and solve them. */
final class Samples {
    static final Path FOLDER = Path.of("../../examples/other-tools");

    private Samples() {}

    /** The text with each first of a pair replaced by the second. */
    static String text(String name, String... replacements) {
        String text = TextFile.read(FOLDER.resolve(name)).value();
        for (int i = 0; i < replacements.length; i += 2) {
            assertTrue(text.contains(replacements[i]), replacements[i]);
            text = text.replace(replacements[i], replacements[i + 1]);
        }
        return text;
    }

    static Document read(String text) {
        return Document.parse(text, Path.of("text"));
    }

    static String convert(Conversion form, String text) {
        return form.write(read(text), Optional.empty());
    }

    static void assertBecomes(String part, String text) {
        String converted = convert(Conversion.TEXT, text);
        assertTrue(converted.contains(part), converted);
    }

    static void assertSays(String pattern, String text) {
        Checks.assertMatches(pattern, read(text).diagnostics().toString());
    }

    /** The mean number of machines that work, where each fails at the rate 0.1 and one mechanic takes 2 on average. */
    static double working(int machines) {
        double weight = 1;
        double total = 0;
        double sum = 0;
        for (int up = machines; up >= 0; weight *= 0.2 * up--) {
            total += weight;
            sum += up * weight;
        }
        return sum / total;
    }
}
