package org.sojourn.tests.colored;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.colored.ColoredChecks.assertAllForms;
import static org.sojourn.tests.colored.ColoredChecks.net;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

/** Constant arcs, transition modes and work plans, against closed forms. */
class ModesTest {
    private static final String KINDS = "color Kind = a | b | c; place P: Kind = a[3], b; place Q: Kind;";

    @Test
    void anArcThatNamesAValueTakesOnlyThat() {
        assertAllForms(6, KINDS + "transition t: P(a) -> P(a) after exponential(rate = 2) servers infinite;", "TP{t}");
        assertAllForms(4, KINDS + "transition t: P(a) -> P(a) after exponential(rate = 2) servers 2;", "TP{t}");
        assertAllForms(
                2,
                KINDS + "transition t: P(a)[2], P(b) -> P(b), P(a)[2] after exponential(rate = 2) servers infinite;",
                "TP{t}");
        assertAllForms(
                3,
                KINDS + "transition t: P(c) -> Q(c); transition u: -> after exponential(rate = 1);",
                "E{#P(a)} + TP{t}");
    }

    @Test
    void anInputTokenMayFollowFromAVariable() {
        assertAllForms(
                2,
                "place A: int = 1, 2, 5; place B: int = 2, 3; transition t: A(x), B(x + 1) -> A(x), B(x + 1) after"
                        + " exponential(rate = 1) servers infinite;",
                "TP{t}");
        assertAllForms(
                1, KINDS + "transition t: P(x), P(b) -> P(x), P(b) after exponential(rate = 1);", "TP{t(x == a)}");
    }

    @Test
    void aQueueOffersItsOldestTokenToAnArcWithAValue() {
        Study study = net("""
color Kind = a | b; place P: Kind fifo = a[2], b;
transition s: P(a) -> P(a) after 1; transition t: P(b) -> P(b) after 3;
""");
        Checks.assertSolved(0.4, study, "TP{s}");
        Checks.assertSimulated(0.2, study, "TP{t}");
    }

    @ParameterizedTest
    @CsvSource({"'', 0.5", "servers infinite, 3.3333333333333333", "servers 4, 3.3333333333333333"})
    void modesShareTheServersOfTheirTransition(String servers, double firings) {
        assertAllForms(
                firings,
                KINDS + "transition t: -> after exponential(mean = 1) " + servers
                        + " { mode x: P(a) -> P(a); mode y: P(b) -> P(b) after exponential(mean = 3); }",
                "TP{t}");
    }

    @Test
    void twoServersPickEvenlyAmongModesThatAreLeft() {
        // With both on x (rate 2), half of the ends lead to x and y; there, y ends at the rate 1/3 and is left half of
        // the time.
        double bothOnX = 1.0 / 7;
        assertAllForms(
                2 * bothOnX + 4.0 / 3 * (1 - bothOnX),
                KINDS + "transition t: -> servers 2 { mode x: P(a) -> P(a) after exponential(mean = 1); mode y:"
                        + " P(b) -> P(b) after exponential(mean = 3); }",
                "TP{t}");
    }

    @Test
    void immediateModesAreChosenByWeight() {
        assertAllForms(0.75, """
color Kind = a | b; place Start = 1; place Q: Kind;
transition choose: Start -> { mode x: -> Q(a) weight 3; mode y: -> Q(b); }
transition back: Q(k) -> Start after exponential(rate = 1);
""", "P{#Q(a) > 0}");
    }

    @Test
    void theStepsOfPlansBecomeModes() {
        assertAllForms(2.0 / 7, """
color Step = raw | cut | done; place Store: Step = raw; place Machine: Step; place Up = 1;
transition move: Store, Machine, Up -> Store, Machine, Up after exponential(mean = 1);
transition work: Machine -> Machine;
transition unused: Machine -> Store;
plan Part {
  move: Store(raw) -> Machine(raw);
  work: Machine(raw) -> Machine(cut) after exponential(mean = 2);
  work: Machine(cut) -> Machine(done) after exponential(mean = 3);
  move: Machine(done) -> Store(raw);
}
""", "TP{work}");
    }

    @Test
    void aSlowGateMakesTheLevelCrossingDangerous() {
        Study study = Checks.example("level-crossing").withOption("seed", 1).withOption("events", 100_000);
        Result usual = study.simulate();
        Checks.assertCovers(1.0 / 33, usual.measure("trains"));
        assertTrue(usual.measure("danger").high()
                < study.withParameter("closingTime", 1.9)
                        .simulate()
                        .measure("danger")
                        .low());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "transition t: P -> P; plan X { t: Q(a) -> P(a); } | has no arc from place 'Q'",
                "transition t: P(a) -> P; plan X { t: P(a) -> P(a); } | holds in each mode",
                "transition t: P(x) -> { mode m: -> Q(a); } | has no variables",
                "transition t: -> { mode m: P -> Q(a); } | say which one to take",
                "transition t: -> { mode m: P(1) -> ; } | must be of color 'Kind'",
                "transition t: -> { mode m: P(a) -> ; mode m: P(b) -> ; } | already a mode 'm'",
                "transition t: -> servers #P { mode m: P(a) -> after 1; } | must be a constant",
                "transition t: P[2] -> { mode m: P(a) -> ; } | belong there too",
                "place F: Kind fifo; transition t: -> { mode m: F(a) -> ; } | 'fifo' place",
                "transition t: P(#Q > 0 ? a : b) -> ; | must be a constant"
            })
    void whatDoesNotFitIsRefused(String declarations, String message) {
        Checks.assertRefused(message, () -> net(KINDS + declarations));
    }

    @Test
    void aTransitionThatNoPlanUsesIsPointedOut() {
        Checks.assertSays(
                "no plan has a step with transition 'u'",
                net(KINDS + "transition t: P -> P after 1; transition u: P -> Q; plan X { t: P(a) -> P(a); }")
                        .solve());
    }
}
