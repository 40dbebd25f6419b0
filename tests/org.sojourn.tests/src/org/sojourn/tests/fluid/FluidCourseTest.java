package org.sojourn.tests.fluid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sojourn.tests.fluid.FluidNets.at;
import static org.sojourn.tests.fluid.FluidNets.net;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

/** Levels that move with nothing left to chance, against closed forms. */
class FluidCourseTest {
    private static final double EXACT = 1e-12;
    private static final double INTEGRATED = 1e-8;

    private static double passage(String condition, String declarations) {
        return net(declarations)
                .withMeasure("m", "passage{" + condition + "}")
                .withOption("events", 2000)
                .simulate()
                .value("m");
    }

    private static void assertMotion(String words, String declarations) {
        FluidNets.assertMotion(
                words,
                net(declarations).withOption("at", 1).withOption("events", 10).simulate());
    }

    @Test
    void eachModelGetsTheCheapestWay() {
        String two = "fluid place X = 1; fluid place Y = 1;";
        assertMotion("piecewise constant", two + "flow f: X -> Y at #X + #Y > 1 ? floor(#X) : 2;");
        assertMotion("linear", two + "flow f: X -> at min(#X, 2); flow g: -> Y at 1 - #Y;");
        assertMotion("uncoupled", two + "flow f: X -> at sqrt(#X); flow g: -> Y at 1;");
        assertMotion("coupled", two + "flow f: X -> Y at #X;");
    }

    @Test
    void aLevelReachesWhatItOnlyPassesThrough() {
        String filling = "fluid place X capacity 2; flow f: -> X at 1;";
        Result result = net(filling + "measure passed = reached{#X == 1}; ")
                .withOption("at", 1.5)
                .withOption("events", 2000)
                .simulate();
        assertEquals(1, result.value("passed"));
    }

    @Test
    void aNarrowPeakIsNotSteppedOver() {
        String peak = "exp(-pow((#X - 5.3) / 0.02, 2))";
        String filling = "fluid place X capacity 10; flow f: -> X at 1;";
        double area = 0.02 * Math.sqrt(Math.PI);
        assertEquals(area, at(10, "accumulated{" + peak + "}", filling), INTEGRATED);
        assertEquals(area, at(10, "E{#Y}", filling + "fluid place Y; flow g: -> Y at " + peak + ";"), INTEGRATED);
        String failing = "place Down; transition t: -> Down after exponential(rate = 1000 * " + peak + ") unless Down;";
        assertEquals(1, at(10, "E{#Down}", filling + failing));
    }

