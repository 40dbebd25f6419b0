package org.sojourn.tests.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.transform.Answers.assertRefused;
import static org.sojourn.tests.transform.Answers.assertSolves;
import static org.sojourn.tests.transform.Answers.assertWarns;
import static org.sojourn.tests.transform.Answers.parse;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.support.Models;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.run.NetText;
import org.sojourn.transform.NetTranslation;

/** Statecharts whose answers follow from renewal arguments, and the checks of those that are wrong. */
class StatechartTest {
    private static String chart(String body) {
        return "statechart C {" + body + "}";
    }

    @Test
    void aStateIsActiveThroughEntryActivityExitAndTransition() {
        assertSolves(chart("""
                initial A; state A { entry 1; do 2; exit 3; } state B { do exponential(mean = 10); }
                transition t: A -> B after 4; transition B -> A;
                measure a = P{#A == 1}; measure t = TP{t};"""), 0.5, 0.05);
    }

    @Test
    void aTimeoutCutsTheActivityShortAndTheExitStillRuns() {
        double stay = 1 - Math.exp(-2) + 0.5;
        assertSolves(chart("""
                initial A; state A { do exponential(rate = 1); exit exponential(mean = 0.5); } state B { do exponential(mean = 1); }
                transition A -> B when false; transition late: A -> B timeout 2; transition B -> A;
                measure a = P{#A == 1};"""), 2.5 / 3.5);
        assertSolves(chart("""
                initial A; state A { do exponential(rate = 1); } state B { do exponential(mean = 0.5); }
                transition A -> B; transition late: A -> B timeout 2; transition B -> A;
                measure late = TP{late};"""), Math.exp(-2) / stay);
    }

    /** A wait for a gap of length 1 in a Poisson stream of rate 1 takes e - 1; an internal transition is no gap. */
    @ParameterizedTest
    @CsvSource({
        "A -> A after exponential(rate = 1), 1.718281828459045",
        "A -> A on tick, 1.718281828459045",
        "A on tick, 1"
    })
    void aLoopRestartsTheClocksOfItsState(String loop, double time) {
        for (String deadline : List.of("after 1", "timeout 1")) {
            Document chart = parse(chart("signal tick every exponential(rate = 1); initial A; state A, B; transition "
                    + loop + "; transition A -> B " + deadline
                    + "; transition B -> A after exponential(mean = 1); measure b = P{#B == 1};"));
            for (Document each : List.of(
                    chart, Answers.converted(chart, Conversion.NET), Answers.converted(chart, Conversion.FULL_NET))) {
                assertEquals(1 / (1 + time), Answers.values(Answers.run("solve", each))[0], 1e-8);
            }
        }
    }

    @Test
    void theClockOfACompositeStateRunsOnWhileItsRegionsMove() {
        assertSolves(chart("""
                initial Up; state Down { do exponential(mean = 1); }
                state Up { initial X; state X, Y; transition X -> Y after exponential(rate = 1);
                  transition Y -> X after exponential(rate = 1); }
                transition Up -> Down after 3; transition Down -> Up;
                measure up = P{#Up == 1}; measure y = P{#Y == 1};"""), 0.75, (1.5 - (1 - Math.exp(-6)) / 4) / 4);
    }

    @ParameterizedTest
    @CsvSource({"junction, 0", "choice, 0.5"})
    void aJunctionReadsItsGuardsBeforeTheEffectAndAChoiceAfter(String kind, double share) {
        assertSolves(
                chart("variable set: bool; initial A; state A { entry then set := false; } state B, C; " + kind + """
                 J; transition A -> J after exponential(rate = 1) then set := true;
                transition J -> B when #set; transition J -> C else;
                transition B -> A after exponential(rate = 1); transition C -> A after exponential(rate = 1);
                measure b = P{#B == 1};"""),
                share);
    }

    @Test
    void pointsLeadPastTheInitialStateAndThroughTheExit() {
        assertSolves(chart("""
                initial A; state A { do 1; }
                state S { entry 2; exit 4; entry point In; exit point Out;
                  initial Never; state Never; state Y { do exponential(mean = 8); } }
                transition A -> In; transition In -> Y; transition Y -> Out; transition Out -> A;
                measure s = P{#S == 1}; measure y = P{#Y == 1}; measure never = P{#Never == 1};"""), 14.0 / 15, 8.0 / 15, 0);
    }

    @Test
    void eachUseOfASubmachineIsACopy() {
        double late = Math.exp(-2);
        double request = (1 - late) / (1 - 0.75 * late);
        double refused = 0.25 * late / (1 - 0.75 * late);
        double cycle = 10 + request + (1 - refused) * (20 + request);
        double[] expected = {(1 - refused) * 20 / cycle, (2 - refused) * request / cycle, refused / cycle};
        Document chart = Document.read(Answers.EXAMPLES.resolve("handshake-statechart.sdes"));
        for (Document each :
                List.of(chart, Answers.converted(chart, Conversion.UML), Answers.converted(chart, Conversion.NET))) {
            Answers.assertClose(expected, Answers.values(Answers.run("solve", each)), 1e-8);
        }
    }

