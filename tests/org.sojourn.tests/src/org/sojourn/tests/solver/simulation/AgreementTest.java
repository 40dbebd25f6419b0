package org.sojourn.tests.solver.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;
import org.sojourn.tests.RandomNets;

/** The simulator and the solver share no numerical code, so on random nets of each class they check each other. */
class AgreementTest {
    static IntStream seeds() {
        return IntStream.range(0, 8);
    }

    private static void assertAgree(Study study, int seed, int events) {
        Result simulated =
                study.withOption("seed", seed).withOption("events", events).simulate();
        for (MeasureValue solved : study.solve().measures()) {
            MeasureValue estimate = simulated.measure(solved.name());
            assertEquals(solved.value(), solved.high(), 1e-4, solved::toString);
            if (Double.isNaN(estimate.value())) {
                assertEquals(0, solved.value(), 1e-3, solved::toString);
            } else {
                Checks.assertCovers(solved.value(), estimate);
            }
        }
    }

    private static void assertAgreeAlways(String net, int seed) {
        assertAgree(RandomNets.measured(net), seed, 400_000);
        assertAgree(
                Checks.net(net)
                        .withOption("at", 2.5)
                        .withMeasure("level", "E{#P1 + #P3}")
                        .withMeasure("area", "accumulated{#P2}")
                        .withMeasure("count", "firings{ring2} + firings{instant0}")
                        .withMeasure("ever", "reached{#P3 == 2}"),
                seed,
                200_000);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onMarkovianNets(int seed) {
        String net = new RandomNets(seed).markovian();
        assertAgreeAlways(net, seed);
        assertAgree(
                Checks.net(net).withOption("at", 1).withMeasure("rate", "TP{instant0} + TP{instant1} + TP{ring0}"),
                seed,
                200_000);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onRegenerativeNets(int seed) {
        assertAgreeAlways(
                new RandomNets(100 + seed)
                        .withOneGeneral("0.5", "uniform(0, 1)", "0.25 + triangular(0, 0.25, 1)", "weibull(2, 0.5)"),
                seed);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onPhaseTypeNets(int seed) {
        assertAgreeAlways(
                new RandomNets(200 + seed)
                        .withMany(
                                false,
                                "erlang(2, mean = 1)",
                                "hyperexponential([0.5, 0.5], [1, 4])",
                                "coxian([3, 1], [0.4])"),
                seed);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onDiscreteTimeNets(int seed) {
        assertAgreeAlways(
                new RandomNets(300 + seed)
                        .withMany(
                                true,
                                "0.5",
                                "1",
                                "geometric(0.5, 0.5)",
                                "geometric(0.7, 0.5)",
                                "discrete([0.5, 1], [1, 2])"),
                seed);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void withSplittingAndWithControls(int seed) {
        Study study = Checks.net(new RandomNets(400 + seed).withOneGeneral("0.5", "uniform(0, 1)"))
                .withMeasure("it", "P{#P2 + #P3 >= 3}");
        for (Study variant : List.of(study, study.withOption("at", 2))) {
            double exact = variant.solve().value("it");
            Study seeded = variant.withOption("seed", seed).withOption("events", 600_000);
            for (Study method : List.of(seeded.withOption("rare", "it"), seeded.withOption("control", "auto"))) {
                MeasureValue estimate = method.simulate().measure("it");
                if (exact > 0) {
                    Checks.assertCovers(exact, estimate);
                } else {
                    assertEquals(Double.NaN, estimate.value());
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onNetsThatAreApproximated(int seed) {
        Study study = RandomNets.measured(new RandomNets(500 + seed)
                .withMany(false, "0.8", "uniform(0, 1)")
                .replace("servers 2", ""));
        Result simulated =
                study.withOption("seed", seed).withOption("events", 400_000).simulate();
        for (MeasureValue approximated : study.withOption("order", 6).solve().measures()) {
            MeasureValue estimate = simulated.measure(approximated.name());
            assertEquals(
                    estimate.value(),
                    approximated.value(),
                    approximated.high() - approximated.value() + 2.25 * (estimate.high() - estimate.value()));
        }
    }
}
