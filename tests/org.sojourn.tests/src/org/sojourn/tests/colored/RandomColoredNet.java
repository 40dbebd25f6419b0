package org.sojourn.tests.colored;

import java.util.SplittableRandom;

/** Writes small coloured nets with finitely many markings at random. Tokens are only moved and changed, and a ring keeps them going. */
public final class RandomColoredNet {
    private final SplittableRandom random;

    public RandomColoredNet(long seed) {
        random = new SplittableRandom(seed);
    }

    /** @param ordered whether a place is first-in-first-out */
    public String text(boolean ordered) {
        StringBuilder net = new StringBuilder("""
                colored net Random {
                color Shade = light | dark;
                color Part { size: int; shade: Shade; }
                place P0: Part = {size = 1}[2], {shade = dark};
                place P1: Part capacity 2;
                place Tools: int = 0, 1;
                place Up = 1;
                place Down;
                transition fail: Up -> Down after exponential(rate = 0.5);
                transition mend: Down -> Up after exponential(rate = 2);
                measure m0 = E{#P0(size == 1)};
                measure m1 = P{#P1(shade == dark) + #P2(p: p.size == 0) > 0};
                measure m2 = TP{ring1(x.shade == light)};
                measure m3 = mean{ring0: x.size + 1};
                measure m4 = TP{pair} + TP{use} + TP{instant};
                """);
        net.append("place P2: Part").append(ordered ? " fifo" : "").append(";\n");
        for (int p = 0; p < 3; p++) {
            net.append("transition ring" + p + ": P" + p + "(x) -> " + output("P" + (p + 1) % 3) + " after "
                    + (p == 1
                            ? pick(
                                    rate() + " speed 1 + #Up",
                                    "erlang(2, mean = 1 + x.size)" + pick("", " change restart"))
                            : rate())
                    + (ordered && p == 2 ? "" : servers()) + ";\n");
        }
        String up = pick("", ", Up");
        net.append("transition use: P0(x), Tools(t)" + up + " -> " + output("P1") + ", Tools(t)" + up + " after "
                + pick(rate(), "exponential(rate = t + x.size)") + servers()
                + pick(
                        "",
                        " when t == x.size",
                        " when t < x.size",
                        " when t >= x.size",
                        " when t + 1 == 2 - x.size",
                        " when t <= x.size && #Up > 0",
                        " when x.size + t < #P0")
                + ";\n");
        net.append("transition pair: "
                + pick(
                        "P0(x), P0(y) -> P1(x), P2(y)",
                        "P0(x)[2] -> P2(x)[2]",
                        "P0(x), P1(x) -> P2(x), P0(x)",
                        "P0(x), P1(y) -> P2(x), P0(y) when x.shade == y.shade",
                        "P0(x), P1(y), Tools(t) -> P2(x), P2(y), Tools(t) when x != y")
                + " after " + rate() + servers() + pick("", " unless P2[2]") + ";\n");
        net.append("transition instant: P1(x) -> " + output("P2") + " when "
                + pick("#P1 == 2", "#Down > 0 && x.size == 1", "#P2(shade == dark) > 1")
                + pick("", " weight 1 + 3 * x.size") + servers() + ";\n");
        net.append("transition rival: P1(x) -> P2(x) when #P1 == 2 && #Up > 0;\n");
        return net + "}";
    }

    private String output(String place) {
        return pick(
                        "%s(x)",
                        "%s(x with {size = 1 - x.size})",
                        "%s(x.size == 0 ? {shade = x.shade, size = 1} : {shade = light})",
                        "(%s(x with {shade = dark}) weight 1 + x.size | %s({size = x.size}))")
                .replace("%s", place);
    }

    private String rate() {
        return "exponential("
                + pick(
                        "rate = 1",
                        "mean = 0.5 + x.size",
                        "rate = x.shade == dark ? 3 : 1",
                        "rate = 1 + x.size * #P1",
                        "rate = 1 + #Up")
                + ")";
    }

    private String servers() {
        return random.nextInt(8) == 0 ? " servers 2" : pick("", " servers infinite");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
