package org.sojourn.tests.solver.fluid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.Checks.assertRefused;
import static org.sojourn.tests.Checks.assertSays;
import static org.sojourn.tests.Checks.assertSolved;
import static org.sojourn.tests.Checks.cell;
import static org.sojourn.tests.Checks.example;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

/** The numerical solution of fluid nets, against closed forms. */
class FluidSolveTest {
    /** On for 0.6 of the time. */
    private static final String SOURCE = """
            place On = 1; place Off;
            transition pause: On -> Off after exponential(rate = 2);
            transition resume: Off -> On after exponential(rate = 3);
            """;

    private static Study fluid(String declarations) {
        return Study.parse("fluid net Test {\n" + declarations + "}");
    }

    private static Study buffer(String place, String drain) {
        return fluid(SOURCE + "fluid place X " + place + "; flow fill: -> X at 1 while pause; flow drain: X -> at "
                + drain + ";");
    }

    /** The aim is met, and the error estimate is honest. */
    private static void assertOnGrid(double expected, Study study, String measure) {
        MeasureValue actual = study.withMeasure("it", measure).solve().measure("it");
        assertTrue(actual.isAccurate(), actual::toString);
        assertEquals(expected, actual.value(), actual.high() - actual.value() + 1e-12, actual::toString);
    }

    @Test
    void theBreakdownModelHasItsClosedForm() {
        Study study = example("breakdown");
        assertSolved(0.2, study, "P{#Work == 0}");
        assertSolved(0.4 * (1 - Math.exp(-1)), study, "P{#Down == 1 && #Work <= 1}");
        assertSolved(0.8 * Math.exp(-200), study, "P{#Work > 200}");
        assertSolved(1.6, study, "E{#Work * #Work}");
        assertSolved(1, study, "TP{process}");
        assertOnGrid(0.4, study, "E{exp(-#Work)} - 0.2");
        assertOnGrid(0.8, study.withOption("at", 200), "E{#Work}");
    }

    /** With a mean drift of 0 the densities are even: 0.6 c on and 0.4 c off, and the mass at each end follows. */
    @Test
    void aWideBufferWithNoMeanDriftKeepsItsDigits() {
        double density = 1 / (1e4 + 0.2);
        assertSolved(0.12 * density, buffer("capacity 1e4", "0.6"), "P{#X == 1e4}");
        assertSolved(0.08 * density, buffer("capacity 1e4", "0.6"), "P{#X == 0}");
    }

    /** Time in which the level stands still leaves its distribution in the other markings as it is. */
    @Test
    void markingsWithoutDriftAreEliminated() {
        Study study = fluid("""
                place Up = 1; place Down; place Rest; fluid place X;
                transition fail: Up -> Down after exponential(rate = 2);
                transition wait: Down -> Rest after exponential(rate = 3);
                transition go: Rest -> Up after exponential(rate = 1);
                flow fill: -> X at 1 while wait; flow drain: X -> at 1 while fail;
                """);
        assertSolved(0.8, study, "E{#X * (1 - #Rest)} / P{#Rest == 0}");
        assertSolved(1, study, "E{#X * #Rest} / P{#Rest == 1}");
    }

    @Test
    void thresholdsFlushesAndPhasesNeedNoGrid() {
        Study hysteresis = fluid("""
                place Heat = 1; place Cool; fluid place X;
                transition off: Heat -> Cool when #X > 3; transition on: Cool -> Heat when #X <= 1;
                flow up: -> X at 3 * #Heat; flow down: X -> at 1;
                """);
        assertSolved(2, hysteresis, "E{#X}");
        assertSolved(1 / 3.0, hysteresis, "TP{off}");
        assertSolved(1.25, hysteresis, "passage{#X == 2.5}");
        Study age = fluid(
                "fluid place Age; flow time: -> Age at 1; transition renew: Age[#Age] -> after erlang(3, mean = 2);");
        assertSolved(4 / 3.0, age, "E{#Age}");
        assertSolved(4.5, fluid("fluid place X = 3; flow drain: X -> at 1;"), "accumulated{#X}");
    }

    @Test
    void impulsesGiveTheWorkInAQueueAndShotNoise() {
        Study queue =
                fluid("fluid place W; transition job: -> W[1] after exponential(rate = 0.5); flow serve: W -> at 1;");
        assertOnGrid(0.5, queue, "E{#W}");
        assertOnGrid(0.5 * Math.exp(0.5), queue, "P{#W <= 1}");
        Study noise =
                fluid("fluid place W; transition shot: -> W[1] after exponential(rate = 2); flow decay: W -> at #W;");
        assertOnGrid(2 * (1 - Math.exp(-1)), noise.withOption("at", 1), "E{#W}");
        assertSolved(
                0.2,
                fluid("fluid place A; transition add: -> A[0.1] after exponential(rate = 1); transition tip:"
                        + " A[#A] -> when #A > 0.45;"),
                "E{#A}");
    }

