package org.sojourn.solver.simulation.crew;

import java.util.List;
import java.util.Optional;

/**
 * What the units of one experiment do.
 *
 * @param queries their indices in the program
 */
public record Plan(Runs runs, List<Integer> queries, Optional<Splitting> splitting) {
    public enum Runs {
        LONG,
        FATES,
        UP_TO_TIMES,
        UNTIL_CONDITION,
        UNTIL_DEAD,
        SPLIT
    }

    /** @param steering the positions of the queries whose importances count */
    public record Splitting(List<Integer> steering, Thresholds thresholds) {}

    public Plan with(Runs other) {
        return new Plan(other, queries, splitting);
    }
}
