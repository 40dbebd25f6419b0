package org.sojourn.solver.numerical.chain;

import java.util.List;

/**
 * What an iterative method aims at: each probability to within {@code relative} times itself plus a floor.
 *
 * @param floor as a share of the average probability; 0 asks for the same digits in the rarest state as in the rest
 */
public record Precision(double relative, double floor) {
    /** Enough for most measures, then for rare events, then for measures whose terms nearly cancel. */
    public static final List<Precision> RISING =
            List.of(new Precision(4e-9, 1e-2), new Precision(5e-10, 0), new Precision(1e-12, 0));

    public static final Precision FINEST = RISING.get(RISING.size() - 1);

    double floorAmong(int states) {
        return floor / states + 1e-250;
    }
}
