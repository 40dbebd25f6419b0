import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Study;

/** Counts, over many seeds, how often a 95% interval covers the value that the solver gives. */
public final class Coverage {
    private static final int SEEDS = 200;

    private Coverage() {}

    public static void main(String[] arguments) {
        Study queue = example("mm1k");
        Study rareQueue = queue.withParameter("K", 25).withParameter("lambda", 0.5);
        Study fixedService = Study.parse(
                "net MD1K { place Queue capacity 15; transition arrive: -> Queue after exponential(rate = 0.5);"
                        + "transition serve: Queue -> after 1; }");
        System.out.println("| simulation | exact value | --error | covered |\n|---|---|---|---|");
        row("M/M/1/10, mean length", queue, "length", 0.02, "", "");
        row("M/M/1/10, response time (a ratio)", queue, "response", 0.02, "", "");
        row("M/M/1/10, length at time 20", queue.withOption("at", 20), "length", 0.02, "", "");
        row("M/M/1/10, mean time until full", queue, "timeToFull", 0.05, "", "");
        row("two fates, share of time up", example("two-fates"), "up", 0.05, "", "");
        row("M/M/1/10, full, with control variates", queue, "full", 0.02, "control", "auto");
        row("RESTART: M/M/1/25 full", rareQueue, "full", 0.15, "rare", "it");
        row(
                "RESTART: the same ever full by time 30",
                rareQueue.withOption("at", 30),
                "reached{#Queue == K}",
                0.15,
                "rare",
                "it");
        row(
                "RESTART: tandem with room for 14, overflow",
                example("tandem-overflow").withParameter("K", 14),
                "overflow",
                0.15,
                "rare",
                "it");
        row("RESTART: M/D/1/15 full", fixedService, "P{#Queue == 15}", 0.15, "rare", "it");
    }

    private static Study example(String name) {
        return Study.load(Path.of("examples", name + ".sdes"));
    }

    private static void row(String title, Study model, String measure, double error, String option, String value) {
        Study study = model.withMeasure("it", measure);
        double exact = study.solve().value("it");
        Study simulated = (option.isEmpty() ? study : study.withOption(option, value)).withOption("error", error);
        long covered = IntStream.rangeClosed(1, SEEDS)
                .filter(seed -> {
                    MeasureValue estimate =
                            simulated.withOption("seed", seed).simulate().measure("it");
                    return estimate.low() <= exact && exact <= estimate.high();
                })
                .count();
        System.out.printf(Locale.ROOT, "| %s | %.3g | %s | %.1f%% |%n", title, exact, error, 100.0 * covered / SEEDS);
    }
}
