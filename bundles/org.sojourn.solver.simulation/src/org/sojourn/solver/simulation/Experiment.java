package org.sojourn.solver.simulation;

import java.util.List;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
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

    List<Diagnostic> diagnostics();
}
