package org.sojourn.tests.solver.numerical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.Checks.assertRefused;
import static org.sojourn.tests.Checks.assertSolved;
import static org.sojourn.tests.Checks.example;
import static org.sojourn.tests.Checks.net;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

class GeneralDelaysTest {
    private static Study queue(String service, int room) {
        return net("place Q capacity " + room
                + "; transition in: -> Q after exponential(rate = 0.5); transition out: Q -> after " + service + ";");
    }

    /** All have the mean 1. The room is so large that the queue is as good as unbounded. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1; 1",
                "uniform(0, 2); 1.3333333333333333",
                "gamma(0.5, mean = 1); 3",
                "erlang(4, mean = 1); 1.25",
                "lognormal(mean = 1, sd = 0.5); 1.25",
                "0.5 + exponential(mean = 0.5); 1.25",
                "pareto(10, 0.9); 1.0125",
                "hyperexponential([0.5, 0.5], [2, 2 / 3]); 2.5"
            })
    void queuesFollowPollaczekAndKhinchine(String service, double secondMoment) {
        assertSolved(0.5 + 0.25 * secondMoment, queue(service, 200), "E{#Q}");
    }

    @Test
    void aHeavyTailIsFollowedToItsEnd() {
        assertSolved(0.6, queue("pareto(1.5, 1)", 1), "P{#Q == 1}");
    }

    @Test
    void theMatrixFreeMethodAgrees() {
        assertSolved(0.75, queue("1", 400).withOption("method", "multilevel"), "E{#Q}");
    }

    @Test
    void aDelayThatIsOftenCutShortFiresLessOften() {
        double expires = Math.exp(-2);
        double cycle = (1 - expires) + 2 * (1 - expires) + 4 * expires;
        assertSolved(expires / cycle, example("timeout"), "timeouts");
        assertSolved((1 - expires) / cycle, example("timeout"), "waiting");
        assertSolved(3 * (1 - expires) / expires, example("timeout"), "passage{#Recovering == 1}");
    }

    @Test
    void aSuspendedJobKeepsItsWork() {
        String job =
                "place Up = 1; place Down; place Done capacity 1; transition fail: Up -> Down after exponential(rate = 0.5);"
                        + "transition mend: Down -> Up after exponential(rate = 2); transition job: -> Done after"
                        + " %s when #Up == 1 interruption resume;";
        for (String work : List.of("2", "uniform(1, 3)", "erlang(3, mean = 2)")) {
            assertSolved(2.5, net(job.formatted(work)), "passage{#Done == 1}");
        }
        // Done at the very time 2 only if nothing has failed.
        assertSolved(Math.exp(-1), net(job.formatted("2")).withOption("at", 2), "P{#Done == 1}");
    }

    @Test
    void transientValuesFollowTheRenewalEquation() {
        Study cycle =
                net("place Idle = 1; place Busy; transition begin: Idle -> Busy after exponential(rate = 1); transition"
                        + " end: Busy -> Idle after 1;");
        // Idle at t: n jobs have ended, and exactly n have begun in the t - n time that is left.
        DoubleUnaryOperator idle = t -> Math.exp(-t)
                + (t > 1 ? (t - 1) * Math.exp(1 - t) : 0)
                + (t > 2 ? (t - 2) * (t - 2) / 2 * Math.exp(2 - t) : 0);
        cycle.withOption("at", "0..3:0.25")
                .withMeasure("idle", "P{#Idle == 1}")
                .solve()
                .measures()
                .forEach(at -> assertSolved(idle.applyAsDouble(at.time().orElseThrow()), at));
        assertSolved(idle.applyAsDouble(1.5), cycle.withOption("at", 2.5), "TP{end}");
        assertSolved(1 - Math.exp(-0.5), cycle.withOption("at", 1.5), "firings{end}");
        MeasureValue offGrid = cycle.withOption("at", Math.E)
                .withMeasure("idle", "P{#Idle == 1}")
                .solve()
                .measure("idle");
        assertEquals(idle.applyAsDouble(Math.E), offGrid.value(), offGrid.high() - offGrid.value());
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 1e5})
    void aFastFiringBeforeAFixedDelayIsNotLost(double rate) {
        Study late = net("place A = 1; place B; place C; transition soon: A -> B after exponential(rate = " + rate
                + "); transition then: B -> C after 1;");
        MeasureValue done =
                late.withOption("at", 1).withMeasure("it", "P{#C == 1}").solve().measure("it");
        assertEquals(0, done.value(), done.high() - done.value() + 1e-200);
        MeasureValue stay = late.withOption("at", 2)
                .withMeasure("it", "accumulated{#C}")
                .solve()
                .measure("it");
        assertEquals(1 + Math.expm1(-rate) / rate, stay.value(), stay.high() - stay.value());
        assertEquals(rate == 20, stay.isAccurate());
    }

    @Test
    void whatNeedsManyShortDelaysIsNotTakenForImpossible() {
        MeasureValue all = net("place Jobs = 10; transition serve: Jobs -> after gamma(0.1, scale = 15);")
                .withOption("at", 1)
                .withMeasure("it", "P{dead}")
                .solve()
                .measure("it");
        assertEquals(1 - Math.exp(-1.0 / 15), all.value(), all.high() - all.value());
    }

    @Test
    void aTimeJustBeforeAJumpIsRightOrFlagged() {
        MeasureValue waiting =
                net("place A = 1; place B = 1; transition t: A -> after 1; transition u: B -> after exponential(rate = 1);")
                        .withOption("at", 0.99999)
                        .withMeasure("it", "P{#A == 1}")
                        .solve()
                        .measure("it");
        assertEquals(1, waiting.value(), waiting.high() - waiting.value());
    }

    @Test
    void aDiscreteDelayMayBeThousandsOfStepsLong() {
        Study timeout =
                net("place Go = 1; place Late; transition try: Go -> after geometric(0.001, 0.001); transition limit:"
                        + " Go -> Late after 6 priority 1;");
        assertSolved(Math.pow(0.999, 5999), timeout, "reached{#Late == 1}");
    }

    @Test
    void phaseTypeDelaysRunInAnyNumber() {
        Study loss = net("place Busy capacity 3; transition in: -> Busy after exponential(rate = 1);"
                + "transition out: Busy -> after erlang(2, mean = 1) + coxian([2, 1], [0.5]) servers infinite;");
        assertSolved((8.0 / 6) / (1 + 2 + 2 + 8.0 / 6), loss, "P{#Busy == 3}");
    }

    @Test
    void discreteTimeIsExactWithDelaysThatOverlap() {
        Study race = net("place Go = 1; place Won; place Lost; transition try: Go -> Won after geometric(0.25, 0.5);"
                + "transition limit: Go -> Lost after 1.5 weight 3;");
        assertSolved(0.25 + 0.1875 + 0.140625 / 4, race, "reached{#Won == 1}");
        assertSolved(0.4375, race.withOption("at", 1.25), "P{#Won == 1}");
        assertSolved(0.5 + 0.375 + 0.25 * 0.5625, race.withOption("at", 1.25), "accumulated{#Go}");
        Result time = race.withOption("distribution", "passage{dead}").solve();
        assertEquals(
                0.25 / 16 + 0.1875 + 0.5625 * 81 / 16,
                Checks.cell(time, "moments", "statistic", "moment 4", "value"),
                1e-12);
    }

    @Test
    void generalDelaysThatOverlapAreNamedAndApproximatedOnRequest() {
        Study both = net("place A = 1; place B = 1; place C; transition idle: C -> after exponential(rate = 1);"
                        + "transition a: A -> after uniform(0, 2); transition b: B -> after 1;")
                .withMeasure("end", "passage{dead}");
        assertRefused("'a' and transition 'b'.*\\{A = 1, B = 1}.*simulate.*--order", both::solve);
        double lastError = 1;
        for (int order : new int[] {8, 32}) {
            Result result = both.withOption("order", order).solve();
            MeasureValue end = result.measure("end");
            assertFalse(result.isAccurate());
            Checks.assertMatches("approximation", result.method());
            assertEquals(1.25, end.value(), end.high() - end.value());
            assertTrue(end.high() - end.value() < lastError / 2);
            lastError = end.high() - end.value();
        }
    }

    @Test
    void aPassageTimeWithAGeneralDelayHasMoments() {
        Result time = net("place A = 1; transition t: A -> after uniform(0, 2);")
                .withOption("distribution", "passage{dead}")
                .solve();
        assertEquals(
                2,
                Checks.cell(time, "moments", "statistic", "moment 3", "value"),
                Checks.cell(time, "moments", "statistic", "moment 3", "error"));
        assertEquals(0.1, Checks.cell(time, "distribution", "value", "0.4", "probability"), 1e-8);
    }
}