    /** The first of two regions to reach the exit point ends both. */
    @Test
    void theRegionsOfASubmachineShareItsPoints() {
        Document chart = parse(chart("""
                submachine M {
                  entry point In; exit point Out;
                  region { initial A; state A, B; transition B -> Out after exponential(rate = 1); }
                  region { initial C; state C, D; transition D -> Out after exponential(rate = 2); }
                  transition In -> B; transition In -> D;
                }
                initial Rest; state Rest { do exponential(mean = 1); }
                state S runs M { entry point Start as In; exit point Stop as Out; }
                transition Rest -> Start; transition Stop -> Rest;
                measure s = P{#S == 1};"""));
        assertEquals(0.25, Answers.values(Answers.run("solve", chart))[0], 1e-8);
        assertEquals(0.25, Answers.values(Answers.run("solve", Answers.converted(chart, Conversion.UML)))[0], 1e-8);
    }

    @Test
    void theFullNetHasTheNamesOfTheBookAndATraceBothWays() {
        Model chart = parse(chart("""
                initial A; state A { do 1; } state B; choice c;
                transition A -> c; transition c -> B weight 3; transition c -> A; transition B -> A after 2;""")).model(Optional.empty());
        NetTranslation full = NetTranslation.of(chart, false);
        ChartState a = Models.declared(chart, ChartState.class).get(0);
        assertEquals(
                List.of("enter_A", "in_A", "exit_A", "out_A", "Tenter_A", "Tdo_A", "Texit_A"), names(full.targets(a)));
        assertSame(a, full.source(full.targets(a).get(0)));
        assertTrue(names(full.net().getDeclarations())
                .containsAll(List.of("choice_c", "Ttrans_A_c", "Tchoice_B", "Ttrans_B_A")));
        assertEquals(
                List.of("in_A", "in_B", "choice_c", "Tdo_A", "Tchoice_B", "Tchoice_A", "Ttrans_B_A"),
                names(NetTranslation.of(chart, true).net().getDeclarations()));
    }

    private static List<String> names(List<? extends NamedElement> elements) {
        return elements.stream().map(NamedElement::getName).toList();
    }

    @Test
    void theTextOfTheNetLeadsBackToTheChart() {
        String net = Conversion.NET.write(
                parse(chart("initial A;\nstate A;\n\ntransition A -> A after 1;")), Optional.empty());
        String line = net.lines()
                .filter(each -> each.contains("Ttrans_A_A:"))
                .findFirst()
                .orElseThrow();
        assertEquals(Optional.of(new Location("model.sdes", 4, 0)), NetText.origin(line));
    }

    @Test
    void aChartWithoutMeasuresReportsItsStatesAndTransitions() {
        Report report = Answers.run(
                "solve",
                parse(chart("initial A; state A, B; transition A -> B after 1; transition back: B -> A after 3;")));
        assertEquals(
                List.of("E{#A}", "E{#B}", "TP{A -> B}", "TP{back}"),
                report.estimates().stream().map(Estimate::name).toList());
        Answers.assertClose(new double[] {0.25, 0.75, 0.25, 0.25}, Answers.values(report), 1e-8);
    }

    @Test
    void aValueOutsideItsRangeIsAnErrorInTheNetToo() {
        Document chart =
                parse(chart("variable n: int from 1 to 2; initial A; state A; transition A after exponential(rate = 1)"
                        + " then n := #n + 1;"));
        assertRefused("n = 2", () -> Answers.run("solve", chart));
        assertRefused("negative", () -> Answers.run("solve", Answers.converted(chart, Conversion.NET)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state A;                                                                | needs a state to start in
            initial A; state A { state B; }                                         | state 'A' needs a state to start in
            initial A; state A, A;                                                  | already a state 'A'
            initial A; state A; transition A -> B;                                  | there is no state 'B'
            initial A; state A; transition A -> A on go;                            | there is no signal 'go'
            initial A; final A; transition A -> A;                                  | no transition can leave
            initial A; state A; choice c; transition A -> c;                        | needs a transition out of it
            initial A; state A; transition A;                                       | is internal
            initial A; state A; transition A -> A after 1 after 2;                  | its delay twice
            initial A; state A, B; fork f; transition f -> A; transition f -> B;    | different regions
            initial A; state A, B; join j; transition A -> j; transition j -> B;    | different regions
            initial j; junction j; state A; transition j -> j;                      | loop of junctions
            variable n: int; initial A; state A;                                    | finitely many values
            submachine M { initial X; state X runs M; } initial A; state A;         | would contain itself
            region { initial A; state A; } region { initial B; state B; } transition A -> B; | outermost region
            """)
    void aWrongChartIsRefused(String body, String message) {
        assertRefused(message, () -> parse(chart(body)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signal go; initial A; state A; transition A -> A on go;                       | nothing sends signal 'go'
            initial A; state A;                                                           | takes time
            initial A; state A { do 5; } final F; transition A -> F; transition A -> A after 1; | write 'timeout'
            initial A; state A { initial B; state B; } transition A -> A;                 | no final state
            """)
    void aDoubtfulChartGetsAWarning(String body, String message) {
        assertWarns(message, parse(chart(body)).diagnostics());
    }
}
