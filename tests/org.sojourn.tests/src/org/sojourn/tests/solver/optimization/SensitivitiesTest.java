package org.sojourn.tests.solver.optimization;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;
import org.sojourn.tests.RandomNets;

class SensitivitiesTest {
    private static final Map<String, Double> RANDOM_PARAMETERS = Map.of("a", 1.3, "m", 0.4, "w", 2.0);

    private static void assertExact(double expected, Study study, String measure, String parameter) {
        Result result =
                study.withMeasure("it", measure).withOption("by", parameter).sensitivities();
        MeasureValue found = result.derivative("it", parameter);
        Checks.assertMatches("sensitivity equations", result.method());
        assertTrue(found.isAccurate(), found::toString);
        assertEquals(expected, found.value(), 1e-8 * Math.abs(expected), found::toString);
        assertEquals(expected, found.value(), found.high() - found.low() + 1e-14 * Math.abs(expected), found::toString);
    }

    private static Study machine() {
        return Checks.net("""
                param fail = 2; param repair = 3; param price = 3; param twice = 2 * fail;
                place Up = 1; place Down;
                transition break: Up -> Down after exponential(rate = twice / 2);
                transition mend: Down -> Up after exponential(rate = repair);""");
    }

    @Test
    void aTwoStateMachineMatchesItsClosedForms() {
        assertExact(-3.0 / 25, machine(), "P{#Up == 1}", "fail");
        assertExact(4.0 / 25, machine(), "TP{mend}", "repair");
        assertExact(-0.25, machine(), "passage{#Down == 1}", "fail");
        assertExact(0.6 + 1.2 * 6, machine(), "E{price * #Up} + pow(price, 2) * TP{mend} + E{repair * #Up}", "price");
        assertExact(-1.0 / 5, machine(), "ln(E{#Up})", "fail");
        assertExact(Math.exp(-2), machine().withOption("at", 1), "reached{#Down == 1}", "fail");
        assertExact(
                3.0 / 25 * (1 - Math.exp(-5)) + 0.4 * Math.exp(-5), machine().withOption("at", 1), "E{#Down}", "fail");
    }

    @Test
    void aRareEventKeepsItsDigits() {
        double load = 0.25;
        double full = (1 - load) * Math.pow(load, 40) / (1 - Math.pow(load, 41));
        Study queue = Checks.example("mm1k").withParameter("K", 40).withParameter("lambda", load);
        assertExact(full * (40 / load - 1 / (1 - load)), queue, "full", "lambda");
    }

    @Test
    void weightsPhasesAndEndsAreDifferentiated() {
        Study study = Checks.net("""
                param p = 0.3; param time = 2;
                place Start = 1; place Try; place Won; place Lost;
                transition skip: Start -> Lost weight 1 - p; transition begin: Start -> Try weight p;
                transition work: Try -> (Won weight p | Start weight 1 - p) after erlang(3, mean = time);""");
        double again = 1 - 0.3 * 0.7;
        assertExact((0.6 * again + 0.09 * 0.4) / (again * again), study, "P{#Won == 1}", "p");
        assertExact((0.6 * again + 0.09 * 0.4) / (again * again), study, "reached{#Won == 1}", "p");
        assertExact((again + 0.3 * 0.4) / (again * again), study, "firings{begin}", "p");
        assertExact(0.3 / again, study, "accumulated{#Try}", "time");
    }

