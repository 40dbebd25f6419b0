package org.sojourn.solver.fluid.exact;

import java.util.Arrays;

/** Dense matrices that may have no rows or no columns, which those of Commons Math cannot. */
final class Matrices {
    private Matrices() {}

    /** The rows, with a stretch of their entries replaced by what those weigh of the rows of another matrix. */
    static double[][] substitute(double[][] rows, int from, double[][] values) {
        double[][] result = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i].clone();
            Arrays.fill(row, from, from + values.length, 0);
            for (int k = 0; k < values.length; k++) {
                addTimes(row, rows[i][from + k], values[k]);
            }
            result[i] = row;
        }
        return result;
    }

    static void addTimes(double[] sum, double factor, double[] row) {
        for (int j = 0; factor != 0 && j < row.length; j++) {
            sum[j] += factor * row[j];
        }
    }

    /**
     * Makes each row say where a walk ends, and what it earns on the way, in place of where it goes next. As in the GTH
     * algorithm a pivot is the sum of the ways out, so nothing is subtracted.
     *
     * @param rows rates or probabilities: of the ways out, then of the earnings, and from some column on of the rows
     * @param exits how many columns are ways out
     * @return false if a walk may never end
     */
    static boolean absorb(double[][] rows, int exits, int inner) {
        for (int k = 0; k < rows.length; k++) {
            double[] own = rows[k];
            own[inner + k] = 0;
            double pivot = Arrays.stream(own, 0, exits).sum()
                    + Arrays.stream(own, inner, own.length).sum();
            if (!(pivot > 0)) {
                return false;
            }
            Arrays.setAll(own, j -> own[j] / pivot);
            for (double[] other : rows) {
                double factor = other[inner + k];
                other[inner + k] = 0;
                addTimes(other, factor, own);
            }
        }
        return true;
    }
}
