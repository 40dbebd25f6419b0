package org.sojourn.tests.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Study;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.execution.Sprint;
import org.sojourn.engine.execution.Wiring;
import org.sojourn.engine.program.Program;
import org.sojourn.model.net.Net;
import org.sojourn.run.Document;
import org.sojourn.solver.numerical.space.Firings;
import org.sojourn.tests.Checks;
import org.sojourn.tests.RandomNets;

class GeneratedCodeTest {
    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    /** So many transitions that the kernel keeps their terms as data. Some share a place with all the others. */
    private static String crowd() {
        return IntStream.range(0, 260)
                .mapToObj(i ->
                        "place C%1$d capacity 2; transition c%1$d: -> C%1$d when #P%2$d < 2 after exponential(rate = %1$d / 1e4);"
                                .formatted(i, i % 2))
                .collect(Collectors.joining());
    }

    /** Walks at random, so that the tables that are kept up by steps are compared too. */
    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheInterpreter(int seed) {
        Document document = Document.parse(
                "net Random {" + new RandomNets(seed).markovian() + (seed % 10 == 0 ? crowd() : "") + "}",
                Path.of("random"));
        Net net = (Net) document.model(Optional.empty());
        Program program = document.compile(net, Map.of(), Optional.empty());
        int places = program.variables().size();
        Interpreter oracle = new Interpreter(net);
        Firings firings = new Firings(program);
        Execution run = new Execution(new Wiring(program, List.of()), new SplitMix64(seed));
        for (int step = 0; step < 200; step++) {
            Map<String, Double> expected = oracle.successors(Arrays.copyOf(run.state(), places));
            Map<String, Double> actual = new TreeMap<>();
            BiFunction<Integer, long[], String> key = (v, state) ->
                    program.variants().get(v).name() + " " + Arrays.toString(Arrays.copyOf(state, places));
            firings.expand(
                    run.state().clone(),
                    (state, changed, rate) -> actual.merge(key.apply(firings.variant(), state), rate, Double::sum));
            assertEquals(expected.keySet(), actual.keySet());
            expected.forEach((arc, rate) -> assertEquals(rate, actual.get(arc), 1e-14 * rate, arc));
            IntStream.range(0, program.variants().size())
                    .forEach(v -> assertEquals(firings.intensity(v), run.intensity(v)));
            int variant = run.next();
            if (variant == Execution.DEAD) {
                assertEquals(Map.of(), expected);
                return;
            }
            run.fire(variant);
            assertTrue(expected.containsKey(key.apply(variant, run.state())));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 300})
    void aSprintTakesTheSamePathAsSingleSteps(int size) {
        Document document = Document.parse("""
                net Ring {
                  place P[%1$d] = 1;
                  transition t[i below %1$d]: P[i] -> P[(i + 1) %% %1$d] after exponential(rate = 1 + i %% 3);
                  measure m = E{#P[0]} + TP{t[1]};
                }""".formatted(size), Path.of("ring"));
        Program program = document.compile(document.model(Optional.empty()), Map.of(), Optional.empty());
        Wiring wiring = new Wiring(program, program.rewards());
        Execution stepped = new Execution(wiring, new SplitMix64(size));
        Execution sprinted = new Execution(wiring, new SplitMix64(size));
        stepped.stopAfter(50);
        sprinted.stopAfter(50);
        long[] expected = new long[size];
        for (int variant = stepped.next(); variant >= 0; variant = stepped.next()) {
            expected[stepped.fire(variant)]++;
        }
        long[] firings = new long[size];
        Sprint sprint = sprinted.sprint().orElseThrow();
        sprint.run(Integer.MAX_VALUE, firings);
        assertTrue(sprint.isAtHorizon());
        assertArrayEquals(expected, firings);
        assertEquals(stepped.takeEarned(0), sprinted.takeEarned(0));
        assertEquals(stepped.takeEarned(1), sprinted.takeEarned(1));
    }

    @Test
    void thousandsOfTransitionsMeetNoLimitOfTheJvm() {
        int size = 5000;
        Function<IntFunction<String>, Stream<String>> each =
                text -> IntStream.range(0, size).mapToObj(text);
        Study ring = Checks.net("place Lock = 1; place Never;"
                + each.apply(i -> "place S" + i + (i == 0 ? " = 1;" : ";") + "transition t" + i + ": S" + i
                                + ", Lock -> S" + (i + 1) % size + ", Lock after exponential(rate = " + (1 + i % 2)
                                + ");\n")
                        .collect(Collectors.joining())
                + "transition flood: Never -> " + each.apply(i -> "S" + i).collect(Collectors.joining(", ")) + ";"
                + "measure odd = E{" + each.apply(i -> i % 2 + " * #S" + i).collect(Collectors.joining(" + ")) + "};");
        Checks.assertSolved(1.0 / 3, ring.solve().measure("odd"));
        Checks.assertCovers(
                1.0 / 3,
                ring.withOption("seed", 1)
                        .withOption("events", 30_000)
                        .simulate()
                        .measure("odd"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "7 / 2; 3.5",
                "div(-7, 2); -4",
                "7 % 4; 3",
                "-2 - -3; 1",
                "1 + 2 * 3; 7",
                "pow(2, 10); 1024",
                "ceil(-1.5); -1",
                "max(1, 2.5, 2); 2.5",
                "ln(exp(2)); 2",
                "(1 < 2) + (2 <= 1); 1",
                "false || !false && true ? 1 : 0; 1",
                "true ? 1 : false ? 2 : 3; 1"
            })
    void computesAsTheManualSays(String expression, double expected) {
        assertEquals(
                expected,
                Checks.net("place A;").withMeasure("it", expression).solve().value("it"),
                1e-15);
    }
}
