package org.sojourn.solver.numerical.chain;

/** Operations on vectors of probabilities. */
public final class Vectors {
    private static final int RUN = 256;

    private Vectors() {}

    /** Summed by halves, so that rounding grows with the logarithm of the length. */
    public static double sum(double[] values) {
        return sum(values, 0, values.length);
    }

    private static double sum(double[] values, int from, int to) {
        if (to - from > RUN) {
            int middle = from + to >>> 1;
            return sum(values, from, middle) + sum(values, middle, to);
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int from = 0; from < a.length; from += RUN) {
            double run = 0;
            for (int i = from, end = Math.min(a.length, from + RUN); i < end; i++) {
                run += a[i] * b[i];
            }
            sum += run;
        }
        return sum;
    }

    public static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    /** Over the length of the shorter one. */
    public static void addScaled(double[] sum, double[] values, double factor) {
        addScaled(sum, values, factor, Math.min(sum.length, values.length));
    }

    static void addScaled(double[] sum, double[] values, double factor, int length) {
        for (int i = 0; i < length; i++) {
            sum[i] += factor * values[i];
        }
    }

    public static void normalise(double[] values) {
        scale(values, 1 / sum(values));
    }
}