    /** The level has a beta distribution, and never reaches either end. */
    @Test
    void flowsAndRatesMayDependOnTheLevel() {
        assertOnGrid(5 / 16.0, buffer("", "#X"), "P{#X <= 0.5}");
        assertOnGrid(0, buffer("", "#X"), "P{#X == 0 || #X == 1}");
        assertOnGrid(Math.sqrt(2 / Math.PI), example("wear"), "age");
        assertOnGrid(1 / Math.log(2), example("wear"), "emptyings");
    }

    /** The chance of being on is 0.6 + 0.4 exp(-5 t), and each tank delays the mean like a filter. */
    @Test
    void oneTwoAndThreeLevelsOverTime() {
        Study tanks = fluid(SOURCE + """
                fluid place X capacity 1; fluid place Y capacity 1; fluid place Z capacity 1;
                flow fill: -> X at 1 while pause; flow first: X -> Y at #X; flow second: Y -> Z at #Y; flow third: Z -> at #Z;
                """).withOption("at", 2);
        double slow = Math.exp(-2);
        double fast = Math.exp(-10);
        assertOnGrid(0.6 - 0.5 * slow - 0.1 * fast, tanks, "E{#X}");
        assertOnGrid(0.6 - 1.625 * slow + 0.025 * fast, tanks, "E{#Y}");
        assertOnGrid(0.6 - 2.84375 * slow - 0.00625 * fast, tanks.withOption("grid-error", 0.02), "E{#Z}");
        assertOnGrid(0.68 + 0.5 * slow + 0.02 * fast, tanks, "accumulated{#X}");
        assertOnGrid(1, tanks.withOption("at", 0), "P{#X == 0}");
    }

    /** Together, two buffers in a row hold as much as the slower one would alone. */
    @Test
    void anEmptyPlacePassesOnWhatComesIn() {
        Study tandem = fluid(SOURCE + """
                fluid place X; fluid place Y;
                flow fill: -> X at 1 while pause; flow pass: X -> Y at 0.9; flow drain: Y -> at 0.8;
                """);
        assertOnGrid(0.12, tandem.withOption("grid-error", 0.05), "E{#X + #Y}");
    }

    @Test
    void aRisingLevelMayNeverComeBack() {
        Study study = buffer("= 1", "0.5");
        assertOnGrid(2 * Math.exp(-2) / 3, study, "reached{#X == 0}");
        assertEquals(
                Double.POSITIVE_INFINITY,
                study.withMeasure("it", "passage{#X == 0}").solve().value("it"));
    }

    @Test
    void theErrorsOfGridsEncloseTheExactValuesOfRandomBuffers() {
        Random random = new Random(7);
        for (int round = 0; round < 15; round++) {
            StringBuilder text = new StringBuilder("fluid place X capacity " + (2 + random.nextInt(8)) + ";");
            for (int i = 0; i < 3; i++) {
                text.append(String.format(
                        "place M%1$d = %2$d; transition t%1$d: M%1$d -> M%3$d after exponential(rate = #X < 1.3 ? %4$d : %5$d);"
                                + "flow f%1$d: -> X at (#X < 0.7 ? %6$d : %7$d) / 2 while t%1$d;",
                        i,
                        i / 2,
                        (i + 1) % 3,
                        1 + random.nextInt(4),
                        1 + random.nextInt(4),
                        2 * i + random.nextInt(3),
                        random.nextInt(3 * i + 2)));
            }
            Study study = fluid(
                    text + "flow out: X -> at 1.5; measure a = E{#X}; measure b = P{#X > 1}; measure c = TP{t0};");
            Result exact = study.solve();
            for (MeasureValue coarse : study.withOption("method", "grid")
                    .withOption("grid-error", round % 2 == 0 ? 0.05 : 0.001)
                    .solve()
                    .measures()) {
                assertEquals(
                        exact.value(coarse.name()),
                        coarse.value(),
                        coarse.high() - coarse.value() + 1e-10,
                        text + " " + coarse);
            }
        }
    }

    /** At that time a level that has risen without a pause is just at the threshold. All grids give half its mass. */
    @Test
    void aJumpInTimeIsNotPassedOffAsAccurate() {
        MeasureValue jump = buffer("", "0")
                .withOption("at", 0.5)
                .withOption("grid-error", 0.05)
                .withMeasure("it", "P{#X >= 0.5}")
                .solve()
                .measure("it");
        assertFalse(jump.isAccurate());
        assertEquals(Math.exp(-1), jump.value(), jump.high() - jump.value());
    }

    /** The level is the time since the source came on, so it can pass 1 from the time 1 on. */
    @Test
    void aKinkInTimeIsExtrapolatedToo() {
        Study once = fluid(
                "place Off = 1; fluid place X; transition on: Off -> after exponential(rate = 1); flow fill: -> X at 1 - #Off;");
        assertOnGrid(1 - Math.exp(-1), once.withOption("at", 2).withOption("grid-error", 1e-5), "P{#X >= 1}");
        assertOnGrid(1, once.withOption("at", 1).withOption("grid-error", 1e-4), "P{#X <= 1}");
    }

