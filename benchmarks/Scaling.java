import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times replications on two workers with one thread each, and then on one of them. The times are those of the whole
 * command. It exits with 1 unless both print the same, and two are 1.7 times as fast.
 */
public final class Scaling {
    private static final String SOJOURN = ".build/command-line/sojourn";
    private static final List<Process> WORKERS = new ArrayList<>();

    private record Run(String output, double seconds) {}

    private Scaling() {}

    /** The argument is the number of events. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        long events = arguments.length > 0 ? Long.parseLong(arguments[0]) : 1_000_000_000;
        Runtime.getRuntime().addShutdownHook(new Thread(() -> WORKERS.forEach(Process::destroy)));
        String address = startWorker();
        startWorker("--cluster", address);
        // Workers live long, so their own code is compiled.
        simulate(address, events / 40);
        Run least = simulate(address, 1000);
        Run two = simulate(address, events);
        WORKERS.get(1).toHandle().destroy();
        WORKERS.get(1).waitFor();
        Run one = simulate(address, events);
        System.out.println("| workers | events | seconds | compared |\n|---|---|---|---|");
        System.out.printf(Locale.ROOT, "| one | %,d | %.1f | |%n", events, one.seconds);
        System.out.printf(
                Locale.ROOT,
                "| two | %,d | %.1f | %.2f times as fast |%n",
                events,
                two.seconds,
                one.seconds / two.seconds);
        System.out.printf(Locale.ROOT, "| two | 1,000 | %.1f | the cost of joining |%n", least.seconds);
        boolean same = one.output.equals(two.output);
        System.out.println(same ? "The results are the same." : "The results differ.");
        System.exit(same && one.seconds >= 1.7 * two.seconds ? 0 : 1);
    }

    /** On a free port of the loopback address, which it gives. */
    private static String startWorker(String... options) throws IOException {
        Process worker = new ProcessBuilder(
                        Stream.concat(Stream.of(SOJOURN, "worker", "--threads", "1"), Stream.of(options))
                                .toList())
                .start();
        WORKERS.add(worker);
        return worker.errorReader()
                .lines()
                .filter(line -> line.contains("listening on "))
                .findFirst()
                .orElseThrow()
                .replaceAll(".*listening on (\\S+).*", "$1");
    }

    private static Run simulate(String address, long events) throws IOException, InterruptedException {
        String command = SOJOURN + " simulate examples/kanban.sdes --set N=5 --at 1000 --seed 1 --events " + events;
        long start = System.nanoTime();
        Process client = new ProcessBuilder((command + " --cluster " + address).split(" "))
                .redirectErrorStream(true)
                .start();
        String output = new String(client.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (client.waitFor() % 3 != 0) {
            throw new IllegalStateException(output);
        }
        return new Run(output, (System.nanoTime() - start) / 1e9);
    }
}
