package org.sojourn.tests.solver.fluid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.Checks.example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;

/** The solver and the simulator, which share no numerical code, agree on every fluid example that both can take. */
class FluidAgreementTest {
    /** The first has a queue with no bound, the second settles conflicts by waiting times, and the third has its own test. */
    private static final Set<String> LEFT_OUT = Set.of("impatient-customers", "pumping-line", "one-of-each");

    static List<String> examples() throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("../../examples"))) {
            for (Path file : files.filter(each -> each.toString().endsWith(".sdes"))
                    .sorted()
                    .toList()) {
                if (Files.readString(file).contains("fluid net ")) {
                    names.add(file.getFileName().toString().replace(".sdes", ""));
                }
            }
        }
        assertTrue(names.removeAll(LEFT_OUT) && names.size() >= 7, names::toString);
        return names;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void inTheLongRun(String name) {
        assertAgree(example(name));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void atATime(String name) {
        assertAgree(example(name).withOption("at", 5.2));
    }

    private static void assertAgree(Study study) {
        Result solved = study.withOption("grid-error", 0.01).solve();
        for (MeasureValue sampled : study.withOption("seed", 1)
                .withOption("events", 100_000)
                .withOption("threads", 1)
                .simulate()
                .measures()) {
            MeasureValue computed = solved.measure(sampled.name());
            if (Double.isNaN(sampled.value())) {
                // No run has met it.
                assertTrue(computed.low() < 1e-4, computed::toString);
                continue;
            }
            double halfWidth = Math.max(sampled.high() - sampled.value(), sampled.value() - sampled.low());
            assertEquals(
                    computed.value(),
                    sampled.value(),
                    2.25 * halfWidth + computed.high() - computed.value() + 1e-7,
                    () -> computed + " against " + sampled);
        }
    }
}
