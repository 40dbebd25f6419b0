package org.sojourn.verification;

import org.sojourn.engine.analysis.Estimate;
import org.sojourn.model.support.Wording;

/**
 * What one method says of one measure at one time, with the range that it is held to. The ends are NaN if it has none.
 *
 * @param unseen whether a simulation never hit the measure
 */
record Answer(Method method, Estimate estimate, double low, double high, boolean unseen) {
    /** A solver's error is an estimate, not a bound. */
    private static final double SAFETY = 2;

    private static final double ROUNDING = 1e-12;
    /** Smaller probabilities are not resolved. */
    private static final double UNDERFLOW = 1e-200;
    /** A run that never varied says nothing of how much it might, so all of the error aimed at is allowed for. */
    private static final double NEVER_VARIED = 4;

    /** @param bias the least half-width, as a share of the value */
    static Answer of(Method method, Estimate estimate, double bias) {
        double value = estimate.value();
        if (Double.isInfinite(value) && estimate.uncertainty() instanceof Estimate.ErrorBound bound) {
            double end = bound.error() == 0 ? value : Double.NaN;
            return new Answer(method, estimate, end, end, false);
        }
        double size = Double.isInfinite(value) ? 0 : Math.abs(value);
        double slack = ROUNDING * size + UNDERFLOW;
        if (estimate.uncertainty() instanceof Estimate.ErrorBound bound) {
            double reach = SAFETY * bound.error() + slack;
            return new Answer(method, estimate, value - reach, value + reach, false);
        }
        double least = bias * size * (estimate.high() - estimate.low() <= 2 * slack ? NEVER_VARIED : 1);
        return new Answer(
                method,
                estimate,
                Math.min(estimate.low(), value - least) - slack,
                Math.max(estimate.high(), value + least) + slack,
                false);
    }

    static Answer unseen(Method method, Estimate estimate) {
        return new Answer(method, estimate, Double.NaN, Double.NaN, true);
    }

    private boolean isZero() {
        return -low <= 2 * UNDERFLOW && high <= 2 * UNDERFLOW && !method.basis().isRandom();
    }

    boolean hasRange() {
        return low <= high;
    }

    /** Whether its method stands by it. */
    boolean isFirm() {
        return hasRange() && estimate.accurate();
    }

    boolean misses(Answer other) {
        return high < other.low || other.high < low;
    }

    boolean sharesBasisWith(Answer other) {
        return method.basis() == other.method.basis();
    }

    /** Two solvers of one chain check each other, unless they turn out to have done the very same sums. */
    boolean checks(Answer other) {
        return !sharesBasisWith(other)
                || method.basis() == Method.Basis.STATE_SPACE
                        && !(estimate.value() == other.estimate.value() && low == other.low);
    }

    /** How far apart the two could be, as a share of the larger value; NaN if there is no telling. */
    double spanWith(Answer other) {
        if (unseen || other.unseen) {
            return isZero() || other.isZero() ? 0 : Double.NaN;
        }
        double apart = Math.max(high - other.low, other.high - low);
        return low == other.high && high == other.low || apart <= 4 * UNDERFLOW
                ? 0
                : apart / Math.max(Math.abs(estimate.value()), Math.abs(other.estimate.value()));
    }

    /** As its method states it: of an interval, the longer side. */
    double error() {
        return estimate.uncertainty() instanceof Estimate.ErrorBound bound
                ? bound.error()
                : Math.max(estimate.high() - estimate.value(), estimate.value() - estimate.low());
    }

    @Override
    public String toString() {
        return method.name() + " gives "
                + (method.basis() == Method.Basis.STRUCTURE
                        ? Wording.number(estimate.low()) + " to " + Wording.number(estimate.high())
                        : Wording.number(estimate.value()) + " with an error of " + Wording.number(error(), 2));
    }
}
