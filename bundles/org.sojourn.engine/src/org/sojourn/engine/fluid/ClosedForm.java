package org.sojourn.engine.fluid;

import org.sojourn.engine.program.Tracking;

/**
 * The course of levels whose drifts are constant, or affine in their own level, until the next threshold (Ciardo, Nicol
 * and Trivedi 1997, Sect. 5 and 6). Times count from the last {@link #plan}.
 */
final class ClosedForm {
    private final Levels levels;
    private final Positions positions;
    private final Flows flows;
    private final boolean straight;
    private final double[] starts;
    private final double[] feedbacks;
    private final double[] hitTimes;
    private final boolean[] rising;

    ClosedForm(Levels levels, Positions positions, Flows flows) {
        this.levels = levels;
        this.positions = positions;
        this.flows = flows;
        straight = levels.tracking.motion() == Tracking.Motion.PIECEWISE_CONSTANT;
        starts = new double[levels.count];
        feedbacks = new double[levels.count];
        hitTimes = new double[positions.count];
        rising = new boolean[positions.count];
    }

    /** Starts from the present levels, and tells when the first threshold is hit. Precondition: the flows are balanced. */
    double plan() {
        for (int level = 0; level < starts.length; level++) {
            starts[level] = levels.get(level);
            feedbacks[level] = straight || flows.drift(level) == 0 ? 0 : flows.feedback(level);
        }
        double first = Double.POSITIVE_INFINITY;
        for (int k = 0; k < hitTimes.length; k++) {
            double time = positions.isOpen(k) ? hitTime(k) : Double.POSITIVE_INFINITY;
            hitTimes[k] = time;
            first = time < first ? time : first;
        }
        return first;
    }

    private double hitTime(int k) {
        double pace = flows.pace(k);
        if (pace == 0) {
            return Double.POSITIVE_INFINITY;
        }
        rising[k] = pace > 0;
        double gap = positions.ahead(k, pace > 0);
        int level = positions.sole[k];
        if (Double.isInfinite(gap)) {
            return Double.POSITIVE_INFINITY;
        } else if (level < 0) {
            return Math.max(0, (gap - positions.gap(k)) / pace);
        }
        double target = positions.levelAt(k, gap);
        double drift = flows.drift(level);
        double steady = (target - starts[level]) / drift;
        double feedback = feedbacks[level];
        if (feedback == 0 || Double.isInfinite(steady)) {
            return steady > 0 ? steady : 0;
        }
        // A level that tends to the threshold has no drift left there, and never hits it.
        double arriving = Math.signum(drift) * (drift + feedback * (target - starts[level]));
        double rounding =
                Positions.ROUNDING * Math.abs(feedback) * (Math.abs(target) + starts[level]) + Double.MIN_NORMAL;
        if (feedback < 0 && arriving <= rounding) {
            return Double.POSITIVE_INFINITY;
        }
        return steady > 0 ? Math.log1p(feedback * steady) / feedback : 0;
    }

    void moveTo(double time) {
        for (int level = 0; level < starts.length; level++) {
            double feedback = feedbacks[level];
            levels.set(
                    level,
                    starts[level]
                            + flows.drift(level) * (feedback == 0 ? time : Math.expm1(feedback * time) / feedback));
        }
        if (!straight) {
            flows.remeasure();
        }
    }

    /** Sets the levels to their means up to a time. */
    void moveToMean(double time) {
        for (int level = 0; level < starts.length; level++) {
            double z = feedbacks[level] * time;
            double share =
                    Math.abs(z) < 1e-3 ? 0.5 + z * (1 / 6.0 + z * (1 / 24.0 + z / 120)) : (Math.expm1(z) / z - 1) / z;
            levels.set(level, starts[level] + flows.drift(level) * time * share);
        }
        flows.remeasure();
    }

    /** Hits the thresholds that are reached by a time. */
    void hitAllBy(double time) {
        for (int k = 0; k < hitTimes.length; k++) {
            if (hitTimes[k] <= time) {
                positions.hit(k, rising[k]);
            }
        }
    }
}
