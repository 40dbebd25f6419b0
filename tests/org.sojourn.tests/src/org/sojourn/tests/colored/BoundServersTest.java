package org.sojourn.tests.colored;

import static org.sojourn.tests.colored.ColoredChecks.assertAllForms;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.tests.Checks;

/** Numbers of servers, speeds and memory policies of transitions with variables, against closed forms. */
class BoundServersTest {
    /** The guard holds half of the time, for a mean of 1 at a stretch. */
    private static final String FLICKER = """
place A: int = 2; place Up = 1; place Down;
transition fail: Up -> Down after exponential(rate = 1);
transition mend: Down -> Up after exponential(rate = 1);
""";

    @Test
    void aPoolServesAsManyBindingsAsItHasServers() {
        assertAllForms(
                2,
                "place A: int = 1[2], 2, 3; transition t: A(x) -> A(x) after erlang(2, mean = 1) servers 2;",
                "TP{t}");
        assertAllForms(
                1 + 1.0 / 3,
                "place A: int = 1, 3; transition t: A(x) -> A(x) after exponential(mean = x) servers 5;",
                "TP{t}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "servers 2", "servers infinite"})
    void interruptedWorkIsResumed(String servers) {
        assertAllForms(
                0.25,
                FLICKER + "transition t: A(x) -> A(x) after erlang(2, mean = x) when #Up > 0 interruption resume "
                        + servers + ";",
                "TP{t}");
    }

    @Test
    void aSpeedMayReadTheMarkingAndTheBinding() {
        Checks.assertSimulated(
                2, ColoredChecks.net(FLICKER + "transition t: A(x) -> A(x) after 1 speed 1 + x * #Up;"), "TP{t}");
        assertAllForms(
                2, FLICKER + "transition t: A(x) -> A(x) after exponential(mean = 1) speed 1 + x * #Up;", "TP{t}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"change restart", "change repeat servers infinite", "change restart servers 2"})
    void aFixedDelayStartsAgainAtEachChange(String policy) {
        Checks.assertSimulated(
                1 / Math.expm1(1),
                ColoredChecks.net(FLICKER + "transition t: A(x) -> A(x) after x / 2 " + policy + ";"),
                "TP{t}");
    }

    @Test
    void aRepeatedSampleIsKeptForItsBinding() {
        // Work w takes 2 (e^w - 1) on average, and w is uniform on [0, 1].
        Checks.assertSimulated(
                0.5 / (Math.E - 2),
                ColoredChecks.net(FLICKER
                        + "transition t: A(x) -> A(x) after uniform(0, x / 2) when #Up > 0 interruption repeat;"),
                "TP{t}");
    }
}
