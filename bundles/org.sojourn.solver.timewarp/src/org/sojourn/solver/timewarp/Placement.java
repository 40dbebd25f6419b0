package org.sojourn.solver.timewarp;

/** Says which logical process has which unit. The results do not depend on it. */
public interface Placement {
    /** By unit, its process. */
    int[] first(int processes);

    /**
     * The same for the next batches.
     *
     * @param steps by unit: how many it has committed in the last ones
     * @param firings by effect
     * @param undone how many steps were rolled back meanwhile
     */
    int[] next(int[] current, int processes, long[] steps, long[] firings, long undone);
}
