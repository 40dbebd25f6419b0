package org.sojourn.solver.simulation.crew;

import java.util.List;

/**
 * Where a trial splits, and into how many.
 *
 * @param levels of importance, rising
 */
public record Thresholds(List<Long> levels, List<Long> factors) {
    public static final Thresholds NONE = new Thresholds(List.of(), List.of());
}
