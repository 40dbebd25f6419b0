package org.sojourn.tests.solver.optimization;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.PointValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.run.Analyses;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;
import org.sojourn.solver.numerical.Continuation;
import org.sojourn.solver.numerical.Solve;
import org.sojourn.solver.numerical.space.Skeletons;
import org.sojourn.tests.Checks;
import org.sojourn.tests.RandomNets;

class SweepTest {
    private static final Path QUEUE = Path.of("../../examples/mm1k.sdes");

    @TempDir
    private Path folder;

    private static double full(long room, double load) {
        return Math.pow(load, room)
                / LongStream.rangeClosed(0, room)
                        .mapToDouble(n -> Math.pow(load, n))
                        .sum();
    }

    private Study journalled(Study study) {
        return study.withOption("journal", folder.resolve(UUID.randomUUID() + ".jsonl"));
    }

    private Study queue() {
        return journalled(Study.load(QUEUE).withMeasure("it", "full"));
    }

    private static List<Object> values(Result result, String parameter) {
        return result.points().stream()
                .map(point -> point.parameters().get(parameter))
                .toList();
    }

    private static List<Double> numbers(Result result) {
        return result.points().stream().map(point -> point.measure().value()).toList();
    }

    @Test
    void everyPointOfAGridMatchesTheClosedForm() {
        Result result = queue().withVaried("K", "1..3")
                .withVaried("lambda", "0,0.1..0.3:0.1,2")
                .sweep();
        assertEquals(List.of(0.0, 0.1, 0.2, 0.3, 2.0), values(result, "lambda").subList(0, 5));
        assertEquals(15, result.points().size());
        for (PointValue point : result.points()) {
            Checks.assertSolved(
                    full((Long) point.parameters().get("K"), (Double)
                            point.parameters().get("lambda")),
                    point.measure());
        }
        assertEquals(Map.of("mu", 1.0), result.parameters());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1..3 | [1.0, 2.0, 3.0]",
                "0.01..1:*10 | [0.01, 0.1, 1.0]",
                "2,1,2 | [2.0, 1.0]",
                "1..2 | [1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0]",
                "1..2:0.4 | [1.0, 1.4, 1.8]"
            })
    void rangesAreSteppedInDecimal(String range, String expected) {
        assertEquals(
                expected,
                values(queue().withVaried("lambda", range).sweep(), "lambda").toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "K=1.5 | whole number",
                "K=5..1 | rises",
                "Z=1 | no parameter 'Z'",
                "K | NAME=VALUES",
                "K=1..5:0 | step above 0",
                "K=true | numbers",
                "K=1;K=2 | twice",
                "K=1..1e9 | at most",
                "K=1..1000;mu=1..1000 | limit",
                "mu=0..1:*2 | start above 0",
                "; | say which"
            })
    void aWrongVariationIsExplained(String vary, String pattern) {
        Checks.assertMatches(
                pattern,
                assertThrows(IllegalArgumentException.class, queue().withOption("vary", vary)::sweep)
                        .getMessage());
    }

    @Test
    void aFailedPointLeavesTheOthers() {
        Result result = queue().withVaried("lambda", "-1,0.5").sweep();
        assertEquals(Double.NaN, numbers(result).get(0));
        Checks.assertSolved(full(10, 0.5), result.points().get(1).measure());
        assertFalse(result.isAccurate());
        Checks.assertSays("warning: no result at lambda = -1: the rate of", result);
        Checks.assertRefused("at lambda = -2: the rate of", queue().withVaried("lambda", "-2,-1")::sweep);
    }

    @Test
    void anyAnalysisCanBeSwept() {
        Result states = journalled(Study.load(QUEUE))
                .withVaried("K", "2,7")
                .withOption("analysis", "states")
                .sweep();
        assertEquals(
                List.of(3.0, 8.0),
                states.points().stream()
                        .map(PointValue::measure)
                        .filter(each -> each.name().equals("states"))
                        .map(MeasureValue::value)
                        .toList());
        Result slopes = queue().withParameter("K", 1)
                .withVaried("lambda", "3")
                .withOption("by", "lambda")
                .sweep();
        assertEquals("d(it)/d(lambda)", slopes.points().get(1).measure().name());
        assertEquals(1.0 / 16, numbers(slopes).get(1), 1e-10);
        Result overTime = queue().withParameter("K", 1)
                .withVaried("lambda", "1")
                .withOption("at", "1,2")
                .sweep();
        Checks.assertSolved((1 - Math.exp(-4)) / 2, overTime.points().get(1).measure());
    }

    /** Each point has other rates, weights or zeros than the one whose states it is given. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aSharedStateSpaceGivesWhatAFreshOneDoes(int seed) {
        String net = seed % 2 == 0
                ? new RandomNets(seed).markovian()
                : new RandomNets(seed).withOneGeneral("0.7", "uniform(0.2, 1)");
        Study study = RandomNets.measured("param a = 1; param w = 1;\n"
                + net.replace("rate = 1)", "rate = a)")
                        .replace("rate = 1 + #", "rate = max(0, a - #P1) + #")
                        .replace("weight 0.3", "weight w")
                        .replace("weight 1 + #P3", "weight w + #P3"));
        List<PointValue> points = journalled(study)
                .withVaried("a", "1,2.5")
                .withVaried("w", "0,1,3")
                .sweep()
                .points();
        for (int first = 0; first < points.size(); first += 5) {
            Map<String, Object> at = points.get(first).parameters();
            List<MeasureValue> alone = study.withParameter("a", at.get("a"))
                    .withParameter("w", at.get("w"))
                    .solve()
                    .measures();
            for (int measure = 0; measure < alone.size(); measure++) {
                assertEquals(
                        alone.get(measure).value(),
                        points.get(first + measure).measure().value(),
                        1e-8,
                        at::toString);
            }
        }
    }

    @Test
    void ratesShareOneExplorationAndStartFromTheLastSolution() {
        Document document = Document.read(QUEUE);
        Skeletons skeletons = new Skeletons();
        Solve solve = new Solve(new Continuation(Optional.of(skeletons)));
        List<String> methods = new ArrayList<>();
        for (double load : new double[] {0.5, 0.6, 0.7}) {
            Report report = new Request(
                            solve,
                            Optional.empty(),
                            Map.of("lambda", "" + load),
                            List.of("it=full"),
                            Map.of("method", "gauss-seidel"))
                    .run(document, Monitor.SILENT)
                    .report();
            assertEquals(full(10, load), report.estimates().get(0).value(), 1e-8 * full(10, load));
            methods.add(report.method());
        }
        assertEquals(1, skeletons.explorations());
        Checks.assertMatches("warm start", methods.get(1));
    }

    @Test
    void resultsDoNotDependOnTheThreads() {
        for (String[] option : new String[][] {{"method", "gauss-seidel"}, {"events", "20000"}}) {
            Study study = queue().withVaried("lambda", "0.5..1.3:0.1").withOption(option[0], option[1]);
            Study seeded = option[0].equals("events") ? study.withOption("seed", 3) : study;
            assertEquals(
                    numbers(journalled(seeded).withOption("threads", 1).sweep()),
                    numbers(journalled(seeded).withOption("threads", 4).sweep()));
        }
    }

    @Test
    void simulatedPointsShareTheirRandomNumbers() {
        Study study = journalled(Checks.net("""
                param price = 1; place A = 3; place B;
                transition go: A -> B after uniform(0, 2); transition back: B -> A after uniform(0, 1);
                measure income = price * E{#B};"""));
        Result result = study.withVaried("price", "1,2").sweep();
        Checks.assertMatches("^simulate at each point", result.method());
        assertEquals(2 * numbers(result).get(0), numbers(result).get(1), 1e-12);
    }

    /** Cancels once so many points are done. */
    private static Findings interrupted(Map<String, String> options, int after) {
        AtomicBoolean cancelled = new AtomicBoolean();
        return new Request(Analyses.named("sweep"), Optional.empty(), Map.of(), List.of("it=length"), options)
                .run(Document.read(QUEUE), new Monitor() {
                    @Override
                    public boolean isCancelled() {
                        return cancelled.get();
                    }

                    @Override
                    public void progress(String activity, double done) {
                        cancelled.set(activity.contains(" " + after + " of"));
                    }
                });
    }

    @Test
    void anInterruptedSweepResumesWithItsSeed() throws IOException {
        Path journal = folder.resolve("journal");
        Map<String, String> options = Map.of(
                "vary", "K=1..5", "events", "50000", "error", "0.5", "threads", "1", "journal", journal.toString());
        Report first = interrupted(options, 2).report();
        assertFalse(first.isAccurate());
        Checks.assertMatches(
                "interrupted with 3 points to go", first.diagnostics().toString());

        Files.writeString(journal, "{\"point\":{\"K\":\"3\"},\"meth", StandardOpenOption.APPEND);
        Report second = interrupted(options, -1).report();
        Checks.assertMatches("resumed with 2 points", second.diagnostics().toString());
        Map<String, String> inOneGo = new HashMap<>(options);
        inOneGo.putAll(Map.of(
                "seed",
                first.facts().get("seed").toString(),
                "journal",
                folder.resolve("other").toString()));
        assertEquals(interrupted(inOneGo, -1).report().tables(), second.tables());
    }

    @Test
    void aJournalServesItsOwnSweepOnly() throws IOException {
        Path journal = folder.resolve("journal");
        String net = "param r = 1; place A = 1; transition t: A -> A after exponential(rate = r); measure m = TP{t};";
        Function<String, Study> study =
                text -> Checks.net(text).withVaried("r", "1").withOption("journal", journal);
        study.apply(net).sweep();
        Checks.assertSays(
                "resumed with 1 point", study.apply("// A remark.\n" + net).sweep());
        Checks.assertRefused("another model", study.apply(net.replace("= r)", "= 2 * r)"))::sweep);
        Files.writeString(journal, "precious");
        Checks.assertRefused("not the journal of a sweep", study.apply(net)::sweep);
        assertEquals("precious", Files.readString(journal));
    }
}
