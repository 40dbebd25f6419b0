package org.sojourn.engine.fluid;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.AllowedSolution;
import org.apache.commons.math3.analysis.solvers.BracketingNthOrderBrentSolver;

/** Finds when a function of time turns negative. */
final class Roots {
    private static final double ACCURACY = 1e-14;
    private static final double LEAST_VALUE = 1e-150;

    private final BracketingNthOrderBrentSolver solver =
            new BracketingNthOrderBrentSolver(ACCURACY, Double.MIN_NORMAL, 0, 5);

    /**
     * A time just after that. The function may start at 0, as at a threshold that has just been left, and it may be a
     * mere step from 0 to -1. Precondition: it is negative at the end.
     */
    double turn(UnivariateFunction function, double from, double to) {
        double low = from;
        double high = to;
        for (double atLow = function.value(low); !(atLow > 0); ) {
            if (high - low <= ACCURACY * to + Double.MIN_NORMAL) {
                return high;
            }
            double middle = (low + high) / 2;
            double value = function.value(middle);
            if (value < 0) {
                high = middle;
            } else {
                low = middle;
                atLow = value;
            }
        }
        // The end of a step may differ by rounding from what is interpolated for it. The solver needs a point in
        // between.
        return high - low > ACCURACY * to && function.value(high) < 0
                ? solver.solve(10_000, time -> lifted(function.value(time)), low, high, AllowedSolution.RIGHT_SIDE)
                : high;
    }

    /** The solver compares signs by multiplying values, so their products must not underflow. */
    private static double lifted(double value) {
        return Math.signum(value) * Math.max(Math.abs(value), LEAST_VALUE);
    }
}
