package org.sojourn.solver.numerical.chain;

/** A vector that is not negative. Each entry is off by at most {@code relative} times itself, plus {@code absolute}. */
public record Approximation(double[] values, double relative, double absolute) {
    /** Probabilities below this are treated as 0, which keeps the arithmetic clear of underflow. */
    public static final double NEGLIGIBLE = 1e-290;

    public double error(int index) {
        return relative * values[index] + absolute;
    }
}
