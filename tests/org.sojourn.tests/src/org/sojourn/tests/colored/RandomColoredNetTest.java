package org.sojourn.tests.colored;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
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
        String text = new RandomColoredNet(seed).text(ordered);
        Result solved = Study.parse(text).solve();
        Result simulated = Study.parse(text)
                .withOption("seed", seed)
                .withOption("events", 400_000)
                .simulate();
        solved.measures().forEach(measure -> Checks.assertCovers(measure.value(), simulated.measure(measure.name())));
        Conversion form = ordered || seed < 2 ? Conversion.SDES : Conversion.NET;
        Result converted = Study.parse(form.write(Document.parse(text, Path.of("random.sdes")), Optional.empty()))
                .solve();
        solved.measures()
                .forEach(measure -> assertEquals(
                        measure.value(), converted.value(measure.name()), 1e-8, () -> form + " of " + text));
    }
}