    @Test
    void aValueNearTheEndOfItsRangeTakesAShorterStep() {
        Study study = Checks.net("param p = 0.9999; place A = 1; transition t: A -> after exponential(rate = 1 - p);");
        assertEquals(
                1e8,
                study.withMeasure("it", "passage{dead}")
                        .sensitivities()
                        .derivative("it", "p")
                        .value(),
                10);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
    void randomNetsMatchFiniteDifferences(int seed) {
        Study measured = RandomNets.measured("param a = 1.3; param m = 0.4; param w = 2;\n"
                        + new RandomNets(seed)
                                .markovian()
                                .replace("rate = 1", "rate = a")
                                .replace("mean = 0.4", "mean = m")
                                .replace("percentile(80, 1)", "percentile(80, a * m)")
                                .replace("weight 2", "weight w")
                                .replace("weight 0.5", "weight 1 / w"))
                .withMeasure("profit", "w * TP{instant0} + E{sqrt(a + #P0)} - m")
                .withMeasure("hit", "reached{#P3 == 2}");
        Study study = seed % 3 == 0
                ? measured.withMeasure("sum", "accumulated{a * #P1} + firings{instant1}")
                        .withOption("at", 1.5)
                : measured;
        Result exact = study.sensitivities();
        assertTrue(exact.isAccurate(), exact.diagnostics()::toString);
        assertFalse(exact.method().contains("differences"), exact::method);
        RANDOM_PARAMETERS.forEach((name, value) -> {
            double step = 1e-4 * value;
            Result above = study.withParameter(name, value + step).solve();
            Result below = study.withParameter(name, value - step).solve();
            for (MeasureValue measure : exact.measures()) {
                double quotient = (above.value(measure.name()) - below.value(measure.name())) / (2 * step);
                assertEquals(
                        quotient,
                        exact.derivative(measure.name(), name).value(),
                        1e-6 * (1 + Math.abs(quotient)),
                        measure.name() + " by " + name);
            }
        });
    }

    @Test
    void theParametersAreRankedByTheirElasticity() {
        Result result = machine()
                .withMeasure("it", "pow(price, 3) * TP{mend}")
                .withOption("by", "repair; price; fail")
                .sensitivities();
        Checks.assertMatches("price +3 .*fail +0.6 .*repair +0.4 ", result.toString());
    }

    @Test
    void whatIsNoMarkovChainTakesDifferences() {
        Study cycle = Checks.net("""
                param d = 2; place A = 1; place B;
                transition go: A -> B after d; transition back: B -> A after exponential(mean = 1);
                measure it = E{#A};""");
        Result solved = cycle.sensitivities();
        Checks.assertMatches("regenerative.*extrapolated differences", solved.method());
        assertTrue(solved.isAccurate());
        assertEquals(1.0 / 9, solved.derivative("it", "d").value(), 1e-6);
        Result simulated = cycle.withOption("analysis", "simulate")
                .withOption("seed", 1)
                .withOption("events", 100_000)
                .sensitivities();
        assertTrue(simulated.isAccurate());
        assertEquals(1.0 / 9, simulated.derivative("it", "d").value(), 0.005);
    }

    @Test
    void aVeryLongTimeGivesTheDerivativeOfTheLongRun() {
        Result result = machine()
                .withMeasure("it", "E{#Up}")
                .withOption("at", 1e10)
                .withOption("by", "fail")
                .sensitivities();
        assertTrue(result.isAccurate());
        assertEquals(-3.0 / 25, result.derivative("it", "fail").value(), 1e-6);
    }

    @Test
    void aRateOfZeroHasOneSideAndACornerIsReported() {
        assertEquals(
                1.0 / 3,
                machine()
                        .withParameter("fail", 0)
                        .withMeasure("it", "E{#Down}")
                        .sensitivities()
                        .derivative("it", "fail")
                        .value(),
                1e-6);
        for (String[] corner :
                new String[][] {{"min(x, 1)", "TP{t}"}, {"1", "min(x, 1) * TP{t}"}, {"1", "E{abs(x - 1) + #A}"}}) {
            Result result = Checks.net("param x = 1; place A = 1; transition t: A -> A after exponential(rate = "
                            + corner[0] + ");")
                    .withMeasure("it", corner[1])
                    .sensitivities();
            assertFalse(result.isAccurate(), corner[1]);
            Checks.assertSays("corner", result);
        }
    }

    @Test
    void wholeParametersAreRefused() {
        Checks.assertRefused("no real parameter", Checks.example("kanban")::sensitivities);
        assertThrows(IllegalArgumentException.class, Checks.example("mm1k").withOption("by", "K")::sensitivities);
    }
}
