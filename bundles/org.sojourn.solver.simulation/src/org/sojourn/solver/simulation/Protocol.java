package org.sojourn.solver.simulation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.execution.Tally;
import org.sojourn.engine.program.Query;

/** What each of many independent runs does, and what it yields. */
interface Protocol {
    /** The runs of one walker, one after the other. */
    interface Trial {
        /** Called when the walker has begun a run. */
        default void begin() {}

        /** Goes on with the run, and tells whether it has ended. The outcome is the same array until it has. */
        boolean proceed(double[] outcome);

        /** Adds the run that has just ended to the distribution of a query, with the weight 1. */
        default void tally(int query, double outcome, Tally into) {
            into.add(outcome, 1);
        }

        default Set<Query> passedThrough() {
            return Set.of();
        }
    }

    Trial trial(Walker walker);

    /** How many streams of random numbers a trial takes, with its walker's. */
    default int streams() {
        return 1;
    }

    /** How long a run is in model time, where a revision can change that. */
    default double length() {
        return 0;
    }

    /** The length of an outcome. */
    int width();

    /** Where the values of the queries for a time start in an outcome. */
    default int offset(int time) {
        return 0;
    }

    default boolean mayNotEnd() {
        return false;
    }

    /** The warning for a run that has not ended after so many events; or it throws the error. */
    default Diagnostic giveUp(long events) {
        throw new IllegalStateException("every run ends");
    }

    /** @param means of the outcomes */
    default boolean isExact(int query, int time, double[] means) {
        return false;
    }

    default Optional<Evidence.Doubt> doubt(RunMeans runs, Evidence.Combination combination, double tolerance) {
        return Optional.empty();
    }

    /** A better protocol to start again with, if the runs so far call for one. */
    default Optional<Protocol> revised(RunMeans runs, Goal goal) {
        return Optional.empty();
    }

    default List<Diagnostic> diagnostics(double[] means) {
        return List.of();
    }
}
