package org.sojourn.tests.solver.optimization;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.run.Analyses;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;
import org.sojourn.tests.Checks;

class OptimizeTest {
    /** Its one state is solved at once, so that an objective can be any formula. */
    private static Study formula() {
        return Checks.net(
                        "param x = 0; param y = 0; param n: int = 0; param on: bool = false; place A = 1; measure one = E{#A};")
                .withOption("seed", 1);
    }

    private static Study queue() {
        return Checks.example("mm1k").withMeasure("loss", "full").withOption("seed", 1);
    }

    private static double best(Result result, String parameter) {
        return ((Number) result.parameters().get(parameter)).doubleValue();
    }

    /** The optimum is that of the product form at every point. */
    @Test
    void findsTheBestNumberOfPalletsAndVehicles() {
        Result result = Checks.example("pallets")
                .withVaried("P", "2..30")
                .withVaried("A", "1..4")
                .withOption("seed", 1)
                .maximize("profit");
        assertEquals(Map.of("P", 10L, "A", 2L), result.parameters());
        assertEquals(2249.21827459, result.value("profit"), 1e-7);
        assertTrue(result.count("fullEvaluations").orElseThrow() < 29);
    }

    @Test
    void takesIntegerRealAndEnumeratedVariables() {
        Result result = formula()
                .withVaried("x", "-5..5")
                .withVaried("n", "0..50")
                .withVaried("y", "7,1,4")
                .withVaried("on", "false,true")
                .withOption("strategy", "annealing")
                .minimize("pow(x - 1.23, 2) + abs(n - 17) + abs(y - 3) + (on ? 0 : one)");
        assertEquals(Map.of("x", 1.23, "y", 4.0, "n", 17L, "on", true), result.parameters());
    }

    @Test
    void boundsCanBeTheFirstPhase() {
        Study study =
                Checks.example("pallets").withOption("first-phase", "bounds").withOption("seed", 1);
        Result result = study.withVaried("P", "6..12").withVaried("A", "1..3").maximize("profit");
        Checks.assertMatches("bounds first", result.method());
        assertEquals(Map.of("P", 10L, "A", 2L), result.parameters());
        Checks.assertRefused(
                "bounds cannot be the first phase",
                () -> study.withVaried("P", "2..3").maximize("passage{#Finished == 2}"));
    }

    @Test
    void followsARidge() {
        Result result = formula()
                .withVaried("x", "0..9:1")
                .withVaried("y", "0..9:1")
                .withOption("strategy", "annealing")
                .maximize("x + y - 9 * abs(x - y)");
        assertEquals(List.of(9.0, 9.0), List.of(best(result, "x"), best(result, "y")));
    }

    @Test
    void leavesALocalOptimum() {
        Result result = formula()
                .withVaried("x", "-5..5")
                .withOption("strategy", "annealing")
                .minimize("min(x * x + 1, 9 * pow(x - 4, 2))");
        assertEquals(4, best(result, "x"));
    }

    @Test
    void followsTheEdgeOfAConstraint() {
        Result result = formula()
                .withOption("strategy", "annealing")
                .withVaried("x", "0..2")
                .withVaried("y", "0..2")
                .withConstraint("x * x + y * y <= 2 * one")
                .maximize("x + 3 * y");
        assertEquals(Math.sqrt(20), result.value("x + 3 * y"), 0.01);
    }

    /** The loss of M/M/1/K at the load 0.8 is 0.0117 for K = 13 and 0.0091 for K = 14. */
    @Test
    void constraintsOnMeasuresHold() {
        Result result =
                queue().withVaried("K", "1..30").withConstraint("loss <= 0.01").minimize("K");
        assertEquals(14, best(result, "K"));
        assertEquals(
                List.of("K", "loss"),
                result.measures().stream().map(MeasureValue::name).toList());
        assertEquals(
                3, best(queue().withVaried("K", "1..5").withConstraint("4 > K").minimize("P{#Queue == K}"), "K"));
        Checks.assertRefused(
                "meets the constraints; the nearest is K = 5",
                () -> queue().withVaried("K", "1..5")
                        .withConstraint("loss < 1e-3")
                        .minimize("K"));
    }

