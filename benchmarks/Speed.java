import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;

/** Times whole processes, and reads their peak memory where Linux shows it. Each figure is the median of three. */
public final class Speed {
    private static final int REPEATS = 3;
    private static final String EVENTS = "400000000";

    private record Cost(double seconds, double megabytes) {}

    private Speed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String yardstick =
                Path.of(System.getProperty("java.home"), "bin", "java") + "|-cp|" + arguments[0] + "|KanbanByHand|";
        String kanban = " examples/kanban.sdes --set N=5";
        System.out.println(
                "| work | seconds | MB | yardstick: seconds | MB | time ratio | memory ratio |\n|---|---|---|---|---|---|---|");
        inTurn("Kanban N = 5, solved", "solve" + kanban, yardstick + "solve|5");
        inTurn(
                "Kanban N = 5, 4e8 events, one thread",
                "simulate" + kanban + " --threads 1 --events " + EVENTS,
                yardstick + "simulate|5|" + EVENTS);
        alone("the same, two threads", "simulate" + kanban + " --threads 2 --events " + EVENTS);
        alone("M/M/1/K, solved from cold", "solve examples/mm1k.sdes");
        for (String model : List.of("Line", "Tandem", "Maintained")) {
            alone(
                    "100,000 states with a deterministic delay: " + model,
                    "solve benchmarks/deterministic.sdes --model " + model);
        }
        String rare = " --seed 1 --error 0.05";
        alone(
                "RESTART, M/M/1/40, 4.5e-13 to 5%",
                "simulate examples/mm1k.sdes --rare full --set K=40 --set lambda=0.5" + rare);
        alone("RESTART, tandem, 9.7e-13 to 5%", "simulate examples/tandem-overflow.sdes --rare overflow" + rare);
    }

    private static void inTurn(String work, String ours, String theirs) throws IOException, InterruptedException {
        List<Cost> own = new ArrayList<>();
        List<Cost> other = new ArrayList<>();
        for (int i = 0; i < REPEATS; i++) {
            other.add(measure(theirs.split("\\|")));
            own.add(sojourn(ours));
        }
        Cost a = median(own);
        Cost b = median(other);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %.0f | %.1f | %.0f | %.2f | %.2f |%n",
                work,
                a.seconds,
                a.megabytes,
                b.seconds,
                b.megabytes,
                a.seconds / b.seconds,
                a.megabytes / b.megabytes);
    }

    private static void alone(String work, String ours) throws IOException, InterruptedException {
        List<Cost> own = new ArrayList<>();
        for (int i = 0; i < REPEATS; i++) {
            own.add(sojourn(ours));
        }
        System.out.printf(
                Locale.ROOT, "| %s | %.1f | %.0f | | | | |%n", work, median(own).seconds, median(own).megabytes);
    }

    private static Cost median(List<Cost> costs) {
        return new Cost(median(costs, Cost::seconds), median(costs, Cost::megabytes));
    }

    private static double median(List<Cost> costs, ToDoubleFunction<Cost> part) {
        return costs.stream().mapToDouble(part).sorted().toArray()[costs.size() / 2];
    }

    private static Cost sojourn(String arguments) throws IOException, InterruptedException {
        return measure(("./sojourn " + arguments).split(" "));
    }

    private static Cost measure(String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        double peak = 0;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakMegabytes(process));
        }
        if (process.exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " exited with " + process.exitValue());
        }
        return new Cost((System.nanoTime() - start) / 1e9, peak);
    }

    private static double peakMegabytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
