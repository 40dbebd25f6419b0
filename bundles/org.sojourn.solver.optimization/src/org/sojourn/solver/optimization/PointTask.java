package org.sojourn.solver.optimization;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * One analysis at one point, in the words of the command line.
 *
 * @param settings on top of the user's
 * @param measures each as {@code name = expression}, which can name the user's; none for just the user's
 * @param mostStates with more states than this, {@code solve} fails at once
 */
public record PointTask(
        String analysis,
        Map<String, String> settings,
        List<String> measures,
        Map<String, String> options,
        OptionalLong mostStates) {
    public PointTask(String analysis, Map<String, String> settings, Map<String, String> options) {
        this(analysis, settings, List.of(), options, OptionalLong.empty());
    }
}
