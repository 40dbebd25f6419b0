package org.sojourn.tests.solver.structural;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.Checks.assertMatches;
import static org.sojourn.tests.Checks.assertRefused;
import static org.sojourn.tests.Checks.assertSays;
import static org.sojourn.tests.Checks.cell;
import static org.sojourn.tests.Checks.example;
import static org.sojourn.tests.Checks.net;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;

/** The bounds against the book's tables, closed forms, and the exact solutions of random nets. */
class BoundsTest {
    /** The book cuts some of its figures off after three decimals, and rounds others. */
    private static void assertRow(Result result, String table, String column, double... printed) {
        boolean ofPlaces = table.equals("markings");
        for (int i = 0; i < printed.length; i++) {
            String name = (ofPlaces ? "P" : "T") + (i + 1);
            assertEquals(
                    printed[i],
                    cell(result, table, ofPlaces ? "place" : "transition", name, column),
                    1e-3,
                    name + " " + column);
        }
    }

    private static Study batch(int jobs) throws IOException {
        return Study.parse(
                Files.readString(Path.of("../../examples/batch.sdes")).replace("P1 = 3", "P1 = " + jobs));
    }

    /** The book swaps the bounds of T4 and T5, and its estimates are those of the right order. */
    @Test
    void table101() {
        Result result = example("batch").run("bounds");
        assertRow(result, "throughputs", "visits", 1, 0.3, 0.7, 0.15, 0.7);
        assertRow(result, "throughputs", "demand", 2, 0, 0, 0.6, 2.1);
        assertRow(result, "throughputs", "low", 0.213, 0.064, 0.149, 0.032, 0.149);
        assertRow(result, "throughputs", "high", 0.566, 0.170, 0.396, 0.085, 0.396);
        assertRow(result, "throughputs", "estimate", 0.531, 0.159, 0.371, 0.080, 0.371);
        assertEquals(0.4617, example("batch").solve().value("x1"), 5e-5);
    }

    @Test
    void table102() {
        Result result = example("batch").run("bounds");
        assertRow(result, "markings", "low", 0.425, 0, 0.255, 0.447);
        assertRow(result, "markings", "highBySemiflows", 2.298, 1.872, 2.128, 2.319);
        assertRow(result, "markings", "high", 1.132, 0, 1.679, 1.188);
        assertRow(result, "markings", "estimate", 0.779, 0, 0.967, 0.818);
    }

    /** The bounds are 1 / 4.7 and 3 / 5.3, and the nearest two digits of 0.3 / 4.7 would lie above it. */
    @Test
    void theTableRoundsAnIntervalOutwards() {
        assertMatches(
                "x1 .*\\[0.21, 0.57].*x2 .*\\[0.063, 0.17]",
                example("batch").run("bounds").toString());
    }

    /** One job is half of the time in each place. */
    @Test
    void aColoredPlaceIsTheSumOfItsColors() {
        Study study = Study.parse("""
                colored net Paint {
                  color Coat = wet | dry;
                  place Shelf: Coat = dry; place Booth;
                  transition fetch: Shelf(dry) -> Booth after exponential(mean = 1);
                  transition paint: Booth -> Shelf(wet) after exponential(mean = 3);
                  transition harden: Shelf(wet) -> Shelf(dry) after exponential(mean = 2);
                  measure shelved = E{#Shelf};
                }
                """);
        assertEquals(0.5, study.run("bounds").value("shelved"), 1e-9);
        assertEquals(List.of(), study.run("structure").diagnostics());
    }

    @Test
    void markingsCanFollowTheEstimatedThroughputs() {
        Result result =
                example("batch").withOption("markings-from", "throughputs").run("bounds");
        assertEquals(2 * result.value("x1"), cell(result, "markings", "place", "P1", "estimate"), 1e-12);
    }

    /** Operational analysis: 1 / (Z + D) and min(N / (Z + D), 1 / D). */
    @Test
    void aSingleServerCapsTheThroughput() {
        Study study = net("""
                param N: int = 2; place Think = N; place Queue;
                transition ask: Think -> Queue after uniform(2, 6) servers infinite;
                transition serve: Queue -> Think after 1;
                measure rate = TP{serve}; measure none = TP{serve} - TP{ask}; measure busy = P{#Queue > 0};
                measure first = passage{#Queue == 2};
                """);
        Result few = study.run("bounds");
        assertEquals(0.2, few.measure("rate").low(), 1e-12);
        assertEquals(0.4, few.measure("rate").high(), 1e-12);
        assertEquals(0.4, few.measure("busy").high(), 1e-12);
        assertEquals(0, few.measure("none").high());
        assertSays("'first' is left out", few);
        assertEquals(
                1,
                study.withParameter("N", 1_000_000)
                        .run("bounds")
                        .measure("rate")
                        .high(),
                1e-12);
    }

    @Test
    void aNetThatCanStopHasNoLowerBound() throws IOException {
        Result result = batch(1).run("bounds");
        assertEquals(0, result.measure("x1").low());
        assertSays("deadlock, in \\{P3 = 1}", result);
    }

    @Test
    void tooManyMarkingsLeaveTheDeadlocksToTheStateEquation() throws IOException {
        Result result = batch(100_000).run("bounds");
        assertEquals(1 / 4.7, result.measure("x1").low(), 1e-12);
    }

    @Test
    void aNetOutsideTheClassIsToldWhy() {
        Map.of(
                        "transition t: A -> B, A after 1;", "structurally bounded.*'B'",
                        "transition t: A -> B after 1;", "run for ever",
                        "transition t: A[#A] -> B[#A] after 1;", "fixed multiplicity.*'t'",
                        "transition t: A -> B when #A > #B after 1;", "guard",
                        "transition t: A -> B after exponential(rate = #A);", "constant, finite mean",
                        "transition t: A -> B weight #A;", "weights are constant",
                        "transition t: A -> B; transition u: B -> A;", "time passes",
                        "transition t: A -> B after 1; transition u: A -> B after 2;", "'t' can be disabled by 'u'",
                        "transition t: A -> A after 1; transition u: -> after 2;", "ratio of 't' to 'u'")
                .forEach((transitions, message) -> assertRefused(
                        message,
                        () -> net("place A = 2; place B;" + transitions).run("bounds")));
    }

    @Test
    void theExactValuesOfRandomNetsAreEnclosed() {
        int withLowerBound = 0;
        for (int seed = 0; seed < 40; seed++) {
            String text = new RandomWorkflow(new Random(seed)).text();
            Study study = net(text);
            Result bounds = study.run("bounds");
            for (MeasureValue exact : study.solve().measures()) {
                MeasureValue bound = bounds.measure(exact.name());
                assertTrue(
                        bound.low() - 1e-7 <= exact.value() && exact.value() <= bound.high() + 1e-7,
                        () -> exact + " is outside " + bound + " in " + text);
            }
            withLowerBound +=
                    bounds.measures().stream().anyMatch(bound -> bound.name().startsWith("x") && bound.low() > 0)
                            ? 1
                            : 0;
        }
        assertTrue(withLowerBound > 20, "only " + withLowerBound + " nets are live");
    }
}
