package org.sojourn.tests.solver.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.Checks.assertCovers;
import static org.sojourn.tests.Checks.assertSays;
import static org.sojourn.tests.Checks.assertSimulated;
import static org.sojourn.tests.Checks.example;
import static org.sojourn.tests.Checks.net;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

class SimulateTest {
    private static final String OPEN_QUEUE =
            "param load = 0.5; place Q; transition in: -> Q after exponential(rate = load);"
                    + "transition out: Q -> after exponential(rate = 1); measure length = E{#Q};";

    private static Result briefly(Study study) {
        return study.withOption("seed", 1).withOption("events", 500_000).simulate();
    }

    @Test
    void aSeedGivesOneResultOnAnyNumberOfThreads() {
        Study queue = example("mm1k").withOption("seed", 7).withOption("error", 0.05);
        for (Study study : List.of(
                queue,
                queue.withOption("at", "20,30"),
                queue.withOption("events", 50_001),
                queue.withOption("rare", "full"))) {
            Function<Integer, String> result =
                    threads -> study.withOption("threads", threads).simulate().toString();
            assertEquals(result.apply(1), result.apply(5));
            assertNotEquals(
                    result.apply(1), study.withOption("seed", 8).simulate().toString());
        }
    }

    @Test
    void stopsAfterExactlySoManyEvents() {
        assertEquals(
                OptionalLong.of(123_457),
                example("mm1k").withOption("events", 123_457).simulate().count("events"));
    }

    @Test
    void aCombinedMeasureKnowsThatItsTermsMoveTogether() {
        Result result = briefly(net(OPEN_QUEUE)
                .withMeasure("busy", "P{#Q > 0}")
                .withMeasure("one", "P{#Q > 0} + P{#Q == 0}")
                .withMeasure("stay", "length / TP{out}"));
        assertCovers(2, result.measure("stay"));
        assertTrue(result.measure("one").high() - 1
                < 1e-6 * (result.measure("busy").high() - result.value("busy")));
    }

    @Test
    void whatIsNeverHitIsUnknown() {
        Result result = briefly(net(OPEN_QUEUE)
                .withMeasure("huge", "P{#Q > 60}")
                .withMeasure("same", "1 - P{#Q <= 60}")
                .withMeasure("cost", "length + 1e30 * huge"));
        assertEquals(List.of(Double.NaN, Double.NaN), List.of(result.value("huge"), result.value("same")));
        assertFalse(result.measure("cost").isAccurate());
        assertSays("'huge' is unknown: it was never hit", result);
    }

    @Test
    void whatCannotBeOtherwiseIsKnown() {
        Result result = briefly(example("batch").withMeasure("passing", "E{#P2}"));
        assertEquals(0, result.value("passing"));
        assertTrue(result.isAccurate());
        assertEquals(0, briefly(net(OPEN_QUEUE).withOption("at", 0)).value("length"));
    }

    @Test
    void anOverloadedQueueIsSaidToDrift() {
        Result result = briefly(net(OPEN_QUEUE).withParameter("load", 1.2));
        assertFalse(result.isAccurate());
        assertSays("'length' is not reliable: it drifts upwards", result);
        assertFalse(briefly(net(OPEN_QUEUE)
                        .withParameter("load", 1.2)
                        .withMeasure("one", "1")
                        .withOption("distribution", "min(#Q, 50000)"))
                .isAccurate());
    }

    /** The runs double in length, so for a while each looks later in the cycle than the one before. */
    @Test
    void aFixedCycleIsNoTrend() {
        Study cycle = net("place Q capacity 99; transition in: -> Q after 1; transition flush: Q[#Q] -> after 15.9;"
                + "measure length = E{#Q}; measure never = P{#Q > 100};");
        Result result =
                cycle.withOption("seed", 1).withOption("events", 320_000).simulate();
        assertFalse(result.diagnostics().toString().contains("keeps"), result::toString);
    }

    @Test
    void aBufferThatIsStillFillingIsWaitedFor() {
        assertSimulated(
                1, net(OPEN_QUEUE.replace("place Q;", "place Q capacity 1000;")).withParameter("load", 1.2), "TP{in}");
    }

    @Test
    void aConditionThatAlwaysHeldIsNotCertain() {
        Result result =
                briefly(net(OPEN_QUEUE).withMeasure("fine", "P{#Q < 60}").withMeasure("nines", "-ln(1 - fine)"));
        assertTrue(result.measure("fine").low() < 1);
        assertEquals(Double.NaN, result.value("nines"));
    }

