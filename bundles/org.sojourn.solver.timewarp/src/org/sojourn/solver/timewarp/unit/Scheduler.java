package org.sojourn.solver.timewarp.unit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sojourn.engine.term.Arithmetic;
import org.sojourn.solver.timewarp.partition.Plan;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.time.Stamp;

/**
 * Says when a unit fires next, and then what. Exponential waits, in model time or within an instant, have no memory, and so
 * are drawn anew after each event. A bad rate or weight is a fault only once its turn has come: until then another unit
 * may mend it within the instant.
 */
final class Scheduler {
    private final Frame frame;

    /** By activity: its weight in the draw, or 0 if it is not in it. */
    private final double[] claims;

    /** Of those in the draw: twice the rank of their priority, and 1 more unless their weight is 0. */
    private int level;

    Scheduler(Frame frame, int mostActivities) {
        this.frame = frame;
        this.claims = new double[mostActivities];
    }

    void plan() {
        LocalState state = frame.state;
        Moment now = frame.now();
        Moment due = due();
        double rate = now.isBefore(due) ? race() : 0;
        if (rate != 0) {
            double wait = Double.isFinite(rate) ? frame.exponential() / rate : 0;
            Moment end = now.plus(Math.max(wait, Double.MIN_VALUE));
            if (end.isBefore(due)) {
                state.next = Stamp.opening(end, state.plan.index());
                return;
            }
        }
        if (due.isBefore(Moment.NEVER)) {
            double weight = contest(due);
            state.next = state.now.then(
                    due, level, Double.isFinite(weight) ? frame.exponential() / weight : 0, state.plan.index());
        }
    }

    /** The first time at which an immediate activity or a clock is due. */
    private Moment due() {
        Plan.Activity[] activities = frame.state.plan.activities();
        Moment first = Moment.NEVER;
        for (int a = frame.state.plan.exponentials(); a < activities.length; a++) {
            Moment due = due(activities[a]);
            first = due.isBefore(first) ? due : first;
        }
        return first;
    }

    private Moment due(Plan.Activity activity) {
        if (activity.hasClocks()) {
            return frame.state.servers[activity.index()].due();
        }
        return frame.state.intensities[activity.index()] != 0 ? frame.now() : Moment.NEVER;
    }

    private double race() {
        double total = 0;
        for (int a = 0; a < frame.state.plan.exponentials(); a++) {
            total += frame.state.intensities[a];
        }
        return total;
    }

    /** Finds the claims of the highest level that is due at a time, and gives their sum. */
    private double contest(Moment time) {
        LocalState state = frame.state;
        Plan.Activity[] activities = state.plan.activities();
        frame.setTime(time);
        level = -1;
        double total = 0;
        int cleared = 0;
        for (int a = state.plan.exponentials(); a < activities.length; a++) {
            claims[a] = 0;
            if (2 * activities[a].rank() + 1 < level || !due(activities[a]).equals(time)) {
                continue;
            }
            double weight = weight(activities[a]);
            int own = 2 * activities[a].rank() + (weight == 0 ? 0 : 1);
            if (own > level) {
                Arrays.fill(claims, cleared, a, 0);
                cleared = a;
                level = own;
                total = 0;
                state.contenders = 0;
            }
            if (own == level) {
                claims[a] = weight == 0 ? 1 : weight;
                total += claims[a];
                state.contenders = state.contenders * 0x9E3779B97F4A7C15L + a + 1;
                state.contender = activities[a].origin();
            }
        }
        return total;
    }

    private double weight(Plan.Activity activity) {
        if (!activity.hasClocks()) {
            return frame.state.intensities[activity.index()];
        }
        Servers servers = frame.state.servers[activity.index()];
        frame.load(activity, servers.clock(0).binding());
        try {
            return servers.ripe()
                    * Arithmetic.intensity(frame.read(activity.variant().weight()));
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }

    /** Precondition: the state has moved on to the time that was planned. */
    Plan.Activity choose() {
        LocalState state = frame.state;
        if (state.now.opensInstant()) {
            return draw(state.intensities, state.plan.exponentials(), race());
        }
        double total = contest(frame.now());
        state.contenders = 0;
        Plan.Activity chosen = draw(claims, state.plan.activities().length, total);
        if (level % 2 == 0 && total > 1) {
            throw frame.fault(chosen.variant(), "and all that are due with it have the weight 0");
        }
        return chosen;
    }

    private Plan.Activity draw(double[] weights, int end, double total) {
        Plan.Activity[] activities = frame.state.plan.activities();
        if (!Double.isFinite(total)) {
            Plan.Activity culprit = activities[
                    IntStream.range(0, end)
                            .boxed()
                            .max(Comparator.comparingDouble(a -> weights[a]))
                            .orElseThrow()];
            if (culprit.rule().isPresent() && !culprit.hasClocks()) {
                throw frame.fault(culprit.variant(), "has bindings whose rates or weights add up to infinity");
            }
            throw frame.faults().badIntensity(culprit.index(), culprit.index() + 1, weights, frame.slots);
        }
        return activities[frame.pick(weights, end, total)];
    }
}
