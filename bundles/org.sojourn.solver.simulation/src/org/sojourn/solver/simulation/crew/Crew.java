package org.sojourn.solver.simulation.crew;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Whoever makes the runs of a simulation: threads of this machine, or the workers of a cluster. All that goes in and
 * comes out is plain data. What a unit reports depends on its recipe and its orders so far, and on nothing else; so one
 * that is lost can be made again anywhere.
 */
public interface Crew extends AutoCloseable {
    /**
     * Lets units work, several at once. Once one has failed, those after it in the list may be left out.
     *
     * @return by unit, where each has got to; after a stop, any may be missing
     */
    Map<Integer, Progress> carryOut(List<Assignment> assignments);

    @Override
    void close();

    /** Where a simulation gets its crew. */
    interface Source {
        /** @param stop says that the simulation is over */
        Crew hire(BooleanSupplier stop);
    }
}
