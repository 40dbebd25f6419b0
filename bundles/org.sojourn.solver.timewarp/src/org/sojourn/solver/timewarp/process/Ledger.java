package org.sojourn.solver.timewarp.process;

import org.sojourn.solver.timewarp.partition.Plan;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.unit.LocalState;
import org.sojourn.solver.timewarp.unit.Step;
import org.sojourn.solver.timewarp.unit.Stepper;

/** Adds up what one unit earns in each batch, from its committed steps alone. */
final class Ledger {
    private final Plan plan;
    private final Stepper stepper;
    private final Moment[] ends;
    private final double[] earned;
    private Moment booked;
    private int batch;

    Ledger(Plan plan, Stepper stepper, Moment start, Moment[] ends) {
        this.plan = plan;
        this.stepper = stepper;
        this.ends = ends;
        this.booked = start;
        this.earned = new double[ends.length * plan.rewards().length];
    }

    /**
     * Lets time pass in a state. Rates are read only if some does: in a vanishing state they may be undefined.
     *
     * @throws ModelException if one is
     */
    void stay(LocalState state, Moment until) {
        while (earned.length > 0 && booked.isBefore(until)) {
            if (!booked.isBefore(ends[batch])) {
                batch++;
            }
            Moment stop = ends[batch].isBefore(until) ? ends[batch] : until;
            for (Plan.Earning rate : plan.rates()) {
                add(rate, stepper.rate(state, rate) * stop.since(booked));
            }
            booked = stop;
        }
    }

    /** Precondition: time has passed up to the firing. */
    void fired(Step.Fired firing) {
        for (int i = 0; i < firing.impulses().length; i++) {
            add(firing.activity().impulses()[i], firing.impulses()[i]);
        }
    }

    private void add(Plan.Earning earning, double amount) {
        earned[batch * plan.rewards().length + earning.column()] += amount;
    }

    double[] earned() {
        return earned;
    }
}
