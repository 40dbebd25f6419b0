package org.sojourn.solver.optimization.search;

import org.sojourn.solver.optimization.DesignTables;

/** The parts of a search, by rising effort for each point. */
enum Stage {
    /** Bounds, or a short simulation. */
    FIRST(DesignTables.FIRST_PHASE),
    FULL("full"),
    /** The best few again, with other random numbers. */
    RUN_OFF("run-off"),
    /** The winner alone, with random numbers that had no part in its choice. */
    FINAL("final");

    final String words;

    Stage(String words) {
        this.words = words;
    }
}
