import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.sojourn.api.Study;

/**
 * How many events a second one thread simulates of each fluid example. An event is a firing or the hitting of a
 * threshold. Each example gets a JVM of its own, as on the command line, and its time includes compiling and warming up.
 */
public final class FluidSpeed {
    private static final List<String> PIECEWISE_CONSTANT =
            List.of("breakdown", "atm-switch", "dual-tank", "alternating-switch", "impatient-customers", "factory");
    private static final List<String> LEVEL_DEPENDENT = List.of("breakdown-backup", "wear");

    private FluidSpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 2) {
            measure(arguments[0], Long.parseLong(arguments[1]));
            return;
        }
        System.out.println("| example | events | million a second | the same by CPU time |\n|---|---|---|---|");
        for (String name : PIECEWISE_CONSTANT) {
            launch(name, "100000000");
        }
        for (String name : LEVEL_DEPENDENT) {
            launch(name, "10000000");
        }
    }

    private static void launch(String name, String events) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), "FluidSpeed", name, events)
                .inheritIO()
                .start();
        if (process.waitFor() != 0) {
            throw new IOException(name + " exited with " + process.exitValue());
        }
    }

    private static void measure(String name, long wanted) {
        Study study = Study.load(Path.of("examples", name + ".sdes"))
                .withOption("seed", 1)
                .withOption("threads", 1)
                .withOption("events", wanted);
        long start = System.nanoTime();
        long used = cpuNanos();
        double events = study.simulate().count("events").orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0e | %.1f | %.1f |%n",
                name,
                events,
                1000 * events / (System.nanoTime() - start),
                1000 * events / (cpuNanos() - used));
    }

    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }
}
