package org.sojourn.solver.fluid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.term.Ball;

/**
 * The limit of the values on ever finer grids, by Richardson's extrapolation in Neville's form. Upwinding has an error in
 * powers of the cell width where the solution is smooth, and in powers of its root at a kink. Each order is
 * judged by how its own last four values settle and by its distance from the next order, and the best one is taken.
 */
final class Extrapolated {
    /** How many grids it takes to judge an order. */
    static final int JUDGED = 4;

    private static final int HIGHEST_ORDER = 4;
    /** The most that may be left, as a multiple of the last halving's change. */
    private static final double SLOWEST = 6;
    /** With less, the errors of random buffers with known values are sometimes too small. */
    private static final double SAFETY = 3;

    /** So many times the change of the values is allowed for where they do not converge at all as they should. */
    private static final double UNSETTLED = 3;
    /** How many times the usual correction shows that the coarse grids have lost the solution, as they do a swing. */
    private static final double UNUSUAL = 4;

    private Extrapolated() {}

    /**
     * Precondition: there are more than {@link #JUDGED} values.
     *
     * @param parts for each grid, into how many the coarsest cells are divided; every second one has twice as many
     * @param overTime whether the values are those at a time, and so may swing
     */
    static Ball of(int[] parts, Ball[] values, boolean overTime) {
        int last = values.length - 1;
        double finest = values[last].value();
        if (Double.isInfinite(finest)) {
            return new Ball(finest, values[last - 1].value() == finest ? 0 : Double.POSITIVE_INFINITY);
        }
        Ball smooth = inPowersOf(1, parts, values, overTime);
        return fallsAsRoot(parts, values)
                ? Collections.min(
                        List.of(smooth, inPowersOf(0.5, parts, values, overTime)),
                        Comparator.comparingDouble(Ball::radius))
                : smooth;
    }

    /** Whether what is left after the first order halves with every second halving of the cells, as it does at a kink. */
    private static boolean fallsAsRoot(int[] parts, Ball[] values) {
        double[] column = Stream.of(values).mapToDouble(Ball::value).toArray();
        raise(column, 0, 1, parts);
        int last = column.length - 1;
        double fall = Math.pow((column[last] - column[last - 2]) / (column[last - 1] - column[last - 3]), 2);
        return Math.abs(fall - Math.sqrt(0.5)) < 0.1;
    }

    /** Removes the next power of the error from a column of Neville's table. */
    private static void raise(double[] column, int order, double power, int[] parts) {
        for (int i = column.length - 1; i > order; i--) {
            column[i] += (column[i] - column[i - 1]) / (Math.pow((double) parts[i] / parts[i - order - 1], power) - 1);
        }
    }

    /** @param power of the cell width, in whose multiples the error is taken to fall */
    private static Ball inPowersOf(double power, int[] parts, Ball[] values, boolean overTime) {
        int last = values.length - 1;
        double finest = values[last].value();
        double[] column = Stream.of(values).mapToDouble(Ball::value).toArray();
        List<Ball> orders = new ArrayList<>();
        for (int order = 0; order <= HIGHEST_ORDER && order + JUDGED <= values.length; order++) {
            // A value that is mostly correction comes from grids that have not seen the solution yet.
            double correction = Math.abs(column[last] - finest);
            double doubt = correction == 0
                    ? 0
                    : 0.01 * correction * Math.pow(Math.min(1, correction / Math.abs(column[last])), 2);
            double noise = (values[last].radius() + 4 * Math.ulp(finest)) * Math.pow(4 / power, order);
            orders.add(new Ball(
                    column[last],
                    left(column, Math.pow(0.5, power * (order + 1))) + doubt + (finest == 0 ? 0 : noise)));
            raise(column, order, power, parts);
        }
        Ball best = new Ball(finest, Double.POSITIVE_INFINITY);
        for (int order = 0; order < orders.size(); order++) {
            Ball own = orders.get(order);
            Ball next = orders.get(order + 1 < orders.size() ? order + 1 : order - 1);
            double apart = Double.isFinite(next.value()) ? SAFETY * Math.abs(own.value() - next.value()) : 0;
            double error = Math.max(own.radius(), apart);
            best = error < best.radius() ? new Ball(own.value(), error) : best;
        }
        return overTime
                ? new Ball(best.value(), Math.max(best.radius(), premature(power, parts, values, best.value())))
                : best;
    }

    /**
     * Orders can agree by chance while the grids are too coarse for any expansion, above all where they damp an
     * oscillation. This is the least error of a limit, which is next to nothing once the values fall as they should.
     */
    private static double premature(double power, int[] parts, Ball[] values, double limit) {
        double[] raw = Stream.of(values).mapToDouble(Ball::value).toArray();
        int last = raw.length - 1;
        double[] changes = IntStream.range(0, 3)
                .mapToDouble(back -> raw[last - back] - raw[last - back - 2])
                .toArray();
        double irregular = IntStream.range(0, 2)
                .filter(back -> changes[back + 1] != 0)
                .mapToDouble(back -> Math.abs(Math.pow(changes[back] / changes[back + 1], 2) * Math.pow(2, power) - 1))
                .max()
                .orElse(0);
        double correction = Math.abs(limit - raw[last]);
        DoubleSummaryStatistics range = DoubleStream.of(raw).summaryStatistics();
        double usual = (range.getMax() - range.getMin()) / (Math.pow((double) parts[last] / parts[0], power) - 1);
        double least = Math.max(
                Math.max(correction, Math.max(Math.abs(changes[1]), Math.abs(changes[2])))
                        * Math.min(UNSETTLED, 16 * Math.pow(irregular, 3)),
                correction == 0 ? 0 : correction * Math.min(UNSETTLED / 2, Math.pow(correction / usual / UNUSUAL, 4)));
        return Double.isNaN(least) ? 0 : least;
    }

    /** What further halvings would still change, if the changes go on falling as they have, and no faster than expected. */
    private static double left(double[] column, double expected) {
        int last = column.length - 1;
        double change = column[last] - column[last - 2];
        double before = column[last - 1] - column[last - 3];

        double fall = Math.max(expected, change * change / (before * before));
        double rest = fall < 1 ? Math.min(SLOWEST, SAFETY * fall / (1 - fall)) : SLOWEST;
        return Math.max(
                Math.max(1, rest) * Math.max(Math.abs(change), Math.abs(before) * Math.sqrt(expected)),
                Math.abs(column[last] - column[last - 1]));
    }
}
