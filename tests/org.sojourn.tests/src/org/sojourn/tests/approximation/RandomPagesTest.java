package org.sojourn.tests.approximation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.api.Study;
import org.sojourn.tests.Checks;

/** Rings of pages that nest sequences, choices, loops, forks and resources at random are approximated closely. */
class RandomPagesTest {
    private static final int PAGES = 3;

    private final StringBuilder net = new StringBuilder();
    private SplittableRandom random;
    private int names;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void theThroughputIsWithinFivePercent(int seed) {
        random = new SplittableRandom(seed);
        net.append("place B0 = 2; place B1; place B2; measure flow = TP{p0.in};\n");
        for (int page = 0; page < PAGES; page++) {
            net.append("page p" + page + " {\n");
            String first = place();
            String second = place();
            String third = place();
            net.append("transition in: B" + page + " -> " + first + ";\n");
            step(first, second);
            step(second, third);
            block(third, "B" + (page + 1) % PAGES, 2);
            net.append("}\n");
        }
        Study study = Checks.net(net.toString()).withOption("threads", 1);
        double exact = study.solve().value("flow");
        assertEquals(
                exact,
                study.withOption("tolerance", 0.01).run("approximate").value("flow"),
                0.05 * exact,
                net::toString);
    }

    private String place() {
        net.append("place P" + ++names + ";\n");
        return "P" + names;
    }

    private void transition(String from, String to, String clauses) {
        net.append("transition t" + ++names + ": " + from + " -> " + to + " " + clauses + ";\n");
    }

    private void step(String from, String to) {
        transition(
                from,
                to,
                "after exponential(mean = " + (1 + random.nextInt(5)) + ")"
                        + (random.nextInt(4) == 0 ? " servers infinite" : ""));
    }

    private void block(String from, String to, int depth) {
        if (depth == 0) {
            step(from, to);
            return;
        }
        String a = place();
        String b = place();
        switch (random.nextInt(5)) {
            case 0 -> {
                block(from, a, depth - 1);
                transition(a, b, "");
                block(b, to, depth - 1);
            }
            case 1 -> {
                transition(from, "(" + a + " weight 2 | " + b + " | " + to + ")", "");
                block(a, to, depth - 1);
                block(b, to, depth - 1);
            }
            case 2 -> {
                transition(from, a, "");
                block(a, b, depth - 1);
                transition(b, a, "");
                transition(b, to, "weight 3");
            }
            case 3 -> {
                String left = place();
                String right = place();
                transition(from, a + ", " + b, "");
                block(a, left, depth - 1);
                block(b, right, depth - 1);
                transition(left + ", " + right, to, "");
            }
            default -> {
                String free = "Free" + ++names;
                net.append("place " + free + " = 1;\n");
                transition(from + ", " + free, a, "");
                block(a, b, depth - 1);
                transition(b, to + ", " + free, "");
            }
        }
    }
}
