package org.sojourn.tests;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.api.Study;

/** Writes small bounded nets at random. A ring of exponential transitions keeps most of them alive. */
public final class RandomNets {
    private static final int PLACES = 4;

    private final SplittableRandom random;

    public RandomNets(long seed) {
        random = new SplittableRandom(seed);
    }

    /** With every kind of arc and clause that leaves a net Markovian. */
    public String markovian() {
        return places() + ring(this::exponential) + extras(this::exponential) + immediates();
    }

    /** One transition has one of the given delays, with one of the memory policies. */
    public String withOneGeneral(String... delays) {
        return markovian() + "transition general: " + place() + " -> " + place() + " after " + pick(delays) + guard()
                + policies() + ";\n";
    }

    /** All timed transitions, or all but those of the ring, have some of the given delays. */
    public String withMany(boolean inRing, String... delays) {
        Supplier<String> clocked = () -> "after " + pick(delays) + pick("", "", " servers 2") + policies()
                + pick("", " priority 1", " priority 2") + pick("", " weight 3");
        return places() + ring(inRing ? clocked : this::exponential) + extras(clocked) + immediates();
    }

    /** Measures of every kind that a long run and a time share, named m0, m1 and so on. */
    public static Study measured(String net) {
        List<String> measures =
                List.of("E{#P0}", "E{#P1 * #P2 + #P3}", "P{#P2 == 0}", "TP{ring1}", "E{#P1} / (1 + TP{ring2})");
        Study study = Checks.net(net);
        for (int i = 0; i < measures.size(); i++) {
            study = study.withMeasure("m" + i, measures.get(i));
        }
        return study;
    }

    private String places() {
        return "param k: int = 2;\n"
                + repeat(
                        PLACES,
                        p -> "place P" + p + " = " + (p == 0 ? 2 : random.nextInt(2)) + " capacity "
                                + (2 + random.nextInt(2)) + ";\n");
    }

    private String ring(Supplier<String> timing) {
        return repeat(
                        PLACES,
                        p -> "transition ring" + p + ": " + (p == 0 ? "" : "P" + (p - 1)) + " -> P" + p + " "
                                + timing.get().replace("infinite", p == 0 ? "2" : "infinite") + ";\n")
                + "transition leave: P" + (PLACES - 1) + " -> " + timing.get() + ";\n";
    }

    private String extras(Supplier<String> timing) {
        return repeat(
                2,
                t -> "transition extra" + t + ": " + arc() + pick("", ", " + arc()) + " -> " + outputs() + " "
                        + timing.get() + guard() + ";\n");
    }

    /** Each takes a token from a place and leaves none in it or before it, so there is no timeless trap. */
    private String immediates() {
        return repeat(3, t -> {
            int from = random.nextInt(PLACES - 1);
            String later = "P" + (from + 1 + random.nextInt(PLACES - 1 - from));
            return "transition instant" + t + ": P" + from + "[2] -> "
                    + pick(later, "", "(P" + from + "[2] | " + later + " weight 2)")
                    + pick("", " weight 0.5", " weight 1 + #P3") + pick("", "", " priority 2") + guard() + ";\n";
        });
    }

    private String exponential() {
        return "after "
                + pick(
                        "exponential(rate = 1)",
                        "exponential(mean = 0.4)",
                        "percentile(80, 1)",
                        "exponential(rate = 1 + #" + place() + " / k)",
                        "exponential(rate = #" + place() + " > 1 ? 0.5 : sqrt(2 + #" + place() + "))")
                + pick("", "", " servers infinite", " servers k");
    }

    private String outputs() {
        return pick(
                "",
                arc(),
                arc() + ", " + arc(),
                "(" + arc() + " weight 0.3 | " + arc() + " weight #" + place() + " | weight 1)",
                "(" + arc() + " | " + arc() + "), (" + place() + " weight 2 | )");
    }

    private String arc() {
        return place()
                + pick(
                        "",
                        "",
                        "[k]",
                        "[0]",
                        "[#" + place() + "]",
                        "[min(1, #" + place() + ")]",
                        "[abs(#" + place() + " - 1)]");
    }

    private String guard() {
        return pick(
                "",
                "",
                " unless " + arc(),
                " when #" + place() + " + #" + place() + " <= k",
                " when !(#" + place() + " == 1) || #" + place() + " % 2 == 0",
                " when floor(#" + place() + " / 2) != 1 && #" + place() + " < 2.5");
    }

    private String policies() {
        return pick("", "", " interruption resume") + pick("", "", "", " change restart");
    }

    private String place() {
        return "P" + random.nextInt(PLACES);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String repeat(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
    }
}
