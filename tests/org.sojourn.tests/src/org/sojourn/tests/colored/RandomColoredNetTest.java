package org.sojourn.tests.colored;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.tests.Checks;

/** The simulation binds tokens as it goes, the solver unfolds the SDES, and the conversion unfolds the net; all must agree. */
class RandomColoredNetTest {
    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void solutionSimulationAndUnfoldingAgree(int seed) {
        boolean ordered = seed % 4 == 3;
        assertAgreement(
                new RandomColoredNet(seed).text(ordered), seed, ordered || seed < 2 ? Conversion.SDES : Conversion.NET);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void theyAgreeWithModesAndPlansToo(int seed) {
        assertAgreement(new RandomModesNet(seed).text(), seed, seed == 0 ? Conversion.SDES : Conversion.NET);
    }

    private static void assertAgreement(String text, int seed, Conversion form) {
        Result solved = Study.parse(text).solve();
        Result simulated = Study.parse(text)
                .withOption("seed", seed)
                .withOption("events", 200_000)
                .simulate();
        // A simulation calls unknown what it has never seen.
        solved.measures().stream()
                .filter(measure -> measure.value() != 0 || !Double.isNaN(simulated.value(measure.name())))
                .forEach(measure -> Checks.assertCovers(measure.value(), simulated.measure(measure.name())));

        Result converted = Study.parse(ColoredChecks.converted(text, form)).solve();
        solved.measures()
                .forEach(measure -> assertEquals(
                        measure.value(), converted.value(measure.name()), 1e-8, () -> form + " of " + text));
    }
}
