package org.sojourn.tests.solver.numerical;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.sojourn.tests.Checks.assertRefused;
import static org.sojourn.tests.Checks.assertSays;
import static org.sojourn.tests.Checks.assertSolved;
import static org.sojourn.tests.Checks.example;
import static org.sojourn.tests.Checks.net;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;
import org.sojourn.tests.RandomNets;

class MarkovTest {
    /** Independent queues, whose joint distribution is the product of geometric ones. */
    private static String queues(int count, int room, double load) {
        return IntStream.range(0, count)
                .mapToObj(i ->
                        ("place Q# capacity %d; transition in#: -> Q# after exponential(rate = %s); transition out#:"
                                        + " Q# -> after exponential(rate = 1);")
                                .formatted(room, load)
                                .replace("#", "" + i))
                .collect(Collectors.joining());
    }

    private static double empty(int room, double load) {
        return (1 - load) / (1 - Math.pow(load, room + 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "gth", "gauss-seidel", "multilevel"})
    void everyMethodFindsCommonAndRareProbabilities(String method) {
        Study study = net(queues(3, 12, 0.2)).withOption("method", method);
        assertSolved(empty(12, 0.2), study, "P{#Q1 == 0}");
        assertSolved(Math.pow(empty(12, 0.2) * Math.pow(0.2, 12), 2), study, "P{#Q0 == 12 && #Q2 == 12}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gauss-seidel", "multilevel"})
    void iterationsAgreeWithEliminationOnRandomNets(String method) {
        for (int seed = 0; seed < 12; seed++) {
            Study study =
                    RandomNets.measured(new RandomNets(seed).markovian()).withMeasure("ever", "reached{#P3 == 2}");
            Result iterated = study.withOption("method", method).solve();
            study.withOption("method", "gth")
                    .solve()
                    .measures()
                    .forEach(exact -> assertSolved(exact.value(), iterated.measure(exact.name())));
        }
    }

    @Test
    void aNearlyDecomposableChainDoesNotFoolIt() {
        Study study = net(queues(5, 5, 0.7)
                        + "place A = 1; place B; transition there: A -> B after exponential(rate = 1e-13);"
                        + "transition back: B -> A after exponential(rate = 3e-13);")
                .withMeasure("a", "P{#A == 1}");
        assertSolved(0.75, study.solve().measure("a"));
        MeasureValue stalled =
                study.withOption("method", "gauss-seidel").solve().measure("a");
        assertFalse(stalled.isAccurate());
        assertEquals(0.75, stalled.value(), stalled.high() - stalled.value());
    }

    @Test
    void aPeriodicChainConverges() {
        Study cycle = Study.parse(
                "sdes Cycle { variable i: int; action step after exponential(rate = #i < 1000 ? 1 : 3) do i := (#i"
                        + " + 1) % 3000; }");
        for (String method : List.of("auto", "gauss-seidel", "multilevel")) {
            assertSolved(0.6, cycle.withOption("method", method), "P{#i < 1000}");
        }
    }

    @Test
    void aLongLineNeitherOverflowsNorIsTakenForUnbounded() {
        assertSolved(0.5, net(queues(1, 100_000, 2)), "P{#Q0 == 100000}");
        assertSolved(
                5000,
                net("place Q; transition in: -> Q after exponential(rate = 1) when #Q != 10000; transition out:"
                        + " Q -> after exponential(rate = 1);"),
                "E{#Q}");
    }

    @Test
    void stiffValuesKeepTheirDigits() {
        double ratio = 1e-7;
        assertSolved(
                6 * Math.pow(ratio, 3) / (1 + 3 * ratio + 6 * ratio * ratio + 6 * Math.pow(ratio, 3)),
                example("stiff"),
                "unavailability");
        double first = 1 / 3e-6;
        double second = (1 + 10 * first) / 2e-6;
        assertSolved(first + second + (1 + 10 * second) / 1e-6, example("stiff"), "mttf");
    }

    @Test
    void cancellationIsNotHidden() {
        Result result = example("stiff").withMeasure("down", "1 - P{#Up > 0}").solve();
        assertFalse(result.isAccurate());
        assertSays("'down' may be off", result);
        assertFalse(example("stiff")
                .withMeasure("any", "1 - pow(1 - unavailability, 3)")
                .solve()
                .isAccurate());
    }

    @Test
    void closedClassesAreWeightedByTheirChances() {
        Study fates = example("two-fates");
        assertSolved(0.64, fates, "up");
        assertSolved(0.2, fates, "P{dead}");
        assertSolved(0.2, fates, "reached{dead}");
        assertSolved(0.2, fates, "accumulated{#Trial}");
        assertSolved(0.8, fates, "firings{test}");
        assertSolved(0.8 * Math.exp(-2), fates.withOption("at", 0.5), "P{#Trial == 1}");
        assertEquals(
                Double.POSITIVE_INFINITY,
                fates.withMeasure("end", "passage{dead}").solve().value("end"));
        assertRefused("--at", fates.withMeasure("all", "firings{fail}")::solve);
    }

    @Test
    void loopsOfImmediateTransitionsHaveThroughputs() {
        Study loop = net(
                "place Idle = 1; place A; place B; transition go: Idle -> A after exponential(rate = 2); transition try: A -> B;"
                        + "transition again: B -> A weight 1e9; transition self: B -> B weight 5; transition done: B -> Idle;");
        assertSolved(2 * (1e9 + 1), loop, "TP{try}");
        assertSolved(10, loop, "TP{self}");
        assertSolved(6, loop.withOption("at", 3), "firings{done}");
        assertSays("left at once", loop.withMeasure("seen", "reached{#B == 1}").solve());
    }

    @ParameterizedTest
    @CsvSource({"auto, 1", "uniformisation, 1", "implicit, 1", "auto, 1e9"})
    void transientValuesFollowTheClosedForm(String method, double speed) {
        Study unit =
                net("place Up = 1; place Down; place X = 1; place Y; transition fail: Up -> Down after exponential(rate = 1);"
                                + "transition mend: Down -> Up after exponential(rate = 3); transition xy: X -> Y"
                                + " after exponential(rate = "
                                + speed + ");"
                                + "transition yx: Y -> X after exponential(rate = " + speed + ");")
                        .withOption("method", method)
                        .withOption("at", "0.25..2:0.25,40");
        Map<String, DoubleUnaryOperator> forms = Map.of(
                "P{#Down == 1}", t -> (1 - Math.exp(-4 * t)) / 4,
                "firings{mend}", t -> 0.75 * (t - (1 - Math.exp(-4 * t)) / 4),
                "reached{#Down == 1}", t -> 1 - Math.exp(-t));
        forms.forEach((measure, form) -> unit.withMeasure("it", measure)
                .solve()
                .measures()
                .forEach(at -> assertSolved(form.applyAsDouble(at.time().orElseThrow()), at)));
    }

    @Test
    void aLargeStiffChainIsSolvedOverALongTime() {
        String units = IntStream.range(0, 10)
                .mapToObj(i -> ("place D# capacity 1; transition f#: -> D# after exponential(rate = 0.1);"
                                + "transition r#: D# -> after exponential(rate = 1e4);")
                        .replace("#", "" + i))
                .collect(Collectors.joining());
        Study worn = net(units + "place New = 1; transition wear: New -> after exponential(rate = 1e-6);")
                .withOption("at", 1e6);
        assertSolved(Math.exp(-1), worn, "P{#New == 1}");
    }

    @Test
    void aStiffChainKeepsItsOscillation() {
        Study days = Study.parse(
                        "sdes Days { variable phase: int; variable on: bool; action hour after exponential(rate ="
                                + " 4) do phase := (#phase + 1) % 96;"
                                + "action flicker after exponential(rate = 1e7) do on := !#on; }")
                .withOption("at", 486);
        PoissonDistribution hours = new PoissonDistribution(null, 4 * 486, 1e-12, 1);
        assertSolved(
                IntStream.range(0, 4000)
                        .filter(k -> k % 96 < 48)
                        .mapToDouble(hours::probability)
                        .sum(),
                days,
                "P{#phase < 48}");
    }

    @Test
    void aFarTimeGivesTheLimitAndAnEarlyOneItsTinyValue() {
        assertSolved(empty(8, 0.5), net(queues(4, 8, 0.5)).withOption("at", 1e12), "P{#Q0 == 0}");
        Study births = net("place N capacity 21; transition birth: -> N after exponential(rate = 1);")
                .withOption("at", 0.1);
        assertSolved(Math.exp(-0.1) * 1e-20 / 2_432_902_008_176_640_000L, births, "P{#N == 20}");
    }

    @Test
    void growthWithoutBoundNamesThePlace() {
        assertRefused(
                "place 'Heap' can grow without bound.*simulate",
                net(queues(2, 5, 0.5) + "place Heap; place A = 1; place B;"
                        + "transition make: A -> B, Heap after exponential(rate = 1); transition"
                        + " back: B -> A after exponential(rate = 1);")::solve);
    }

    @Test
    void givesDistributionsAndMoments() {
        Result tokens = net(queues(1, 3, 0.5)).withOption("distribution", "all").solve();
        assertEquals(2.0 / 15, Checks.cell(tokens, "distribution", "value", "2.0", "probability"), 1e-14);
        assertEquals((4 + 16 * 2 + 81) / 15.0, Checks.cell(tokens, "moments", "statistic", "moment 4", "value"), 1e-13);
        Result erlang = net("place N; transition t: -> N after exponential(rate = 1) unless N[3];")
                .withOption("distribution", "passage{#N == 3}")
                .solve();
        assertEquals(3, Checks.cell(erlang, "moments", "statistic", "variance", "value"), 1e-12);
        assertEquals(360, Checks.cell(erlang, "moments", "statistic", "moment 4", "value"), 1e-10);
        assertEquals(
                1 - 1.625 * Math.exp(-0.5), Checks.cell(erlang, "distribution", "value", "0.5", "probability"), 1e-12);
    }

    @Test
    void statesAreCountedAndTraced() {
        assertEquals(OptionalLong.of(4600), example("kanban").run("states").count("states"));
        Result result = example("two-fates").withOption("reach", "#Down == 1").run("states");
        assertEquals(
                List.of(4L, 1L, 1L),
                Stream.of("states", "vanishing", "deadlocks")
                        .map(key -> result.count(key).orElseThrow())
                        .toList());
        Checks.assertMatches(
                "deadlock.*1 +test.*2 +reject.*#Down == 1.*1 +skip.*2 +fail +\\{Down = 1}", result.toString());
    }
}
