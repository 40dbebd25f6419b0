package org.sojourn.tests.fluid;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random nets with many thresholds, in which the closed forms and the integration must take the same course. */
class RandomFluidNetTest {
    /** In the last four, thresholds act on each other while the levels slide along them. */
    private static final int[] SEEDS = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 56, 64, 131, 254};

    private static final List<String> PLACES = List.of("A", "B", "C");

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String guard(Random random) {
        String level = "#" + any(random, PLACES);
        return switch (random.nextInt(6)) {
            case 0 -> " when #On == 1";
            case 1, 2 ->
                " when " + level + any(random, List.of(" < ", " <= ", " > ", " >= "))
                        + any(random, List.of("0.5", "1", "1 + #On"));
            case 3 ->
                " when "
                        + any(random, List.of("#A < #B", "#B + #C >= 1.5", "#A < 1 && #C > 0.5", "floor(#A) % 2 == 0"));
            default -> "";
        };
    }

    /** A place without a capacity loses nothing, so its level is what the flows have brought. */
    private static String declarations(Random random, StringBuilder balance) {
        StringBuilder text = new StringBuilder(
                "place On; place Off = 1; fluid place A = 1; fluid place B capacity 2; fluid place C capacity 1 + #On;"
                        + "transition on: Off -> On, B[0.4] after exponential(rate = 1); transition off: On, C[0.3]"
                        + " -> Off after 0.83;");
        for (int flow = 0; flow < 6; flow++) {
            List<String> ends = new ArrayList<>(List.of("A", "B", "C", ""));
            Collections.shuffle(ends, random);
            String from = flow == 0 ? "" : ends.get(0);
            String to = flow == 0 ? any(random, PLACES) : ends.get(1);
            String rate = String.valueOf(0.2 + 2 * random.nextDouble());
            boolean linear = to.isEmpty() && random.nextInt(4) == 0;
            text.append(" flow f" + flow + ": " + from + " -> " + to + " at " + rate + (linear ? " * #" + from : "")
                    + guard(random) + ";");
            balance.append(
                    from.equals("A") ? " + firings{f" + flow + "}" : to.equals("A") ? " - firings{f" + flow + "}" : "");
        }
        return text.toString();
    }

    @Test
    void closedFormsAndIntegrationAgree() {
        for (int seed : SEEDS) {
            StringBuilder balance = new StringBuilder("E{#A}");
            String net = declarations(new Random(seed), balance);
            String coupled = net + " fluid place D; flow idle: -> D at 0 * #A;";
            String areas = "accumulated{#A + 2 * #B + 3 * #C}";
            assertAll(
                    net,
                    () -> assertEquals(1, FluidNets.at(20, balance.toString(), net), 1e-9),
                    () -> assertEquals(FluidNets.at(20, areas, net), FluidNets.at(20, areas, coupled), 1e-5));
        }
    }
}