    @Test
    void aBranchThatWasNeverTakenIsNamed() {
        assertSays(
                "a branch of t",
                briefly(net("place A = 1; transition t: A -> (A | weight 1e-12) after exponential(rate = 1);")));
    }

    @Test
    void aControlThatNeverFiredIsLeftOut() {
        Study study = net(OPEN_QUEUE + "transition never: Q -> Q after exponential(rate = 1e-12);")
                .withOption("control", "auto");
        assertCovers(1, briefly(study).measure("length"));
        Study early = study.withOption("at", 20).withMeasure("area", "accumulated{#Q}");
        assertCovers(
                net(OPEN_QUEUE.replace("place Q;", "place Q capacity 99;"))
                        .withOption("at", 20)
                        .withMeasure("area", "accumulated{#Q}")
                        .solve()
                        .value("area"),
                briefly(early).measure("area"));
    }

    @Test
    void aLongWarmUpIsLeftOut() {
        assertSimulated(1, net(OPEN_QUEUE.replace("place Q;", "place Q = 3000;")), "length");
    }

    @Test
    void runsThatEndInDifferentWaysAreAveraged() {
        assertSimulated(0.64, example("two-fates").withOption("error", 0.02), "up");
        assertSimulated(0.2, example("two-fates").withOption("error", 0.05), "scrapped");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exponential(mean = 1e12)", "1e12"})
    void aSwitchThatIsTooSlowToSeeIsNamed(String delay) {
        Result result = briefly(net(OPEN_QUEUE + "place Day = 1; transition dusk: Day -> after " + delay + ";")
                .withMeasure("day", "P{#Day == 1}"));
        assertFalse(result.isAccurate());
        assertSays("too short for transition 'dusk'", result);
    }

    @Test
    void runsGoOnUntilTheyEnd() {
        Study dying = net("place A = 3; transition die: A -> after exponential(rate = 1) servers infinite;");
        assertSimulated(11.0 / 6, dying, "passage{dead}");
        assertSimulated(3, dying, "accumulated{#A}");
        assertEquals(
                Double.POSITIVE_INFINITY,
                briefly(dying.withMeasure("never", "passage{#A == 4}")).value("never"));
    }

    @Test
    void writesItsEvents(@TempDir Path folder) throws IOException {
        Path trace = folder.resolve("trace.csv");
        net("place `=A` = 2; transition `+t`: `=A` -> after 1.5;")
                .withOption("events", 2)
                .withOption("trace", trace)
                .simulate();
        assertEquals(
                List.of("run,time,fires,'=A", "1,0.0,,2", "1,1.5,'+t,1", "1,3.0,'+t,0"), Files.readAllLines(trace));
    }

    @Test
    void controlVariatesNarrowTheInterval() {
        MeasureValue plain = briefly(net(OPEN_QUEUE)).measure("length");
        MeasureValue derived =
                briefly(net(OPEN_QUEUE).withOption("control", "auto")).measure("length");
        MeasureValue given =
                briefly(net(OPEN_QUEUE).withOption("control", "P{#Q == 0}=0.5")).measure("length");
        Stream.of(derived, given).forEach(controlled -> assertCovers(1, controlled));
        assertTrue(derived.high() - derived.low() < (plain.high() - plain.low()) / 5);
        assertTrue(given.high() - given.low() < 0.8 * (plain.high() - plain.low()));
        assertSays("contradict", briefly(net(OPEN_QUEUE).withOption("control", "P{#Q == 0}=0.6")));
    }

    @Test
    void estimatesDistributionsAndMoments() {
        Result tokens = briefly(net(OPEN_QUEUE).withOption("distribution", "#Q"));
        assertEquals(
                0.125,
                Checks.cell(tokens, "distribution", "value", "2.0", "probability"),
                2.25 * Checks.cell(tokens, "distribution", "value", "2.0", "error"));
        Result time = briefly(net("place A = 1; transition t: A -> after uniform(0, 2);")
                .withOption("distribution", "passage{dead}"));
        assertEquals(
                1.0 / 3,
                Checks.cell(time, "moments", "statistic", "variance", "value"),
                2.25 * Checks.cell(time, "moments", "statistic", "variance", "error"));
    }
}
