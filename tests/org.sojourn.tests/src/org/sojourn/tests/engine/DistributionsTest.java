package org.sojourn.tests.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

/** A transition that is always enabled is a renewal process, and its first firing shows the delay itself. */
class DistributionsTest {
    /** The delay, its mean, a time, and the probability of being at most that long: all in closed form. */
    static Stream<Object[]> delays() {
        double e = Math.E;
        return Stream.of(new Object[][] {
            {"exponential(mean = 2)", 2, 2, 1 - 1 / e},
            {"percentile(75, 3)", 3 / Math.log(4), 3, 0.75},
            {"1.5 + uniform(0, 1)", 2, 1.75, 0.25},
            {"uniform(0, 1) + uniform(0, 1)", 1, 0.5, 0.125},
            {"triangular(1, 2, 4)", 7.0 / 3, 2, 1.0 / 3},
            {"erlang(2, mean = 1)", 1, 0.5, 1 - 2 / e},
            {"erlang(2, rate = 1)", 2, 1, 1 - 2 / e},
            {"hypoexponential([1, 2])", 1.5, 1, Math.pow(1 - 1 / e, 2)},
            {"hyperexponential([0.25, 0.75], [1, 2])", 0.625, 1, 1 - 0.25 / e - 0.75 / e / e},
            {"1 + hyperexponential([0.25, 0.75], [1, 2])", 1.625, 2, 1 - 0.25 / e - 0.75 / e / e},
            {"coxian([2, 1], [0.5])", 1, 1, 1 - 1 / e},
            {"phasetype([1, 0], [[-2, 2], [0, -1]])", 1.5, 1, Math.pow(1 - 1 / e, 2)},
            {"gamma(0.5, scale = 2)", 1, 1, 0.6826894921370859},
            {"weibull(2, 1)", Math.sqrt(Math.PI) / 2, 1, 1 - 1 / e},
            {"lognormal(mu = 0, sigma = 0.5)", Math.exp(0.125), 1, 0.5},
            {"lognormal(mean = 2, sd = 1.5)", 2, 1.6, 0.5},
            {"normal(0, 1)", Math.sqrt(2 / Math.PI), 1, 0.6826894921370859},
            {"normal(5, 2, 4, 6)", 5, 5, 0.5},
            {"pareto(3, 1)", 1.5, 2, 0.875},
            {"geometric(0.25, 2)", 8, 4, 0.4375},
            {"discrete([1, 4], [3, 1])", 1.75, 2, 0.75},
            {"discretephasetype([1, 0], [[0, 0.5], [0, 0.5]], 0.5)", 1, 1, 0.75},
            {"expolynomial([[0.5, 1, 0, 0, 1], [0.75 * exp(1), 0, 1, 1, infinite]])", 1.0 / 6 + 1.5, 1, 0.25},
            {"empirical([1, 2, 2, 7])", 3, 2, 0.75}
        });
    }

    private static Study once(String delay) {
        return Checks.net("place Start = 1; place End; transition t: Start -> End after " + delay + ";");
    }

    @ParameterizedTest
    @MethodSource("delays")
    void samplesHaveTheRightLaw(String delay, double mean, double time, double probability) {
        Checks.assertSimulated(mean, once(delay), "passage{#End == 1}");
        Checks.assertSimulated(probability, once(delay).withOption("at", time), "P{#End == 1}");
    }

    @ParameterizedTest
    @MethodSource("delays")
    void theSolverHasTheSameLaw(String delay, double mean, double time, double probability) {
        Checks.assertSolved(mean, once(delay), "passage{#End == 1}");
        MeasureValue below = once(delay)
                .withOption("at", time)
                .withMeasure("it", "P{#End == 1}")
                .solve()
                .measure("it");
        assertEquals(probability, below.value(), below.high() - below.value() + 1e-13);
        assertTrue(below.high() - below.value() < 1e-5, below::toString);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "uniform(2, 1); 'max' of uniform must be finite and at least 2",
                "-1; the time must be finite and at least 0",
                "exponential(mean = 0); the rate of transition 't' is infinite",
                "hyperexponential([0.5, 0.4], [1, 2]); add up to 0.9",
                "phasetype([1], [[0]]); never ends",
                "expolynomial([[1, 0, 0, 0, 2]]); integral 1, but it is 2",
                "percentile(100, 1); between 0 and 100",
                "expolynomial([[4, 0, 0, 0, 1], [-6, 1, 0, 0, 1]]); negative at",
                "discrete([1, 2], [1]); must have the length 2",
                "discrete([1, 2], [1e308, 1e308]); add up to more than",
                "lognormal(mean = 1, sd = 1e-200); too far from the mean",
                "gamma(1e300, mean = 1e-300); beyond the range"
            })
    void badArgumentsAreNamed(String delay, String message) {
        Checks.assertRefused("text:2:.*" + message, once(delay)::simulate);
    }
}
