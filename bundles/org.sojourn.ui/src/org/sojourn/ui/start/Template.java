package org.sojourn.ui.start;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text of a new model: a small net that runs as it is, and shows the parts of the language. */
public final class Template {
    private Template() {}

    /** @param fileName gives the model its name */
    public static String of(String fileName) {
        return """
                // Machines that fail and wait for one repairer. Press Solve, then make it your own.
                net %s {
                  param N: int = 4;
                  param failureRate = 0.1;
                  param repairTime = 2.0;

                  place Up = N;
                  place Down;

                  transition fail: Up -> Down after exponential(rate = failureRate * #Up);
                  transition repair: Down -> Up after exponential(mean = repairTime);

                  measure working = E{#Up};
                  measure allUp = P{#Down == 0};
                  measure repairs = TP{repair};
                }
                """.formatted(modelName(fileName));
    }

    /** The name for the first model of a file. It needs no backticks. */
    public static String modelName(String fileName) {
        String name = Stream.of(fileName.replaceFirst("\\.sdes$", "").split("[^A-Za-z0-9]+"))
                .filter(word -> !word.isEmpty())
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        return name.matches("[A-Z].*") ? name : "Model" + name;
    }
}
