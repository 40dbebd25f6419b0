package org.sojourn.tests.solver.structural;

import java.util.List;
import java.util.Random;

/** A closed net of nested steps, choices, races, loops, forks, batches and shared resources: one that has bounds. */
final class RandomWorkflow {
    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private int names;

    RandomWorkflow(Random random) {
        this.random = random;
        String start = place(" = " + (1 + random.nextInt(3)));
        String end = place(random.nextBoolean() ? "" : " capacity 2");
        block(start, end, 2);
        transition(end, start, "after exponential(mean = 1.5)");
    }

    String text() {
        return text.toString();
    }

    private String place(String clauses) {
        int n = names++;
        text.append(String.format(
                "place P%1$d%2$s; measure m%1$d = E{#P%1$d}; measure p%1$d = P{#P%1$d %3$s};%n",
                n, clauses, List.of("> 0", "== 1", "< 2").get(random.nextInt(3))));
        return "P" + n;
    }

    private void transition(String inputs, String outputs, String clauses) {
        text.append(String.format(
                "transition t%1$d: %2$s -> %3$s %4$s; measure x%1$d = TP{t%1$d};%n",
                names++, inputs, outputs, clauses));
    }

    private String delay() {
        double mean = (1 + random.nextInt(20)) / 4.0;
        return "after exponential(mean = " + mean + ")" + (random.nextInt(6) == 0 ? " + exponential(mean = 1)" : "")
                + List.of("", " servers 2", " servers infinite").get(random.nextInt(3));
    }

    private void block(String from, String to, int depth) {
        if (depth == 0) {
            transition(
                    from,
                    to,
                    "after exponential(mean = " + (1 + random.nextInt(9)) + ")"
                            + (random.nextBoolean() ? "" : " servers infinite"));
            return;
        }
        String a = place("");
        String b = place("");
        switch (random.nextInt(7)) {
            case 0 -> {
                transition(from, a, delay());
                block(a, b, depth - 1);
                block(b, to, 0);
            }
            case 1, 2 -> {
                String kind = random.nextBoolean() ? "weight %d" : "after exponential(rate = %d)";
                transition(from, a, String.format(kind, 1 + random.nextInt(5)));
                transition(from, b, String.format(kind, 1 + random.nextInt(5)));
                block(a, to, depth - 1);
                block(b, to, 0);
            }
            case 3 -> {
                transition(from, a, "");
                block(a, b, depth - 1);
                transition(b, "(" + a + " weight 0.3 | " + to + " weight 0.7)", "");
            }
            case 4 -> {
                String c = place("");
                String d = place("");
                transition(from, a + ", " + b, delay());
                block(a, c, depth - 1);
                block(b, d, 0);
                transition(c + ", " + d, to, "");
            }
            case 5 -> {
                transition(from + "[2]", a, random.nextBoolean() ? "" : delay());
                block(a, b, depth - 1);
                transition(b, to + "[2]", "");
            }
            default -> {
                String resource = place(" = 1");
                String again = place("");
                transition(from + ", " + resource, a, "");
                transition(a, again + ", " + resource, delay());
                transition(again + ", " + resource, b, "priority " + (1 + random.nextInt(2)));
                transition(b, to + ", " + resource, delay());
            }
        }
    }
}
