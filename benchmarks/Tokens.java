import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.sojourn.api.Study;

/** Times the events of the supply chain on one thread, as its demand and so its tokens grow. Each figure is the median of five. */
public final class Tokens {
    private static final int REPEATS = 5;
    private static final int[] DEMANDS = {1, 10, 100};
    private static final long EVENTS = 20_000_000;

    private Tokens() {}

    public static void main(String[] arguments) {
        Study chain = Study.load(Path.of("examples/supply-chain.sdes"))
                .withMeasure("waiting", "E{#WaitingOrders}")
                .withOption("seed", 1)
                .withOption("threads", 1)
                .withOption("events", EVENTS);
        double[][] seconds = new double[DEMANDS.length][REPEATS];
        double[] waiting = new double[DEMANDS.length];
        chain.simulate();
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            for (int i = 0; i < DEMANDS.length; i++) {
                long start = System.nanoTime();
                waiting[i] =
                        chain.withParameter("demand", DEMANDS[i]).simulate().value("waiting");
                seconds[i][repeat] = (System.nanoTime() - start) / 1e9;
            }
        }
        System.out.println(
                "| demand | orders waiting | million events a second | cost of an event |\n|---|---|---|---|");
        for (int i = 0; i < DEMANDS.length; i++) {
            System.out.printf(
                    Locale.ROOT,
                    "| %d | %.0f | %.2f | %.2f |%n",
                    DEMANDS[i],
                    waiting[i],
                    EVENTS / median(seconds[i]) / 1e6,
                    median(seconds[i]) / median(seconds[0]));
        }
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