    @Test
    void pointsWithoutAValueAreSkippedAndReported() {
        Result result = queue().withVaried("lambda", "-1,1,2").minimize("loss");
        assertEquals(1, best(result, "lambda"));
        Checks.assertSays("no value at 1 point, such as lambda = -1: the rate", result);
        Checks.assertRefused(
                "no value at any point",
                () -> queue().withVaried("lambda", "-1").minimize("loss"));
        Checks.assertRefused("profit", () -> queue().withVaried("K", "1..2").minimize("profit"));
    }

    @Test
    void solvesWhereThatIsCheaperAndSimulatesWhereNot() {
        Study study = Checks.example("mm1k")
                .withMeasure("it", "length")
                .withOption("seed", 1)
                .withOption("events", 50_000)
                .withOption("error", 0.05);
        Checks.assertMatches(
                "GTH", study.withVaried("K", "10,20").maximize("it").method());
        Checks.assertMatches(
                "batch means",
                study.withParameter("lambda", 0.5)
                        .withVaried("K", "3000,4000")
                        .maximize("it")
                        .method());
    }

    /** All points are equally good, so the best of the search is too good on average, and the value reported is not. */
    @Test
    void theWinnerIsEstimatedAfresh() {
        Study study = Checks.net("""
                        param x = 1; place A = 1; place B; place Noise = 1;
                        transition go: A -> B after exponential(rate = 1); transition back: B -> A after exponential(rate = 1);
                        transition stir: Noise -> Noise after exponential(rate = x);
                        measure it = E{#A};""")
                .withVaried("x", "1..3:0.25")
                .withOption("analysis", "simulate")
                .withOption("events", 20_000)
                .withOption("error", 0.05);
        SummaryStatistics reported = new SummaryStatistics();
        SummaryStatistics searched = new SummaryStatistics();
        for (int seed = 1; seed <= 10; seed++) {
            Result result = study.withOption("seed", seed).maximize("it");
            reported.addValue(result.value("it") - 0.5);
            searched.addValue(
                    JsonParser.parseString(result.toJson())
                                    .getAsJsonObject()
                                    .getAsJsonArray("evaluations")
                                    .asList()
                                    .stream()
                                    .mapToDouble(row ->
                                            row.getAsJsonObject().get("value").getAsDouble())
                                    .max()
                                    .orElseThrow()
                            - 0.5);
        }
        assertEquals(0, reported.getMean(), 3 * reported.getStandardDeviation() / Math.sqrt(reported.getN()));
        assertTrue(searched.getMean() > 3 * searched.getStandardDeviation() / Math.sqrt(searched.getN()));
    }

    @Test
    void aSearchDoesNotDependOnTheThreads() {
        Study study = queue().withVaried("K", "1..9")
                .withVaried("mu", "1..2:0.25")
                .withOption("analysis", "simulate")
                .withOption("events", 20_000)
                .withOption("error", 0.2);
        List<String> texts = Stream.of(1, 4)
                .map(threads -> study.withOption("threads", threads)
                        .maximize("10 * throughput - length - mu")
                        .toString())
                .toList();
        assertEquals(texts.get(0), texts.get(1));
    }

    @Test
    void anInterruptedSearchShowsItsProgressAndItsBestPoint() {
        List<Report> interims = new ArrayList<>();
        Findings findings = new Request(
                        Analyses.named("optimize"),
                        Optional.empty(),
                        Map.of(),
                        List.of(),
                        Map.of("vary", "K=1..99", "minimize", "full"))
                .run(Document.read(Path.of("../../examples/mm1k.sdes")), new Monitor() {
                    @Override
                    public boolean isCancelled() {
                        return !interims.isEmpty();
                    }

                    @Override
                    public void interim(Report report) {
                        interims.add(report);
                    }
                });
        assertEquals("evaluations", interims.get(0).tables().get(0).key());
        assertFalse(findings.report().isAccurate());
        Checks.assertMatches("interrupted", findings.report().diagnostics().toString());
    }

    @ParameterizedTest
    @CsvSource({
        "subject-to, loss, one comparison",
        "subject-to, 1 < K < 3, one comparison",
        "maximize, loss, either",
        "at, 1..2, one time"
    })
    void wrongOptionsAreExplained(String option, String value, String pattern) {
        Study study = queue().withVaried("K", "1..3").withOption(option, value);
        Checks.assertMatches(
                pattern,
                assertThrows(IllegalArgumentException.class, () -> study.minimize("loss"))
                        .getMessage());
    }
}
