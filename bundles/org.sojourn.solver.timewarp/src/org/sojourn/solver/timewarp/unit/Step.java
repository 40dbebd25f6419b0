package org.sojourn.solver.timewarp.unit;

import org.sojourn.solver.timewarp.partition.Plan;
import org.sojourn.solver.timewarp.partition.Route;

/** An event in the history of a unit, with the state after it. */
public sealed interface Step {
    LocalState after();

    /** @param impulses in the order of the activity's */
    record Fired(LocalState after, Event event, Plan.Activity activity, long[] binding, double[] impulses)
            implements Step {}

    /** The firing of another unit. It may have left a fault. */
    record Heard(LocalState after, Event event, Route route) implements Step {}

    /** A firing that could not be made. */
    record Failed(LocalState after) implements Step {}
}
