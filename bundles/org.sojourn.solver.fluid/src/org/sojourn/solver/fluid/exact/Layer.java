package org.sojourn.solver.fluid.exact;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * What becomes of a level that enters a range in which speeds and rates are constant. A thin range is solved by a power
 * series, and two equal ones are then joined again and again. This solves the equation of the spectral method (Horton et
 * al. 1998, Sect. 3.1) with probabilities in place of its growing exponentials, so it is stable for any width and for a
 * mean drift of 0.
 *
 * @param rows one for each marking: first those that rise, entering from below, then those that fall, entering from
 *     above. The columns are the chances of leaving in each marking; those of being taken out by a firing; and earnings
 */
record Layer(Shape shape, double width, double[][] rows) {
    private static final int TERMS = 18;

    /**
     * @param exits how many columns are probabilities
     * @param powers for each column after the markings, the power of the level that it is weighted with. Each follows
     *     the columns of the lower powers of the same rates
     */
    record Shape(int rising, int markings, int exits, int[] powers) {}

    /**
     * Precondition: the width times the norm of the slopes is below a half.
     *
     * @param slopes the rows of the generator, with the rates of the other columns, each divided by minus its speed
     */
    static Layer thin(Shape shape, double width, double[][] slopes) {
        int n = shape.markings;
        double[][] transfer = new double[n][n + shape.powers.length];
        double[][] term = Stream.of(slopes).map(double[]::clone).toArray(double[][]::new);
        double[] factors = IntStream.range(0, n + shape.powers.length)
                .mapToDouble(j -> Math.pow(width, power(shape, j)))
                .toArray();
        for (int k = 1; k <= TERMS; k++) {
            double[][] next = new double[n][factors.length];
            for (int j = 0; j < factors.length; j++) {
                factors[j] *= (k == 1 ? width : 1) / (k + power(shape, j));
            }
            for (int i = 0; i < n; i++) {
                transfer[i][i] += k == 1 ? 1 : 0;
                for (int j = 0; j < factors.length; j++) {
                    transfer[i][j] += factors[j] * term[i][j];
                }
                for (int j = 0; j < n; j++) {
                    Matrices.addTimes(next[i], width * slopes[i][j], term[j]);
                }
            }
            term = next;
        }
        return new Layer(shape, width, scatter(shape, transfer));
    }

    private static int power(Shape shape, int column) {
        return column < shape.markings ? 0 : shape.powers[column - shape.markings];
    }

    /** From the values at the top in terms of those at the bottom, to the values on entering in terms of those on leaving. */
    private static double[][] scatter(Shape shape, double[][] transfer) {
        int up = shape.rising;
        double[][] rows = new double[transfer.length][];
        if (up > 0) {
            double[][] square = new double[up][];
            double[][] known = new double[up][];
            for (int i = 0; i < up; i++) {
                square[i] = Arrays.copyOf(transfer[i], up);
                known[i] = DoubleStream.of(transfer[i]).map(entry -> -entry).toArray();
                Arrays.fill(known[i], 0, up, 0);
                known[i][i] = 1;
            }
            double[][] solved = new LUDecomposition(new Array2DRowRealMatrix(square, false))
                    .getSolver()
                    .solve(new Array2DRowRealMatrix(known, false))
                    .getData();
            System.arraycopy(solved, 0, rows, 0, up);
        }
        double[][] falling =
                Matrices.substitute(Arrays.copyOfRange(transfer, up, transfer.length), 0, Arrays.copyOf(rows, up));
        System.arraycopy(falling, 0, rows, up, falling.length);
        Stream.of(rows).forEach(row -> IntStream.range(0, shape.exits).forEach(j -> row[j] = Math.max(0, row[j])));
        return rows;
    }

    /** This one with its like on top. */
    Layer doubled() {
        int up = shape.rising;
        int n = shape.markings;
        int columns = n + shape.powers.length;
        double[][] upper = Stream.of(rows).map(this::raised).toArray(double[][]::new);
        double[][] lowerFalling = Arrays.copyOfRange(rows, up, n);
        // A level that rises through the middle may fall back through it, and rise through it again.
        double[][] returning = new double[n - up][];
        for (int i = 0; i < returning.length; i++) {
            returning[i] = Arrays.copyOf(lowerFalling[i], columns + up);
            System.arraycopy(lowerFalling[i], 0, returning[i], columns, up);
            Arrays.fill(returning[i], 0, up, 0);
        }
        double[][] rising = Matrices.substitute(resized(Arrays.copyOf(upper, up), columns + up), up, returning);
        if (!Matrices.absorb(rising, shape.exits, columns)) {
            throw new ArithmeticException("the level is caught within a range");
        }
        rising = resized(rising, columns);
        double[][] falling = Matrices.substitute(lowerFalling, 0, rising);
        double[][] joined = Stream.concat(
                        Stream.of(Matrices.substitute(Arrays.copyOf(rows, up), 0, rising)),
                        Stream.of(Matrices.substitute(Arrays.copyOfRange(upper, up, n), up, falling)))
                .toArray(double[][]::new);
        return new Layer(shape, 2 * width, joined);
    }

    private static double[][] resized(double[][] rows, int columns) {
        return Stream.of(rows).map(row -> Arrays.copyOf(row, columns)).toArray(double[][]::new);
    }

    /** The earnings if the range began where it ends. */
    private double[] raised(double[] row) {
        double[] moved = row.clone();
        for (int j = shape.markings; j < row.length; j++) {
            int power = power(shape, j);
            for (int less = 1; less <= power; less++) {
                moved[j] += CombinatoricsUtils.binomialCoefficient(power, less) * Math.pow(width, less) * row[j - less];
            }
        }
        return moved;
    }

    /** The greatest chance of rising through all of it. */
    double passing() {
        return Stream.of(rows)
                .limit(shape.rising)
                .mapToDouble(row -> Arrays.stream(row, 0, shape.rising).sum())
                .max()
                .orElse(0);
    }
}