    /** Each has the width 0.00001, on a way of 10. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exp(-pow((#X - 5.3) / 1e-5, 2)) | 1.7724538509",
                "exp(-(#X - 5.3) * (#X - 5.3) * 1e10) | 1.7724538509",
                "1 / (1 + pow((#X - 5.3) / 1e-5, 8)) | 2.0523443060",
                "pow(1 + pow((#X - 5.3) / 1e-5, 2), -20) | 0.4039626987",
                "1 / (1 + exp((5.3 - #X) / 1e-6)) - 1 / (1 + exp((5.30001 - #X) / 1e-6)) | 1"
            })
    void noPeakIsTooNarrow(String shape, double area) {
        String peak = "1e5 * (" + shape + ")";
        String filling = "fluid place X capacity 10; flow f: -> X at 1;";
        assertEquals(area, at(10, "accumulated{" + peak + "}", filling), 1e-6);
        assertEquals(area, at(10, "E{#Y}", filling + "fluid place Y; flow g: -> Y at " + peak + ";"), 1e-6);
    }

    @Test
    void aNarrowPeakOfARateIsMetByChance() {
        Study once = net("fluid place X capacity 10; flow f: -> X at 1; place Down; transition t: -> Down unless Down"
                + " after exponential(rate = 1e5 * exp(-pow((#X - 5.3) / 1e-5, 2)));");
        Checks.assertSimulated(
                -Math.expm1(-Math.sqrt(Math.PI)), once.withOption("at", 10).withOption("error", 0.05), "E{#Down}");
    }

    @Test
    void aBriefCrossingIsSeen() {
        String filling = "fluid place X capacity 10; flow f: -> X at 1;";
        assertEquals(
                2e-5 * Math.sqrt(Math.log(2)),
                at(10, "accumulated{exp(-pow((#X - 5.3) / 1e-5, 2)) > 0.5}", filling),
                EXACT);
        assertEquals(
                0.002 + 0.001,
                at(10, "accumulated{(#X - 5.3) * (#X - 5.302) * (#X - 5.303) * (#X - 5.304) < 0}", filling),
                1e-10);
        // Y is 5 + u^3 - u / 100 for u = X - 1.5, so before u = 0.1 it is above 5 only from u = -0.1 to 0.
        String wavy = filling + "fluid place Y = 1.64; flow g: -> Y at 3 * pow(#X - 1.5, 2) - 0.01;";
        assertEquals(0.1 + 10 - 1.6, at(10, "accumulated{#Y > 5}", wavy), INTEGRATED);
    }

    @Test
    void averagesAreIntegrated() {
        String filling = "fluid place X capacity 2; flow f: -> X at 1;";
        assertEquals(2 + 2, at(3, "accumulated{#X}", filling), EXACT);
        assertEquals(16 / 4.0 + 8, at(3, "accumulated{pow(#X, 3)}", filling), EXACT);
        assertEquals(Math.expm1(2) + Math.exp(2), at(3, "accumulated{exp(#X)}", filling), INTEGRATED);
        assertEquals(0.125 + 1.125 + 1.5, at(3, "accumulated{abs(#X - 0.5)}", filling), EXACT);
        assertEquals(1 + 2, at(3, "accumulated{floor(#X)}", filling), EXACT);
        String decaying = "fluid place X = 3; flow f: X -> at 2 * #X;";
        assertEquals(3 * Math.exp(-2), at(1, "E{#X}", decaying), EXACT);
        assertEquals(-1.5 * Math.expm1(-2), at(1, "accumulated{#X}", decaying), EXACT);
        assertEquals(-3 * Math.expm1(-2), at(1, "firings{f}", decaying), EXACT);
        assertEquals(-2.25 * Math.expm1(-4), at(1, "accumulated{#X * #X}", decaying), INTEGRATED);
    }

    @Test
    void equalitiesAreHit() {
        String two = "fluid place X; fluid place Y; flow f: -> X at 0.1; flow g: -> Y at 0.7; place Hit;";
        assertEquals(1.25, passage("#Hit > 0", two + "transition t: -> Hit when #X + #Y == 1 unless Hit;"), EXACT);
        assertEquals(3, passage("#X == 0.3", two), EXACT);
        assertEquals(Math.sqrt(1 / 0.07), passage("#X * #Y == 1", two), INTEGRATED);
        assertEquals(1, at(3.5, "P{#X == 0.3}", "fluid place X; transition t: -> X[0.1] after 1;"));
        assertEquals(1, at(0, "P{#X == 0}", two));
    }

    @Test
    void aThresholdTiesWithAClock() {
        String race = "fluid place X; flow f: -> X at 0.1; place Go = 1; place A; place B;"
                + "transition level: Go -> A when #X >= 0.3; transition clock: Go -> B after 3 priority ";
        assertEquals(1, at(4, "E{#A}", race + "0;"));
        assertEquals(1, at(4, "E{#B}", race + "2;"));
    }

    @Test
    void aLevelThatOnlyTendsToAThresholdNeverHitsIt() {
        assertEquals(
                500, at(500, "accumulated{#X < 1}", "fluid place X capacity 1; flow f: -> X at 1 - #X;"), INTEGRATED);
        assertEquals(900, at(900, "accumulated{#X > 0}", "fluid place X = 1; flow f: X -> at #X;"), INTEGRATED);
        assertEquals(
                90,
                at(90, "accumulated{#X < 1}", "fluid place X capacity 1; flow f: -> X at 1 - #X * #X;"),
                INTEGRATED);
        assertEquals(
                90,
                at(90, "accumulated{#X > 0}", "fluid place X = 1; fluid place Y; flow f: X -> Y at #X;"),
                INTEGRATED);
    }

    @Test
    void aTankThatDrainsByTorricellisLawGetsEmpty() {
        assertEquals(4, passage("#X == 0", "fluid place X = 4; flow f: X -> at sqrt(#X);"), 1e-4);
    }

    @Test
    void coupledLevelsFollowTheirEquations() {
        String chain = "fluid place X = 1; fluid place Y; flow f: X -> Y at #X; flow g: Y -> at #Y;";
        assertEquals(2 * Math.exp(-2), at(2, "E{#Y}", chain), INTEGRATED);
        String swing = "fluid place X = 2; fluid place Y = 3; flow f: -> X at #Y - 2; flow g: Y -> at #X - 2;";
        assertEquals(2 + Math.sin(20), at(20, "E{#X}", swing), INTEGRATED);
        // The sine is above this for a five-hundredth of each period, much less than a step.
        assertEquals(3 * 2 * Math.acos(0.99998), at(6 * Math.PI, "accumulated{#X > 2.99998}", swing), 1e-5);
    }

    @Test
    void anEmptyPlacePassesOnWhatItGets() {
        String fork =
                "fluid place A = 1; fluid place B; fluid place C; flow in: -> A at 1; flow b: A -> B at 1; flow c: A -> C at 2;";
        assertEquals(0.5 + 3 / 3.0, at(3.5, "E{#B}", fork), EXACT);
        assertEquals(2 / 3.0, at(3.5, "TP{c}", fork), EXACT);
        String line =
                "fluid place A; fluid place B; fluid place C; flow bc: B -> C at 3; flow ab: A -> B at 2; flow in: -> A at 1;";
        assertEquals(5, at(5, "E{#C}", line), EXACT);
        assertEquals(5, at(5, "accumulated{#A == 0 && #B == 0}", line), EXACT);
        assertEquals(
                2,
                at(2, "E{#B}", "fluid place A capacity 0; fluid place B; flow in: -> A at 3; flow f: A -> B at 1;"),
                EXACT);
    }

    @Test
    void aTransitionDrivesAFlowInAnyOfItsModes() {
        String machine =
                "place A = 1; place B = 1; fluid place X; flow f: -> X at 1 while t; transition t: -> { mode a: A"
                        + " -> X[10] after 1; mode b: B -> after 2; }";
        assertEquals(13, at(5, "E{#X}", machine), EXACT);
    }

    @Test
    void aNegativeRateRunsBackwards() {
        assertEquals(1, at(5, "E{#A}", "fluid place A; fluid place B = 1; flow f: A -> B at -1;"), EXACT);
    }

    /** The dual tank after a repair: the first tank is full from time 2/3 until the second is empty. */
    @Test
    void aLevelSlidesAlongItsBound() {
        String tanks =
                "fluid place One capacity 1; fluid place Two = 2; transition pump: -> after exponential(rate = 0) when #One < 1;"
                        + "flow feed: -> One at 1; flow use: One -> at 1.5; flow transfer: Two -> One at 2 while pump;";
        assertEquals((2 - 4 / 3.0) / 0.5, at(9, "accumulated{#One == 1}", tanks), EXACT);
        assertEquals(0.5, at(1, "TP{transfer}", tanks), EXACT);
        assertEquals(9 + 2, at(9, "firings{use}", tanks), EXACT);
    }

