package org.sojourn.solver.simulation;

import java.util.List;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Query.Question;

/**
 * What a splitting simulation observes.
 *
 * @param importances a state's level is the greatest of these, rounded down
 */
record RareTarget(List<Query> queries, List<Probe> importances, Ending ending) {
    /** What happens to a trial in which the condition of the only query holds. */
    enum Ending {
        NOTHING,
        /** It counts as a hit, and ends. */
        STOP,
        /** It counts as a hit, and starts again. The mean passage time is 1 over the rate of hits. */
        RENEW
    }

    /** Where a run is read, given the times to report at; nowhere in the long run. */
    double[] stops(double[] times) {
        boolean longRun = ending == Ending.RENEW || queries.get(0).question() == Question.AVERAGE && times.length == 0;
        return longRun ? new double[0] : times.length > 0 ? times : new double[] {Double.POSITIVE_INFINITY};
    }

    long level(Execution run) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < importances.size(); i++) {
            greatest = Math.max(greatest, run.read(importances.get(i)));
        }
        return (long) Math.floor(greatest);
    }
}
