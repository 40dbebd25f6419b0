package org.sojourn.solver.numerical.time;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Start;
import org.sojourn.solver.numerical.chain.Vectors;

/**
 * For small stiff chains: the dense matrix of a very short time, squared until it spans the time between two reports.
 * No entry is ever negative and the rows are kept at the sum 1, so rounding grows only with the number of squarings.
 */
final class Squaring {
    private static final int TERMS = 24;
    /** So that a path through all states fits into the terms of the first matrices. */
    private static final int LEAST_SQUARINGS = 10;

    private final Horizon problem;
    private final int size;
    private final double rate;
    /** The rewards, and then their magnitudes. */
    private final double[][] weights;

    private double[][] matrix;
    /** By weight and state: what is earned from there over the time that the matrix spans. */
    private double[][] integrals;

    Squaring(Horizon problem) {
        this.problem = problem;
        this.size = problem.chain().size();
        this.rate = 2 * problem.chain().greatestExit();
        this.weights = problem.rewardsAndMagnitudes();
    }

    /** In multiplications, most of which are vectorised. */
    double cost() {
        long lengths = 1
                + IntStream.range(1, problem.times().length)
                        .filter(t -> !isAsLong(length(t), length(t - 1)))
                        .count();
        return lengths * squarings(problem.end()) * (size + weights.length) * (double) size * size;
    }

    private double length(int t) {
        return problem.times()[t] - (t == 0 ? 0 : problem.times()[t - 1]);
    }

    private static boolean isAsLong(double a, double b) {
        return Math.abs(a - b) <= 1e-13 * a;
    }

    private int squarings(double length) {
        return Math.max(LEAST_SQUARINGS, Math.getExponent(rate * length) + 1);
    }

    Horizon.Values solve(Monitor monitor) {
        Horizon.Values values = Horizon.Values.blank(problem);
        int count = problem.rewards().length;
        double[] distribution = problem.start().toVector(size);
        double[] earned = new double[weights.length];
        double relative = 0;
        for (int t = 0; t < problem.times().length; t++) {
            if (t == 0 || !isAsLong(length(t), length(t - 1))) {
                span(length(t), monitor);
            }
            for (int w = 0; w < weights.length; w++) {
                earned[w] += Vectors.dot(distribution, integrals[w]);
            }
            distribution = times(distribution, matrix);
            relative += (squarings(length(t)) + TERMS) * (size + 16) * Math.ulp(1.0);
            for (int r = 0; r < count; r++) {
                values.instant()[t][r] = new Ball(
                        Vectors.dot(distribution, weights[r]),
                        relative * Vectors.dot(distribution, weights[count + r]));
                values.accumulated()[t][r] = new Ball(earned[r], relative * earned[count + r]);
            }
        }
        return values;
    }

    private void span(double length, Monitor monitor) {
        int squarings = squarings(length);
        uniformise(Math.scalb(length, -squarings));
        for (int i = 0; i < squarings; i++) {
            monitor.checkCancelled();
            double[][] half = matrix;
            integrals = Stream.of(integrals)
                    .map(own -> IntStream.range(0, size)
                            .mapToDouble(state -> own[state] + Vectors.dot(half[state], own))
                            .toArray())
                    .toArray(double[][]::new);
            matrix = Stream.of(half).map(row -> times(row, half)).toArray(double[][]::new);
        }
    }

    private void uniformise(double length) {
        double[] chances = new double[TERMS + 1];
        chances[0] = Math.exp(-rate * length);
        IntStream.rangeClosed(1, TERMS).forEach(k -> chances[k] = chances[k - 1] * rate * length / k);
        double[] more = IntStream.range(0, TERMS)
                .mapToDouble(k -> DoubleStream.of(chances).skip(k + 1L).sum())
                .toArray();
        matrix = new double[size][size];
        integrals = new double[weights.length][size];
        for (int state = 0; state < size; state++) {
            double[] term = Start.in(state).toVector(size);
            double[] occupancy = new double[size];
            for (int k = 0; k < TERMS; k++) {
                Vectors.addScaled(matrix[state], term, chances[k]);
                Vectors.addScaled(occupancy, term, more[k] / rate);
                problem.chain().step(term.clone(), rate, term);
            }
            for (int w = 0; w < weights.length; w++) {
                integrals[w][state] = Vectors.dot(occupancy, weights[w]);
            }
        }
    }

    private static double[] times(double[] row, double[][] matrix) {
        double[] product = new double[row.length];
        for (int state = 0; state < row.length; state++) {
            if (row[state] > 0) {
                Vectors.addScaled(product, matrix[state], row[state]);
            }
        }
        Vectors.normalise(product);
        Arrays.setAll(product, state -> product[state] < Approximation.NEGLIGIBLE ? 0 : product[state]);
        return product;
    }
}
