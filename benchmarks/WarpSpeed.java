import java.nio.file.Path;
import java.util.Locale;
import org.sojourn.api.Result;
import org.sojourn.api.Study;

/**
 * Committed events a second by Time Warp and by the sequential engine, on one thread and on all. Each figure is of a warm
 * JVM, by the wall clock, and includes compiling the model.
 */
public final class WarpSpeed {
    private static final int THREADS = Math.max(2, Runtime.getRuntime().availableProcessors());

    private final double seconds;

    private WarpSpeed(double seconds) {
        this.seconds = seconds;
    }

    /** @param arguments about how many seconds each measurement takes; 3 if not given */
    public static void main(String[] arguments) {
        WarpSpeed speed = new WarpSpeed(arguments.length == 0 ? 3 : Double.parseDouble(arguments[0]));
        System.out.printf(
                "Thousands of events a second%n%n| model | sequential, 1 thread | sequential, %1$d threads | Time Warp, 1 thread"
                        + " | Time Warp, %1$d threads | steps undone |%n|---|---|---|---|---|---|%n",
                THREADS);
        Study depots = example("depots").withParameter("N", 16);
        speed.compare("kanban", example("kanban"));
        speed.compare("depots, N = 16", depots);
        speed.compare(
                "the same with 1000 shelves, 50 vans, fit = 0.001",
                depots.withParameter("shelves", 1000).withParameter("vans", 50).withParameter("fit", 0.001));
    }

    private static Study example(String name) {
        return Study.load(Path.of("examples", name + ".sdes")).withOption("seed", 1);
    }

    private void compare(String name, Study study) {
        StringBuilder row = new StringBuilder("| " + name);
        Measured last = null;
        for (String method : new String[] {"sequential", "time-warp"}) {
            for (int threads : new int[] {1, THREADS}) {
                last = measure(study.withOption("method", method).withOption("threads", threads));
                row.append(String.format(Locale.ROOT, " | %,.0f", last.rate / 1000));
            }
        }
        double undone = last.result.count("undone").orElseThrow();
        double steps = last.result.count("steps").orElseThrow();
        System.out.printf(Locale.ROOT, "%s | %.0f%% |%n", row, 100 * undone / (undone + steps));
    }

    private record Measured(Result result, double rate) {}

    /** Shorter runs warm the JVM up, and tell how many events fill the time. */
    private Measured measure(Study study) {
        for (long events = 20_000; ; ) {
            long start = System.nanoTime();
            Result result = study.withOption("events", events).simulate();
            double taken = (System.nanoTime() - start) / 1e9;
            if (events > 20_000 && taken > seconds / 2) {
                return new Measured(result, events / taken);
            }
            events = (long) (events * Math.max(1.5, Math.min(8, seconds / taken)));
        }
    }
}