    @Test
    void slidingEndsWhenTheDriftTurns() {
        String tank =
                "fluid place T; fluid place X = 1; flow time: -> T at 1; flow in: -> X at 2 when #X < 1; flow out: X -> at #T;";
        assertEquals(2, at(3, "accumulated{#X == 1}", tank), INTEGRATED);
        assertEquals(0.5, at(3, "E{#X}", tank), INTEGRATED);
        assertEquals(2 + 2, at(3, "firings{in}", tank), INTEGRATED);
    }

    @Test
    void levelsSlideAlongEachOther() {
        String balance =
                "fluid place X = 2; fluid place Y; flow x: X -> at 1 when #X >= #Y; flow y: Y -> at 1 when #X < #Y;"
                        + " flow in: -> Y at 0.5;";
        assertEquals(0.5, at(2, "E{#X}", balance), EXACT);
        assertEquals(0.5, at(2, "E{#Y}", balance), EXACT);
    }

    @Test
    void boundsAndImpulsesCutTheLevel() {
        assertEquals(
                1,
                at(
                        3,
                        "E{#X}",
                        "place Big = 1; fluid place X capacity 1 + 9 * #Big; flow f: -> X at 1; transition t: Big"
                                + " -> after 2.5;"));
        assertEquals(2, at(1.5, "E{#X}", "fluid place X = 1 capacity 2; transition t: -> X[5] after 1;"));
        assertEquals(3, at(3.5, "firings{t} + E{#X}", "fluid place X = 1; transition t: X[5] -> after 1;"));
    }

