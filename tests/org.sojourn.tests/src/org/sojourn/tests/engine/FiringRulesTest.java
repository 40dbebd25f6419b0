package org.sojourn.tests.engine;

import static org.sojourn.tests.Checks.assertRefused;
import static org.sojourn.tests.Checks.assertSimulated;
import static org.sojourn.tests.Checks.assertSolved;
import static org.sojourn.tests.Checks.net;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

/** Ties, memory policies and modes, each against a value worked out on paper. */
class FiringRulesTest {
    private static void assertBoth(double expected, Study study, String measure) {
        assertSolved(expected, study, measure);
        assertSimulated(expected, study, measure);
    }

    @Test
    void tiesAreSettledByPriorityAndThenByWeight() {
        String race = "transition x: -> after 1 weight 3 change restart; transition y: -> after 1 change restart %s;";
        assertBoth(1, net(race.formatted("priority 1")), "TP{y}");
        assertBoth(0.75, net(race.formatted("")), "TP{x}");
    }

    @Test
    void tenTenthsTieWithOne() {
        String clock = "place Ticks; place Open = 1; place Seen;"
                + "transition tick: -> Ticks after 0.1 when #Open == 1 priority 1;"
                + "transition stop: Open -> Seen[#Ticks] after 1 priority %d;";
        assertBoth(10, net(clock.formatted(0)).withOption("at", 2), "E{#Seen}");
        assertBoth(9, net(clock.formatted(2)).withOption("at", 2), "E{#Seen}");
    }

    @Test
    void memoryPoliciesDecideWhatAnInterruptionCosts() {
        Study jobs = Checks.example("interrupted-job");
        // Up for 0.8 of the time, with failures at the rate 0.5 and work that is uniform on [0, 2].
        double survives = 1 - Math.exp(-1);
        assertSimulated(0.8, jobs, "resumed");
        assertSimulated(0.8 * 0.5 * survives / (1 - survives), jobs, "restarted");
        assertSimulated(0.8 * 0.5 / (Math.E - 2), jobs, "repeated");
    }

    @Test
    void beingDisabledInAVanishingStateIsAnInterruption() {
        Study blinking = net(
                "place On = 1; place Off; transition blink: On -> Off after exponential(rate = 1); transition back: Off -> On;"
                        + "transition job: -> after 1 when #On == 1;");
        assertBoth(1 / (Math.E - 1), blinking, "TP{job}");
    }

    @Test
    void aChangePolicyRestartsWhatStaysEnabled() {
        String noisy =
                "transition noise: -> after exponential(rate = 0.5); transition job: -> after uniform(0, 2) change %s;";
        assertBoth(0.5 * (Math.E - 1), net(noisy.formatted("restart")), "TP{job}");
        assertSimulated(0.5 / (Math.E - 2), net(noisy.formatted("repeat")), "TP{job}");
    }

    @Test
    void aRepeatedExponentialSampleIsNotMemoryless() {
        Study job =
                net("transition noise: -> after exponential(rate = 0.25); transition job: -> after exponential(rate ="
                        + " 1) change repeat;");
        assertSimulated(0.75, job, "TP{job}");
        assertRefused("'job' repeats a random sample", job::solve);
    }

    @Test
    void eachEnablingHasItsOwnClock() {
        assertSimulated(
                Math.exp(-2),
                net("place Busy; transition in: -> Busy after exponential(rate = 1); transition out: Busy ->"
                        + " after uniform(1, 3) servers infinite;"),
                "P{#Busy == 0}");
    }

    @Test
    void aDelayReadsTheStateInWhichItStarts() {
        Study growing = net(
                "place N = 1; place Go = 1; place Done; transition more: -> N after exponential(rate = 5) unless N[3];"
                        + "transition job: Go -> Done after 2 * #N;");
        assertBoth(2, growing, "passage{#Done == 1}");
    }

    @Test
    void shortDelaysKeepTheirDigitsAfterVeryLongOnes() {
        assertSimulated(
                1e-18,
                net("place Up = 1; place Down; transition fail: Up -> Down after exponential(mean = 1e15);"
                        + " transition mend: Down -> Up after 1e-3;"),
                "P{#Down == 1}");
    }

    @Test
    void aSingleServerPicksAModeEvenlyAndKeepsIt() {
        String modes =
                "sdes Modes { action work(speed: int from 1 to 2) after exponential(rate = speed) %s; reward fast"
                        + " impulse speed - 1 on work; }";
        assertBoth(4.0 / 3, Study.parse(modes.formatted("")), "TP{work}");
        assertBoth(2.0 / 3, Study.parse(modes.formatted("")), "E{fast}");
        assertBoth(3, Study.parse(modes.formatted("servers infinite")), "TP{work}");
    }

    @Test
    void assignmentsAllReadTheOldState() {
        Study swap = Study.parse("sdes Swap { variable a: int = -3; variable b: real = 0.5; variable on: bool;"
                + "action swap after exponential(rate = 1) when !#on do a := floor(4 * #b), b := #a, on := true; }");
        assertSolved(-1, swap, "E{#a + #b}");
    }

    @Test
    void nowIsTheModelTime() {
        Study stamp = Study.parse("sdes Stamp { variable last: real; action mark after 2 do last := NOW; }");
        assertSimulated(6, stamp.withOption("at", 7), "E{#last}");
        assertRefused("reads NOW", stamp::solve);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "place Q capacity 5; transition a: -> Q after exponential(rate = 2.5 - #Q);| rate of transition 'a'"
                        + " is -0.5.*Q = 3",
                "place Q = 1; transition a: Q -> after exponential(rate = 1); transition b: -> after"
                        + " exponential(rate = #Q / #Q);| 'b' is undefined",
                "place Q = 1; transition a: Q -> Q[1 + 1000 * #Q] after exponential(rate = 1);| 'a' leaves in place"
                        + " 'Q'.*overflow.*Q = \\d{19}",
                "place Q = 1; place R; transition a: Q -> R[#R - 1] after exponential(rate = 1);| is -1, and must"
                        + " not be negative.*Q = 1",
                "place A = 1; place B; transition ping: A -> B; transition pong: B -> A;| timeless trap.*'ping', 'pong'",
                "place A = 3 capacity 2;| 'A' starts at 3, which its capacity"
            })
    void faultsShowTheNameAndTheState(String declarations, String message) {
        assertRefused("text:2:.*" + message, net(declarations)::solve);
        assertRefused("text:2:.*" + message, net(declarations)::simulate);
    }
}
