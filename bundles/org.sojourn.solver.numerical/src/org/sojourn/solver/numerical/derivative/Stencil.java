package org.sojourn.solver.numerical.derivative;

import java.util.List;
import java.util.Optional;

/**
 * Reads the value and the slope of a smooth function at 0 from its values at -2, -1, 1 and 2 steps. That is exact for a
 * polynomial of degree three, and at the steps in use leaves only rounding for the expressions of a model.
 */
record Stencil(double step) {
    static final int[] OFFSETS = {-2, -1, 1, 2};

    /** A relative third difference above this calls for a shorter step. */
    private static final double SMOOTH = 1e-8;

    private static final double ROUNDING = 4 * Math.ulp(1.0);

    /** Many functions at once. The slopes are off by about the relative error. */
    record Line(double[] values, double[] slopes, double relative) {}

    static double value(double[] f) {
        double inner = (f[1] + f[2]) / 2;
        return f[0] == f[1] && f[0] == f[2] && f[0] == f[3] ? f[0] : inner + (inner - (f[0] + f[3]) / 2) / 3;
    }

    double slope(double[] f) {
        return (8 * (f[2] - f[1]) - (f[3] - f[0])) / (12 * step);
    }

    /** The fifth difference, which the slope leaves out, is estimated from the third. */
    double error(double[] f) {
        return size(f) == 0 ? 0 : (ROUNDING + Math.pow(roughness(f), 5.0 / 3)) * size(f) / step;
    }

    private static double size(double[] f) {
        return Math.max(Math.max(Math.abs(f[0]), Math.abs(f[1])), Math.max(Math.abs(f[2]), Math.abs(f[3])));
    }

    private static double roughness(double[] f) {
        return Math.abs(2 * (f[2] - f[1]) - (f[3] - f[0])) / (4 * size(f));
    }

    /**
     * @param samples by offset and then by function
     * @return nothing if a function bends too sharply for this step
     */
    Optional<Line> line(List<double[]> samples) {
        int count = samples.get(0).length;
        double[] values = new double[count];
        double[] slopes = new double[count];
        double[] f = new double[OFFSETS.length];
        double errors = 0;
        double sizes = Double.MIN_NORMAL;
        for (int i = 0; i < count; i++) {
            for (int offset = 0; offset < f.length; offset++) {
                f[offset] = samples.get(offset)[i];
            }
            values[i] = value(f);
            if (roughness(f) > SMOOTH) {
                return Optional.empty();
            } else if (slope(f) != 0 && !(Math.abs(slope(f)) <= error(f))) {
                slopes[i] = slope(f);
                errors += error(f);
                sizes += Math.abs(slopes[i]);
            }
        }
        return Optional.of(new Line(values, slopes, errors / sizes));
    }
}
