package org.sojourn.solver.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Query;

/** A set of runs that answers some of a program's queries. Different experiments are independent. */
interface Experiment {
    List<Query> queries();

    /** Works towards its next set of observations with at most so many events, and gives the number used. */
    long advance(long events);

    /** False if more work would change nothing. */
    boolean canAdvance();

    /** The events and runs so far. */
    long effort();

    /** The last complete observations. */
    Optional<Evidence> evidence();

    String method();

    /** How much of each run is left out, where that is the same for all. */
    default OptionalDouble warmUp() {
        return OptionalDouble.empty();
    }

    /** Whether a reward with a known mean has that mean in its observations. */
    default boolean admitsControls() {
        return true;
    }

    /** For a query whose distribution is wanted, the weight that each value has had in each unit. */
    default List<Map<Double, Double>> shares(int query, int time) {
        return List.of();
    }

    default List<Table> tables() {
        return List.of();
    }

    List<Diagnostic> diagnostics();
}
