package org.sojourn.tests.solver.timewarp;

import java.util.SplittableRandom;

/**
 * Writes nets of many atomic units at random: tokens go round a ring, and each place has transitions of its own. Immediate
 * paths, priorities, guards and inhibitor arcs cross the borders, and tokens are conserved.
 */
final class WideNets {
    private final SplittableRandom random;
    private int places;

    WideNets(long seed) {
        random = new SplittableRandom(seed);
    }

    /** @param clocks whether there are delays that are not exponential, many of which tie */
    String text(int size, boolean clocks) {
        places = size;
        StringBuilder net = new StringBuilder("net Wide {\n");
        for (int p = 0; p < places; p++) {
            net.append("place P" + p + " = " + (p == 0 ? 2 : random.nextInt(2)) + ";\n");
            net.append(
                    "transition on" + p + ": P" + p + " -> P" + (p + 1) % places + " after " + delay(clocks) + ";\n");
            net.append("transition off" + p + ": P" + p + " -> (" + place() + " | " + place() + " weight 1 + #"
                    + place() + ") after " + delay(clocks) + guard() + ";\n");
            // They lead to later places only, so there is no timeless trap.
            for (int t = 0; p + 2 < places && t < 2; t++) {
                net.append("transition jump" + p + "_" + t + ": P" + p + pick("[2] -> " + later(p) + ", ", " -> ")
                        + later(p) + pick("", " priority 2", " priority 3")
                        + pick("", " weight 3", " weight 1 + #" + place()) + guard() + ";\n");
            }
        }
        return net + "measure first = E{#P0}; measure apart = P{#P1 > #P" + (places - 1)
                + "}; measure flow = TP{on0} + TP{jump0_0} + TP{jump1_1};\n}";
    }

    private String delay(boolean clocks) {
        String exponential = "exponential(rate = " + pick("1", "3", "1 + #" + place()) + ")";
        return (clocks && random.nextBoolean()
                        ? pick("0.1", "0.5", "1 / 3", "uniform(0, 1)", "geometric(0.5, 0.5)")
                                + pick("", " interruption resume", " interruption repeat", " speed 1 + #" + place())
                                + pick("", " priority 2", " weight 2")
                                + (random.nextInt(12) == 0 ? " change restart" : "")
                        : exponential)
                + pick("", " servers 2", " servers infinite");
    }

    private String guard() {
        return pick(" unless " + place(), " when #" + place() + " > 0", " when #" + place() + " != #" + place());
    }

    private String later(int place) {
        return "P" + random.nextInt(place + 1, places);
    }

    private String place() {
        return "P" + random.nextInt(places);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
