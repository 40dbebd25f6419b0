package org.sojourn.tests.solver.timewarp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.model.support.UsageException;
import org.sojourn.tests.Checks;
import org.sojourn.tests.RandomNets;
import org.sojourn.tests.colored.RandomColoredNet;
import org.sojourn.tests.colored.RandomModesNet;

/** {@code simulate --method time-warp} against exact values, and what it says where it cannot give them. */
class TimeWarpTest {
    private static Study warped(Study study, int events) {
        return study.withOption("method", "time-warp")
                .withOption("seed", 1)
                .withOption("threads", 1)
                .withOption("events", events);
    }

    private static Result assertAgrees(Study study, int events) {
        Result simulated = warped(study, events).simulate();
        for (MeasureValue solved : study.solve().measures()) {
            MeasureValue estimate = simulated.measure(solved.name());
            if (Double.isNaN(estimate.value())) {
                assertEquals(0, solved.value(), 1e-3, solved::toString);
            } else {
                Checks.assertCovers(solved.value(), estimate);
            }
        }
        return simulated;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void agreesWithTheSolverOnRandomNets(int seed) {
        assertAgrees(Study.parse(new WideNets(seed).text(6, false)), 30_000);
        assertAgrees(RandomNets.measured(new RandomNets(100 + seed).withOneGeneral("0.5", "uniform(0, 1)")), 30_000);
        assertAgrees(
                RandomNets.measured(new RandomNets(300 + seed).withMany(true, "0.5", "1", "geometric(0.5, 0.5)")),
                30_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 6})
    void agreesWithTheSolverOnRandomColoredNets(int seed) {
        assertAgrees(
                Study.parse(
                        seed < 6 ? new RandomColoredNet(seed).text(seed % 4 == 3) : new RandomModesNet(seed).text()),
                30_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"terminals", "machine-automaton", "printer-statechart", "dispatcher", "philosophers"})
    void takesEveryDiscreteClass(String example) {
        assertAgrees(Checks.example(example), 30_000);
    }

    @Test
    void weightsDecideAConfusionAcrossUnits() {
        // T3 comes first with the chance 3 / 4, and T5 then wins half the time.
        Result result = warped(Checks.net("""
                place P1 = 1; place P2; place P3; place P4; place P5;
                transition T1: P1 -> P2, P3, P1 after 1;
                transition T2: P2 -> P4;
                transition T3: P3 -> P5 weight 3;
                transition T4: P4 -> priority 2;
                transition T5: P4, P5 -> priority 2;
                transition clear: P5 -> after 0.5;
                measure both = TP{T5};"""), 30_000).simulate();
        Checks.assertCovers(3.0 / 8, result.measure("both"));
        Checks.assertSays("confusion at time \\d+: transition 'T3' changes what competes with transition 'T4'", result);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10", "3", "7"})
    void delaysThatAddUpOnPaperTieAcrossUnits(String parts) {
        // After a random start, the last tick is due with 'check', and its priority lets it go first.
        Study study = Checks.net("""
                param n: int = %s;
                place Idle = 1; place Ticks; place Left; place Watch; place Seen;
                transition start: Idle -> Left[n], Watch after uniform(0, 3);
                transition tick: Left -> Ticks after 1 / n priority 2;
                transition check: Watch -> Seen after 1 priority 1;
                transition reset: Seen, Ticks[n] -> Idle priority 0;
                measure early = mean{check: n - #Ticks} + 1;""".formatted(parts));
        Result result = warped(study, 5000).simulate();
        assertEquals(1, result.value("early"), 0);
        assertFalse(result.diagnostics().toString().contains("rounding"), result.diagnostics()::toString);
    }

    @Test
    void aTieThatRoundingBreaksIsReported() {
        Result result = warped(Checks.net("""
                place Idle = 1; place Left; place Watch; place Done;
                transition start: Idle -> Left[17], Watch after 1;
                transition tick: Left -> Done after 1 / 17;
                transition check: Watch -> Done after 1;
                transition reset: Done[18] -> Idle;"""), 2000).simulate();
        Checks.assertSays("is due a rounding error after another event", result);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.3333333333", "0.33333333333331"})
    void aTimeoutThatLosesByRoundingIsReported(String third) {
        Result result = warped(Checks.net("""
                place Idle = 1; place Left; place Watch; place Ticks;
                transition start: Idle -> Left[3], Watch after exponential(rate = 1);
                transition tick: Left -> Ticks after %s;
                transition done: Ticks[3], Watch -> Idle;
                transition timeout: Watch, Left[#Left], Ticks[#Ticks] -> Idle after 1 priority 5;
                """.formatted(third)), 2000).simulate();
        Checks.assertSays("transition 'timeout' is due a rounding error after another event", result);
    }

    @Test
    void clocksThatArePausedTogetherStillTie() {
        // The second 'half' ends with 'whole', whose priority lets it see the one token that is left.
        Result result = warped(Checks.net("""
                place Idle = 1; place A; place B; place Done; place Up = 1; place Down;
                transition start: Idle -> A[2], B after exponential(rate = 1);
                transition fail: Up -> Down after exponential(rate = 1);
                transition mend: Down -> Up after exponential(rate = 1);
                transition half: A -> Done after 0.5 when #Up > 0 interruption resume;
                transition whole: B -> Done after 1 when #Up > 0 interruption resume priority 5;
                transition reset: Done[3] -> Idle;
                measure left = mean{whole: #A};"""), 5000).simulate();
        assertEquals(1, result.value("left"), 0);
    }

    @Test
    void weightsDecideAfterAFiringOfATinyWeight() {
        Result result = warped(Checks.net("""
                place Idle = 1; place Fork; place A; place B; place Done;
                transition start: Idle -> Fork after exponential(rate = 1);
                transition fork: Fork -> A, B weight 1e-20;
                transition a: A -> Done;
                transition b: B -> Done weight 3;
                transition join: Done[2] -> Idle;
                measure first = mean{a: #B};"""), 30_000).simulate();
        Checks.assertCovers(0.25, result.measure("first"));
    }

    @Test
    void reachesTheAccuracyOnAQueueWithAKnownMean() {
        // M/D/1 at the load 1/2, by Pollaczek and Khinchine.
        MeasureValue jobs = Checks.net("""
                place Queue;
                transition arrive: -> Queue after exponential(rate = 0.5);
                transition serve: Queue -> after 1;
                measure jobs = E{#Queue};""")
                .withOption("method", "time-warp")
                .withOption("seed", 1)
                .withOption("error", 0.03)
                .withOption("events", 5_000_000)
                .simulate()
                .measure("jobs");
        assertTrue(jobs.isAccurate(), jobs::toString);
        Checks.assertCovers(0.75, jobs);
    }

    @Test
    void oneSeedGivesOneResultAndOneTraceOnAnyThreads(@TempDir Path folder) throws IOException {
        List<String> results = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            Path trace = folder.resolve(threads + ".csv");
            Result result = warped(Checks.example("depots"), 4000)
                    .withOption("threads", threads)
                    .withOption("trace", trace)
                    .simulate();
            assertEquals(1 + 1 + 4000, Files.readAllLines(trace).size());
            results.add(result.measures() + "" + result.diagnostics() + Files.readString(trace));
        }
        assertEquals(results.get(0), results.get(1));
        Checks.assertMatches("\n1,[0-9.]+,\"?depot\\[0].load\\(p = .*room = ", results.get(0));
    }

    @Test
    void aSweepWithTheMethodSimulates() {
        Study queue = warped(Checks.example("mm1k").withMeasure("it", "E{#Queue}"), 2000);
        assertEquals(
                queue.withParameter("K", 2).simulate().value("it"),
                queue.withVaried("K", "2,3").sweep().points().get(0).measure().value());
    }

    @Test
    void anOverloadedQueueIsNotAccepted() {
        Result result = warped(Checks.net("""
                place Queue;
                transition arrive: -> Queue after exponential(rate = 2);
                transition serve: Queue -> after 1;
                measure jobs = E{#Queue}; measure busy = P{#Queue > 0};"""), 100_000).simulate();
        assertTrue(result.measures().stream().noneMatch(MeasureValue::isAccurate));
        Checks.assertSays("drifts upwards.*'Queue' keeps growing", result);
    }

    @Test
    void oneRunCannotShowSeveralFates() {
        String fates = """
                place Start = 1; place A; place B;
                transition a: Start -> A after exponential(rate = 1);
                transition b: Start -> B after exponential(rate = 1);
                measure level = E{#A + 2 * #B};
                """;
        Checks.assertRefused("ends in the dead state \\{[AB] = 1}", warped(Checks.net(fates), 50_000)::simulate);
        Result result = warped(Checks.net(fates + "transition tick: -> after exponential(rate = 1);"), 50_000)
                .simulate();
        assertFalse(result.measure("level").isAccurate());
        Checks.assertSays("transition '[ab]' fired only early in the run", result);
    }

    @Test
    void refusesWhatItCannotDo() {
        Study queue = warped(Checks.example("mm1k"), 1000);
        Checks.assertRefused("needs many runs", queue.withMeasure("it", "passage{#Queue == 3}")::simulate);
        Checks.assertRefused("reads 'dead'", queue.withMeasure("it", "P{dead}")::simulate);
        Checks.assertRefused(
                "Time Warp is not possible with fluid", warped(Checks.example("dual-tank"), 1000)::simulate);
        String loop = "place A = 1; place B; transition back: B -> A after exponential(mean = %s);";
        Checks.assertRefused(
                "reads NOW",
                warped(Checks.net(loop.formatted("1") + "transition t: A -> B weight 1 + NOW;"), 1000)::simulate);
        Checks.assertRefused(
                "another unit of time",
                warped(Checks.net(loop.formatted("1e-15") + "transition t: A -> B;"), 1000)::simulate);
        Checks.assertMatches(
                "cannot be combined with --at",
                assertThrows(UsageException.class, queue.withOption("at", 1)::simulate)
                        .getMessage());
        Checks.assertMatches(
                "--window needs --method time-warp",
                assertThrows(UsageException.class, Checks.example("mm1k").withOption("window", 5)::simulate)
                        .getMessage());
    }

    @Test
    void aTimelessTrapEndsTheRun() {
        Checks.assertRefused("timeless trap.*'spin'", warped(Checks.net("""
                place A = 1; place B;
                transition wait: A -> A after 1;
                transition enter: A -> B after 500;
                transition spin: B -> B;"""), 10_000_000)::simulate);
    }
}
