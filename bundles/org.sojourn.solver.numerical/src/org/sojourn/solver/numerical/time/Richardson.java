package org.sojourn.solver.numerical.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sojourn.engine.term.Ball;

/**
 * Extrapolates the results of a first-order method, whose step is halved from level to level, to the step 0. The error
 * is estimated from the last entries of the table.
 */
final class Richardson {
    private static final double AIM = 1e-9;
    /** A value that has shrunk to this share of the first one is 0 as far as extrapolation can tell. */
    private static final double VANISHED = 1e-12;
    /** For an error that is a power series in the step. */
    static final int SMOOTH = 8;
    /** How much the extrapolation can magnify the errors of its inputs. */
    private static final double MAGNIFICATION = 9;

    private final List<Horizon.Values> levels = new ArrayList<>();
    private final Horizon.Values best;
    private final int highestOrder;

    /** @param highestOrder how many powers of the step the error is known to start with */
    Richardson(Horizon problem, int highestOrder) {
        this.highestOrder = highestOrder;
        this.best = Horizon.Values.blank(problem);
    }

    /** Takes the next level, and tells whether more would gain nothing. */
    boolean add(Horizon.Values level) {
        levels.add(level);
        boolean settled = true;
        for (int t = 0; t < best.instant().length; t++) {
            for (int r = 0; r < best.instant()[t].length; r++) {
                settled &= extrapolate(Horizon.Values::instant, t, r) & extrapolate(Horizon.Values::accumulated, t, r);
            }
        }
        return settled;
    }

    /** Nothing while the levels are too few for an estimate of the error. */
    Optional<Horizon.Values> best() {
        return levels.size() > 2 ? Optional.of(best) : Optional.empty();
    }

    /** Takes the entry of the last row that differs least from those before it. */
    private boolean extrapolate(Function<Horizon.Values, Ball[][]> part, int t, int r) {
        double[][] table = new double[levels.size()][];
        for (int row = 0; row < table.length; row++) {
            table[row] = new double[Math.min(row, highestOrder) + 1];
            table[row][0] = part.apply(levels.get(row))[t][r].value();
            for (int order = 1; order < table[row].length; order++) {
                table[row][order] = table[row][order - 1]
                        + (table[row][order - 1] - table[row - 1][order - 1]) / ((1 << order) - 1);
            }
        }
        int last = table.length - 1;
        double value = table[last][0];
        double change = Double.POSITIVE_INFINITY;
        for (int order = 0; last >= 2 && order < table[last - 2].length; order++) {
            // Two changes in a row, since one can be small by chance.
            double recent = Math.max(
                    2 * Math.abs(table[last][order] - table[last - 1][order]),
                    Math.abs(table[last - 1][order] - table[last - 2][order]) / (1 << order));
            if (recent < change) {
                change = recent;
                value = table[last][order];
            }
        }
        double noise = MAGNIFICATION * part.apply(levels.get(last))[t][r].radius();
        part.apply(best)[t][r] = new Ball(value, change + noise);
        return last > 2 && change <= Math.max(AIM * Math.abs(value), noise) + VANISHED * Math.abs(table[0][0]) + 1e-245;
    }
}
