package org.sojourn.solver.numerical.space;

/** The arcs out of a state, in some graph over the states of a program. An instance serves one thread. */
public interface Successors {
    /** Takes one successor. */
    interface Sink {
        /**
         * @param state valid during the call only
         * @param changed the slots in which it may differ from its predecessor
         */
        void accept(long[] state, int[] changed, double rate);
    }

    /** Leaves the variables of the state as they were, and tells whether anything is enabled in it. */
    boolean expand(long[] state, Sink sink);
}
