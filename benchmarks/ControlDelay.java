import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * The delay from an input to the output that it causes, as the other end of the pipes sees it. The drawbridge goes up
 * and down with no time for boats, so each of its two position sensors is answered at once.
 *
 * <p>Usage: {@code java ControlDelay [INPUTS]}, in the project's root.
 */
public final class ControlDelay {
    private static final double TARGET_MILLIS = 5;
    /** The controller is asleep when an input comes, as it is with a real plant. */
    private static final long PAUSE_MILLIS = 2;

    private ControlDelay() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        double[] delays = new double[arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5000];
        Path log = Files.createTempFile("drawbridge", ".jsonl");
        Process controller = new ProcessBuilder(
                        "./sojourn",
                        "control",
                        "examples/drawbridge.sdes",
                        "--stdio",
                        "--unit",
                        "ms",
                        "--log",
                        log.toString(),
                        "--set",
                        "roadTime=1",
                        "--set",
                        "boatTime=0",
                        "--set",
                        "timeout=1e9")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader outputs = controller.inputReader();
                Writer inputs = controller.outputWriter()) {
            for (int i = 0; i < delays.length; i++) {
                boolean rising = i % 2 == 0;
                if (rising) {
                    await(outputs, "Raise");
                }
                String input = line(rising ? "BridgeIsUp" : "BridgeIsDown") + "\n";
                Thread.sleep(PAUSE_MILLIS);
                long start = System.nanoTime();
                inputs.write(input);
                inputs.flush();
                await(outputs, rising ? "Lower" : "RedOff");
                delays[i] = (System.nanoTime() - start) * 1e-6;
            }
        }
        controller.waitFor();
        Files.delete(log);
        double first = delays[0];
        Arrays.sort(delays);
        System.out.println(
                "| inputs | median | 99% | 99.9% | longest | the first | under 5 ms |\n|---|---|---|---|---|---|---|");
        System.out.printf(
                Locale.ROOT,
                "| %,d | %.2f ms | %.2f ms | %.2f ms | %.2f ms | %.2f ms | %.2f%% |%n",
                delays.length,
                quantile(delays, 0.5),
                quantile(delays, 0.99),
                quantile(delays, 0.999),
                quantile(delays, 1),
                first,
                100.0
                        * Arrays.stream(delays)
                                .filter(delay -> delay < TARGET_MILLIS)
                                .count()
                        / delays.length);
    }

    private static String line(String signal) {
        return "{\"signal\":\"" + signal + "\"}";
    }

    private static void await(BufferedReader outputs, String signal) throws IOException {
        String wanted = line(signal);
        for (String read = outputs.readLine(); !wanted.equals(read); read = outputs.readLine()) {
            if (read == null) {
                throw new IOException("the controller has ended before it sent " + signal);
            }
        }
    }

    private static double quantile(double[] sorted, double share) {
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }
}
