import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;

/**
 * Compares the two-phase search with plain annealing on the manufacturing example, and both with the best point of the
 * full grid. It exits with 1 unless each two-phase search ends within 1% of that, and together they take at most a
 * fifth of the full evaluations.
 */
public final class TwoPhase {
    private static final Study MODEL =
            Study.load(Path.of("examples/manufacturing.sdes")).withOption("threads", 1);
    private static final Study GRID = MODEL.withVaried("P", "2..30:2")
            .withVaried("A", "1..4")
            .withVaried("shareB", "0.2..0.8:0.1")
            .withVaried("toM1", "0.1..0.9:0.2");

    /** Every point gets the first. It gets the next only while its interval reaches that of the best. */
    private static final long[] EVENTS = {20_000, 100_000, 500_000, 2_500_000, 10_000_000};

    private static final Map<Map<String, Object>, MeasureValue> LONGEST = new HashMap<>();

    private TwoPhase() {}

    /** The argument is the number of seeds. */
    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 3;
        Map<String, Object> best = bestOfGrid();
        System.out.printf("The best point of the grid is %s, with %s.%n%n", best, longest(best));
        System.out.println("| search | seed | ends at | below the best | first phase | full evaluations | CPU"
                + " |\n|---|---|---|---|---|---|---|");
        boolean near = true;
        long plainEvaluations = 0;
        long twoPhaseEvaluations = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            Study search =
                    GRID.withOption("seed", seed).withOption("error", 0.02).withOption("events", 500_000);
            Row plain = row("annealing", seed, search.withOption("strategy", "annealing"), best);
            Row twoPhase = row("two phases, short runs", seed, search.withOption("strategy", "two-phase"), best);
            row("two phases, bounds", seed, search.withOption("first-phase", "bounds"), best);
            near &= twoPhase.gap <= 0.01;
            plainEvaluations += plain.evaluations;
            twoPhaseEvaluations += twoPhase.evaluations;
        }
        System.exit(near && 5 * twoPhaseEvaluations <= plainEvaluations ? 0 : 1);
    }

    private record Row(double gap, long evaluations) {}

    private static Row row(String title, int seed, Study search, Map<String, Object> best) {
        double before = cpuSeconds();
        Result result = search.maximize("profit");
        double seconds = cpuSeconds() - before;
        Row row = new Row(
                1 - longest(result.parameters()).value() / longest(best).value(),
                result.count("fullEvaluations").orElseThrow());
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %s | %.1f%% | %d | %d | %.0f s |%n",
                title,
                seed,
                result.parameters().values(),
                100 * row.gap,
                result.count("firstPhaseEvaluations").orElseThrow(),
                row.evaluations,
                seconds);
        return row;
    }

    private static double cpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    }

    private static Map<String, Object> bestOfGrid() {
        Map<Map<String, Object>, MeasureValue> left = new HashMap<>();
        simulating(GRID, EVENTS[0]).sweep().points().forEach(point -> left.put(point.parameters(), point.measure()));
        for (int round = 1; round < EVENTS.length; round++) {
            double bar = left.values().stream()
                    .mapToDouble(MeasureValue::low)
                    .filter(Double::isFinite)
                    .max()
                    .orElseThrow();
            left.values().removeIf(profit -> profit.high() < bar);
            long events = EVENTS[round];
            System.err.printf(Locale.ROOT, "%,d points get %,d events%n", left.size(), events);
            left.replaceAll((point, rough) -> profit(point, events));
        }
        LONGEST.putAll(left);
        return Collections.max(
                left.keySet(),
                Comparator.comparingDouble(point -> left.get(point).value()));
    }

    private static MeasureValue longest(Map<String, Object> point) {
        return LONGEST.computeIfAbsent(point, key -> profit(key, EVENTS[EVENTS.length - 1]));
    }

    private static MeasureValue profit(Map<String, Object> point, long events) {
        Study study = simulating(MODEL, events);
        for (Map.Entry<String, Object> parameter : point.entrySet()) {
            study = study.withParameter(parameter.getKey(), parameter.getValue());
        }
        return study.simulate().measure("profit");
    }

    private static Study simulating(Study study, long events) {
        return study.withOption("events", events).withOption("seed", events).withOption("confidence", 0.99);
    }
}
