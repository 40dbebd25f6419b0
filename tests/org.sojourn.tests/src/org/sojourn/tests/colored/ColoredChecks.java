package org.sojourn.tests.colored;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.tests.Checks;

/** Short ways to check a coloured net in all its forms. */
final class ColoredChecks {
    private ColoredChecks() {}

    static String text(String declarations) {
        return "colored net Test {\n" + declarations + "}";
    }

    static Study net(String declarations) {
        return Study.parse(text(declarations));
    }

    static String converted(String text, Conversion form) {
        return form.write(Document.parse(text, Path.of("test.sdes")), Optional.empty());
    }

    /** The solution, the simulation, and the solutions of the written unfolding and of the written SDES. */
    static void assertAllForms(double expected, String declarations, String measure) {
        String text = text(declarations + "measure it = " + measure + ";");
        Checks.assertSolved(expected, Study.parse(text).solve().measure("it"));
        Checks.assertCovers(
                expected,
                Study.parse(text)
                        .withOption("seed", 1)
                        .withOption("events", 100_000)
                        .simulate()
                        .measure("it"));
        for (Conversion form : List.of(Conversion.NET, Conversion.SDES)) {
            String written = converted(text, form);
            assertEquals(expected, Study.parse(written).solve().value("it"), 1e-8, written);
        }
    }
}
