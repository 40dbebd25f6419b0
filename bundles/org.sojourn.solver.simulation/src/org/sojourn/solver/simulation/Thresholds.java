package org.sojourn.solver.simulation;

import java.util.List;

/**
 * Where a trial splits, and into how many.
 *
 * @param levels of importance, rising
 */
record Thresholds(List<Long> levels, List<Long> factors) {
    static final Thresholds NONE = new Thresholds(List.of(), List.of());
}