    /** X is 2 + sin t. Upwinding damps it, and on coarse grids smears it out to the bounds. */
    private static Study swing() {
        return fluid(
                "fluid place X = 2 capacity 4; fluid place Y = 3 capacity 4; flow f: -> X at #Y - 2; flow g: Y -> at #X - 2;");
    }

    @Test
    void theErrorOfAnUndampedSwingHoldsItsValue() {
        Result result = swing().withMeasure("x", "E{#X}")
                .withOption("at", "2..30:2")
                .withOption("grid-error", 0.3)
                .solve();
        for (MeasureValue x : result.measures()) {
            assertEquals(2 + Math.sin(x.time().orElseThrow()), x.value(), x.high() - x.value(), x::toString);
        }
    }

    /** The mean square is 1/2, but each grid ends up with about 1. */
    @Test
    void itsLongRunIsNotTrusted() {
        Result result = swing().withMeasure("square", "E{pow(#X - 2, 2)}")
                .withOption("grid-error", 0.05)
                .solve();
        assertFalse(result.isAccurate());
        Checks.assertSays("keep a memory of their start", result);
    }

    @Test
    void theDistributionFunctionHasItsJump() {
        Result result =
                example("breakdown").withOption("distribution", "#Work, #Up").solve();
        assertEquals(0.2, cell(result, "distributionFunction", "level", "0.0", "mass"), 1e-12);
        assertEquals(1 - 0.8 * Math.exp(-2), cell(result, "distributionFunction", "level", "2.0", "atMost"), 1e-12);
        assertEquals(0.96, cell(result, "moments", "statistic", "variance", "value"), 1e-10);
        assertEquals(0.6, cell(result, "distribution", "value", "1.0", "probability"), 1e-12);
    }

    @Test
    void anUnstableBufferIsNamedWithItsMeanDrift() {
        assertRefused("'X' is unstable.*mean drift is 0.1 ", buffer("", "0.5")::solve);
        assertRefused("'X' is unstable.*mean drift is 0 ", buffer("", "0.6")::solve);
        assertRefused(
                "'W' is unstable.*mean drift is 0.5 ",
                fluid("fluid place W; transition job: -> W[3] after exponential(rate = 0.5); flow serve: W -> at 1;")
                        ::solve);
    }

    @Test
    void whatIsOutOfReachIsRefusedOrFlagged() {
        String two = SOURCE + "fluid place X = 1 capacity 2; fluid place Y capacity 2;";
        Map.of(
                        two + "flow there: X -> Y at 1 while pause; flow back: Y -> X at 0.7;", "tied",
                        two + "flow fill: -> Y at 1; transition meet: On -> Off when #X == #Y;", "several levels",
                        two + "transition spill: X[1] -> after uniform(1, 2);", "'spill' is neither",
                        two + "fluid place Z; fluid place W; measure all = E{#X + #Y + #Z + #W};", "3 at most",
                        "place Heat = 1; fluid place X; flow up: -> X at 3 * #Heat; flow down: X -> at 1;"
                                        + "transition off: Heat -> when #X > 1; transition on: -> Heat when #X < 1 unless Heat;",
                                "Zeno.*'off', 'on'")
                .forEach((text, message) -> assertRefused(message, fluid(text)::solve));
        Result slanted = example("dual-tank")
                .withMeasure("it", "P{#One < #Two}")
                .withOption("grid-error", 0.5)
                .solve();
        assertFalse(slanted.isAccurate());
        assertSays("compares several levels", slanted);
    }

    @Test
    void twoLevelsThatArriveAtOneInstantAreWarnedOf() {
        Result result = fluid("""
                place Open = 1; place Won; fluid place A capacity 2; fluid place B capacity 4;
                flow a: -> A at 1; flow b: -> B at 2;
                transition first: Open -> Won when #A >= 1 priority 2;
                transition second: Open -> when #B >= 2;
                transition spill: A[#A] -> after exponential(rate = 0.1);
                measure won = reached{#Won == 1};""").withOption("grid-error", 0.5).solve();
        assertFalse(result.isAccurate());
        assertSays("thresholds at one instant", result);
    }

    @Test
    void twoThresholdsThatLieCloseTogetherAreBothFound() {
        // The level is the age of a Poisson process, which is exponential.
        Study age = fluid(
                "fluid place Age; flow ageing: -> Age at 1; transition renew: Age[#Age] -> after exponential(rate = 1);");
        assertSolved(Math.exp(-1.233) - Math.exp(-1.235), age, "P{(#Age - 1.234) * (#Age - 1.234) < 1e-6}");
    }
}
