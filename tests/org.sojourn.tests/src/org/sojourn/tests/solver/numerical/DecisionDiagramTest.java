package org.sojourn.tests.solver.numerical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.Checks.assertMatches;
import static org.sojourn.tests.Checks.assertRefused;
import static org.sojourn.tests.Checks.assertSolved;
import static org.sojourn.tests.Checks.example;
import static org.sojourn.tests.Checks.net;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.RandomNets;

/** Decision diagrams, against published counts and against the methods that list the states. */
class DecisionDiagramTest {
    private static JsonObject states(Study study, String method) {
        return JsonParser.parseString(
                        study.withOption("method", method).run("states").toJson())
                .getAsJsonObject();
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
    }

    @Test
    void countsThePublishedStatesOfKanbanAndTheFms() {
        JsonObject kanban = states(example("kanban").withParameter("N", 50), "auto");
        assertEquals(10_425_941_194_901_336L, kanban.get("states").getAsLong());
        assertEquals(0, kanban.get("deadlocks").getAsLong());
        kanban.getAsJsonArray("bounds")
                .forEach(
                        row -> assertEquals(50, row.getAsJsonObject().get("max").getAsInt()));
        assertEquals(
                152_712,
                states(example("fms").withParameter("N", 5), "saturation")
                        .get("states")
                        .getAsLong());
    }

    @Test
    void namesOnlyWhatCannotFireInAnyWay() {
        String stuck = states(
                        net("place A = 1; place B; transition go: A -> A after 1; transition stay: B -> after 1;"),
                        "auto")
                .toString();
        assertTrue(stuck.contains("these can never fire: stay"), stuck);
        // One of the ways into 'Idle', the default of a history, is never taken.
        String printer = states(example("printer-statechart"), "auto").toString();
        assertFalse(printer.contains("never fire"), printer);
    }

    @Test
    void countsBeyondSixtyFourBitsAndTracesADeadlock() {
        JsonObject found = states(
                net(lines(70, i -> "place On%1$d = 1; transition off%1$d: On%1$d -> after 1;".formatted(i))), "auto");
        assertEquals(BigInteger.TWO.pow(70), found.get("states").getAsBigInteger());
        assertEquals(
                BigInteger.TWO.pow(69).multiply(BigInteger.valueOf(70)),
                found.get("arcs").getAsBigInteger());
        assertEquals(1, found.get("deadlocks").getAsLong());
        assertEquals(71, found.getAsJsonArray("deadlockTrace").size());
    }

    @Test
    void saturationAgreesWithTheSearchOnRandomNets() {
        for (int seed = 0; seed < 60; seed++) {
            Study study = net(new RandomNets(seed).markovian()).withOption("reach", "#P1 + #P3 > 3 || dead");
            JsonObject listed = states(study, "search");
            JsonObject symbolic = states(study, "saturation");
            assertEquals("saturation", symbolic.get("method").getAsString());
            for (String key : List.of("states", "vanishing", "arcs", "deadlocks", "bounds", "messages")) {
                assertEquals(listed.get(key), symbolic.get(key), key + " of seed " + seed);
            }
            for (String key : List.of("trace", "deadlockTrace")) {
                assertEquals(length(listed, key), length(symbolic, key), key + " of seed " + seed);
            }
        }
    }

    private static int length(JsonObject result, String table) {
        return result.has(table) ? result.getAsJsonArray(table).size() : -1;
    }

    @Test
    void theStructuredSolutionAgreesWithEliminationOnRandomNets() {
        int structured = 0;
        for (int seed = 0; seed < 60; seed++) {
            RandomNets nets = new RandomNets(seed);
            Study study = RandomNets.measured(
                            seed % 3 == 0 ? nets.withMany(false, "erlang(2, mean = 1)") : nets.markovian())
                    .withMeasure("m5", "TP{instant0} - E{#P0}");
            Result exact = study.withOption("method", "gth").solve();
            Result found = study.withOption("method", "structured").solve();
            structured += found.method().contains("decision diagram") ? 1 : 0;
            assertEquals(exact.count("states"), found.count("states"));
            for (int m = 0; m < 6; m++) {
                double expected = exact.measure("m" + m).value();
                assertEquals(
                        expected, found.measure("m" + m).value(), 1e-8 * Math.abs(expected) + 1e-14, "seed " + seed);
            }
        }
        assertTrue(structured > 40, structured + " were solved by their structure");
    }

    @Test
    void aLargeChainIsSolvedByItsStructureUnasked() {
        // Six independent M/M/1/6 queues.
        Result result = net(lines(6, i -> """
                place Q%1$d capacity 6;
                transition in%1$d: -> Q%1$d after exponential(rate = 1);
                transition out%1$d: Q%1$d -> after exponential(rate = 2);""".formatted(i)))
                .withMeasure("rare", "P{#Q0 == 6 && #Q5 == 6}")
                .withMeasure("served", "TP{out3}")
                .solve();
        assertMatches("decision diagram", result.method());
        assertSolved(1.0 / 127 / 127, result.measure("rare"));
        assertSolved(126.0 / 127, result.measure("served"));
    }

    @Test
    void aFaultThatTheDiagramMeetsIsExplainedWithItsState() {
        Study study = net("place A capacity 5; transition t: -> A after exponential(rate = 2.5 - #A);");
        assertRefused("rate of transition 't' is -0.5.*A = 3", study.withOption("method", "structured")::solve);
    }

    @Test
    void aChainThatCannotFitIsRefusedWithItsSize() {
        assertRefused(
                "does not fit.*10,425,941,194,901,336 states", example("kanban").withParameter("N", 50)::solve);
    }

    /** Over-relaxation has a wrong fixed point on a polling system, whose server goes round and round. */
    @ParameterizedTest
    @ValueSource(ints = {11, 12})
    void aPollingSystemServesAsManyAsItAdmits(int stations) {
        Result result = net(lines(stations, i -> """
                place Waiting%1$d capacity 1; place Polling%1$d = %3$d; place Serving%1$d;
                transition arrive%1$d: -> Waiting%1$d after exponential(rate = 0.08);
                transition skip%1$d: Polling%1$d -> Polling%2$d unless Waiting%1$d after exponential(rate = 200);
                transition start%1$d: Polling%1$d -> Serving%1$d when #Waiting%1$d > 0 after exponential(rate = 200);
                transition serve%1$d: Serving%1$d, Waiting%1$d -> Polling%2$d after exponential(rate = 1);
                """.formatted(i, (i + 1) % stations, i == 0 ? 1 : 0)))
                .withMeasure("admitted", "TP{arrive0}")
                .withMeasure("served", "TP{serve5}")
                .solve();
        assertMatches("Gauss-Seidel", result.method());
        double admitted = result.measure("admitted").value();
        assertEquals(admitted, result.measure("served").value(), 2e-8 * admitted);
    }
}
