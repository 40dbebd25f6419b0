package org.sojourn.tests.colored;

import java.util.List;
import java.util.SplittableRandom;

/** Writes small variable-free nets at random. Parts go round three places; each transition has a mode for each colour. */
public final class RandomModesNet {
    private static final List<String> COLORS = List.of("a", "b", "c");

    private final SplittableRandom random;

    public RandomModesNet(long seed) {
        random = new SplittableRandom(seed);
    }

    public String text() {
        StringBuilder net = new StringBuilder("""
colored net Random {
  color Kind = a | b | c;
  place P0: Kind = a[2], b;
  place P1: Kind capacity 2;
  place P2: Kind;
  place Up = 1;
  place Down;
  transition fail: Up -> Down after exponential(rate = 0.5);
  transition mend: Down -> Up after exponential(rate = 2);
  measure m0 = E{#P0(a)};
  measure m1 = P{#P1(b) + #P2(c) > 0};
  measure m2 = TP{t0} + TP{pair};
""");
        StringBuilder plan = new StringBuilder("plan All {\n");
        for (int p = 0; p < 3; p++) {
            boolean planned = random.nextBoolean();
            String up = pick("", ", Up");
            String to = "P" + (p + 1) % 3;
            net.append("transition t" + p + ": "
                    + (planned ? "P" + p + up + " -> " + to + up : " ->" + pick("", " when #Up > 0"))
                    + " after exponential(rate = 1)" + pick("", " servers 2", " servers infinite")
                    + (planned ? ";\n" : " {\n"));
            for (int k = 0; k < COLORS.size(); k++) {
                String same = to + "(" + COLORS.get(k) + ")";
                String next = to + "(" + COLORS.get((k + 1) % 3) + ")";
                (planned ? plan.append("t" + p) : net.append("mode m" + k))
                        .append(": P" + p + "(" + COLORS.get(k) + ") -> "
                                + (p == 0 ? "(" + same + " | " + next + " weight 2)" : pick(same, next))
                                + pick(
                                        "",
                                        " after exponential(rate = 3)",
                                        " after exponential(rate = 1 + #Up)",
                                        " unless Down")
                                + ";\n");
            }
            net.append(planned ? "" : "}\n");
        }
        net.append("transition pair: "
                + pick("P0(a)[2] -> P2(b), P2(c)", "P0(a), P0(b) -> P2(c)[2]", "P0(x), P2(c) -> P2(x), P0(a)")
                + " after exponential(rate = 1)" + pick("", " servers 2", " servers infinite") + ";\n");
        return net + plan.toString() + "}}";
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
