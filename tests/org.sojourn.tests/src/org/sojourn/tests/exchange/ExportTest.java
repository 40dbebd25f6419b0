package org.sojourn.tests.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.tests.exchange.Samples.convert;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.run.Parameters;
import org.sojourn.tests.Checks;

/** The formats that are only written, and what the writers refuse. */
class ExportTest {
    private static final String QUEUE = """
            net Queue {
              param K: int = 2;
              place `a "b" \\\\ & <c>` capacity K;
              transition arrive: -> `a "b" \\\\ & <c>` after exponential(rate = 3);
              transition serve: `a "b" \\\\ & <c>` -> after exponential(mean = 0.25) servers infinite;
              measure wait = E{#`a "b" \\\\ & <c>`} / TP{serve};
            }
            """;
    private static final String FORKED = """
            net Forked {
              place Idle = 1; place Choice; place Slow;
              transition go: Idle -> Choice after exponential(rate = 4);
              transition quick: Choice -> Idle weight 3;
              transition slow: Choice -> Slow;
              transition back: Slow -> Idle after exponential(rate = 2);
              measure skips = TP{quick};
            }
            """;

    @Test
    void theGeneratorIsThatOfTheBirthAndDeathProcess() {
        String matrix = convert(Conversion.MTX, QUEUE);
        assertTrue(matrix.startsWith("%%MatrixMarket matrix coordinate real general\n"), matrix);
        assertEquals(
                List.of("3 3 7", "1 1 -3.0", "1 2 3.0", "2 1 4.0", "2 2 -7.0", "2 3 3.0", "3 2 8.0", "3 3 -8.0"),
                matrix.lines().filter(line -> !line.startsWith("%")).toList());
    }

    @Test
    void prismGetsACommandForEachTransition() {
        assertEquals("""
                // Queue

                ctmc

                const int K = 2;

                module Queue
                  a_b_c : [0..K] init 0;

                  [arrive] a_b_c < K -> 3 : (a_b_c'=a_b_c + 1);
                  [serve] a_b_c >= 1 -> 1 / 0.25 * a_b_c : (a_b_c'=a_b_c - 1);
                endmodule

                rewards "r1"
                  true : a_b_c;
                endrewards

                rewards "r2"
                  a_b_c >= 1 : 1 / 0.25 * a_b_c;
                endrewards

                // The measures, for a file of properties:
                // "wait": (R{"r1"}=? [ S ]) / (R{"r2"}=? [ S ]);
                """, convert(Conversion.PRISM, QUEUE));
    }

    @Test
    void prismGetsTheTangibleStatesOfANetWithImmediateTransitions() {
        String model = convert(Conversion.PRISM, FORKED);
        assertTrue(model.contains("[] Idle=1 & Choice=0 & Slow=0 -> 1.0 : (Idle'=0) & (Slow'=1);"), model);
        assertTrue(model.contains("Idle=1 & Choice=0 & Slow=0 : 3.0;"), model);
    }

    @Test
    void prismGetsGuardsThatKeepUnreachableStatesInRange() {
        String model = convert(
                Conversion.PRISM, "net N { place A = 3; place B; transition t: A -> B after exponential(rate = 1); }");
        assertTrue(model.contains("[t] (A_ >= 1) & B + 1 <= 3 -> "), model);
    }

    @Test
    void prismGetsNoNegativeReward() {
        String model = convert(Conversion.PRISM, """
                net N { place Q capacity 2; transition t: -> Q after exponential(rate = 1); measure m = E{1 - #Q}; }
                """);
        assertTrue(model.contains("true : max(0, 1 - Q);") && model.contains("true : max(0, -(1 - Q));"), model);
        assertTrue(model.contains("((R{\"r1\"}=? [ S ]) - (R{\"r2\"}=? [ S ]))"), model);
    }

    @Test
    void aSimpleNetIsItsOwnNet() {
        assertEquals(convert(Conversion.FLAT, QUEUE), convert(Conversion.NET, QUEUE));
    }

    @Test
    void namesStayTextForGraphviz() {
        assertTrue(convert(Conversion.DOT, QUEUE).contains("xlabel=\"a \\\"b\\\" \\\\ &amp; <c>\\ncapacity K\""));
    }

    @Test
    void theStateGraphShowsVanishingStatesAndChances() {
        String graph = convert(Conversion.STATES_DOT, FORKED);
        assertEquals(4, graph.lines().filter(line -> line.contains("->")).count());
        Checks.assertMatches(
                "n1 -> n0 \\[label=\"quick \\(0.75\\)\"].*n1 \\[label=\"\\{Choice = 1}\", shape=\"box\", style=\"dashed\"]",
                graph);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PRISM| after 1| text:6:3: error: transition 'back': its delay is not exponential",
                "MTX| after uniform(1, 2)| transition 'back' is not exponential",
                "PNPRO| after weibull(1, 2)| transition 'back': the format has no weibull delay",
                "PNPRO| after 1 interruption resume| transition 'back': GreatSPN cannot resume",
                "PNPRO| after 1 + #Idle| transition 'back': .*depend on the marking",
                "TIMENET| after 1 servers 2| transition 'back': .*several servers",
                "TIMENET| after 1 priority 2| transition 'back': .*a priority",
                "TIMENET| after exponential(rate = 1) interruption repeat| transition 'back': .*repeat",
                "TIMENET| after exponential(rate = 1 + floor(#Slow / 2))| transition 'back': .*floor",
                "TIMENET| after 1 + NOW| transition 'back': .*NOW"
            })
    void whatAFormatCannotHoldIsAnErrorThatNamesTheElement(Conversion form, String clauses, String message) {
        Checks.assertRefused(message, () -> convert(form, FORKED.replace("after exponential(rate = 2)", clauses)));
    }

    @Test
    void aMeasureThatAFormatLacksIsLeftOutWithAWarning() {
        Checks.assertMatches(
                "warning: measure 'wait' is left out",
                Conversion.PNPRO
                        .convert(Samples.read(QUEUE), Optional.empty())
                        .diagnostics()
                        .toString());
    }

    @ParameterizedTest
    @CsvSource({"#Slow / 2, false", "0.5 * #Slow, false", "2 * #Slow, true", "floor(#Slow / 2), true"})
    void greatSpnGetsOnlyTheMeansOfWholeNumbers(String value, boolean kept) {
        String project = convert(Conversion.PNPRO, FORKED.replace("TP{quick}", "E{" + value + "}"));
        assertEquals(kept, project.contains("expr=\"E{"), project);
    }

    @Test
    void aGraphPastTheLimitIsRefused() {
        Checks.assertRefused(
                "more than 10,000 states", () -> convert(Conversion.STATES_DOT, QUEUE.replace("= 2;", "= 20000;")));
    }

    @Test
    void parametersCanBeSetBeforeWriting() {
        Document document = Samples.read(QUEUE);
        Parameters.assign(document, document.model(Optional.empty()), Map.of("K", "5"));
        Checks.assertMatches("\n6 6 16\n", Conversion.MTX.write(document, Optional.empty()));
    }

    @ParameterizedTest
    @CsvSource({
        "a.PNML, PNML",
        "a.xml, TIMENET",
        "a.pnpro, PNPRO",
        "a.sm, PRISM",
        "a.gv, DOT",
        "a.dot, DOT",
        "a.mtx, MTX"
    })
    void theEndingNamesTheForm(String file, Conversion form) {
        assertEquals(form, Conversion.choose(Optional.empty(), Optional.of(Path.of(file))));
    }
}