    @Test
    void aGuardProtectsWhatIsUndefined() {
        String share =
                "place N; fluid place X; flow f: -> X at 1; place Hit; transition join: -> N after 1 unless N[2];"
                        + "transition t: -> Hit when #N > 0 && #X / #N > 1.5 unless Hit;";
        assertEquals(1.5, passage("#Hit > 0", share), EXACT);
    }

    @Test
    void rewardsAddUpUntilTheFluidRests() {
        assertEquals(
                2,
                net("fluid place X = 2; flow f: X -> at 1; measure m = accumulated{#X};")
                        .simulate()
                        .value("m"),
                EXACT);
        Checks.assertRefused(
                "goes on flowing.*--at",
                net("fluid place X; flow f: -> X at 1; measure m = accumulated{#X};")::simulate);
    }

    @Test
    void zenoBehaviourNamesTheTransitions() {
        Checks.assertRefused(
                "Zeno.*'t1', 't2'",
                net("fluid place Q; transition t1: -> after exponential(rate = 1) when #Q == 0;"
                        + "transition t2: -> after exponential(rate = 1) when #Q > 0;"
                        + "flow in: -> Q at 1 while t1; flow out: Q -> at 1 while t2;")::simulate);
        Checks.assertRefused(
                "Zeno.*'off', 'on'",
                net("place On = 1; place Off; fluid place X; flow f: -> X at #On - #Off;"
                        + "transition off: On -> Off when #X > 1; transition on: Off -> On when #X < 1;")::simulate);
        Checks.assertRefused(
                "Zeno.*'bounce'",
                net("fluid place Gap = 1; fluid place Next = 1; flow f: Gap -> at 1;"
                        + "transition bounce: Next[#Next / 100] -> Gap[#Next] when #Gap == 0;")::simulate);
    }

    @Test
    void badRatesAreReported() {
        Checks.assertRefused("rate of flow 'f' is", net("place P; fluid place X; flow f: -> X at 1 / #P;")::simulate);
        Checks.assertRefused(
                "rate of transition 't' is -",
                net("fluid place X; flow f: -> X at 1; transition t: -> after exponential(rate = 1 - #X);")::simulate);
        Checks.assertRefused(
                "flow 'f'",
                net("fluid place X; fluid place Y; flow g: -> X at 1; flow f: -> Y at sqrt(1 - #X);")
                        .withOption("at", 2)::simulate);
        Checks.assertRefused(
                "place 'X' grows beyond",
                net("fluid place X = 1; flow f: -> X at #X * #X;").withOption("at", 2)::simulate);
        Checks.assertRefused(
                "clock of transition 't'", net("fluid place X; transition t: -> after 1 speed #X;")::simulate);
    }
}
