package org.sojourn.engine.fluid;

import java.util.Arrays;

/**
 * Decides what the levels do at the thresholds that they are at: stay, leave or slide.
 *
 * <p>A level that would be driven back from the side that it heads for slides along the threshold. The rates are then
 * the mixture of those at the threshold and those on that side which keeps it there (Filippov's solution). The share of
 * that side is the lean. Several thresholds are mixed independently.
 */
final class Sliding {
    private static final int MOST_TURNS = 50;
    private static final int MOST_NUDGES = 100_000;
    private static final double NUDGE = 0.1;
    private static final double SETTLED = 1e-14;

    private final Flows flows;
    private final Positions positions;
    private final int[] held;
    /** By the place in {@link #held}: the greatest pace that was seen. */
    private final double[] scales;

    private int count;
    private Regime regime;

    Sliding(Flows flows, Positions positions) {
        this.flows = flows;
        this.positions = positions;
        held = new int[positions.count];
        scales = new double[positions.count];
    }

    /**
     * Finds the leans, and which thresholds are left. False if they do not settle. Precondition: all leans are 0.
     *
     * @param target the one whose rates the flows keep up
     */
    boolean solve(Regime target) {
        regime = target;
        count = 0;
        for (int k = 0; k < positions.count; k++) {
            if (positions.isHeld(k)) {
                held[count++] = k;
            }
        }
        for (int turn = 0; turn < MOST_TURNS; turn++) {
            if (solveInTurn() <= SETTLED || count == 1) {
                return true;
            }
        }
        // Thresholds that act on each other can overshoot in turns for ever.
        Arrays.fill(scales, 0);
        for (int round = 0; round < MOST_NUDGES; round++) {
            if (nudgeInTurn() <= SETTLED) {
                return true;
            }
        }
        return false;
    }

    /** Gives the largest change of a lean. */
    private double solveInTurn() {
        double change = 0;
        for (int i = 0; i < count; i++) {
            double before = regime.leans[held[i]];
            solveAlone(held[i]);
            change = Math.max(change, Math.abs(regime.leans[held[i]] - before));
        }
        return change;
    }

    private void solveAlone(int k) {
        regime.leaves[k] = false;
        double at = paceWith(k, 0);
        double side = Math.signum(at);
        if (at != 0 && flows.mayLean(k, side)) {
            double beside = paceWith(k, side);
            if (beside * side > 0) {
                regime.leaves[k] = flows.mayLeave(k, side);
            } else {
                flows.lean(k, side * at / (at - beside));
            }
        }
    }

    /** Moves each lean a little with its pace, as if its threshold were a narrow band. Gives the largest change. */
    private double nudgeInTurn() {
        double change = 0;
        for (int i = 0; i < count; i++) {
            int k = held[i];
            double before = regime.leans[k];
            scales[i] = Math.max(
                    scales[i], Math.abs(paceWith(k, -1)) + Math.abs(paceWith(k, 0)) + Math.abs(paceWith(k, 1)));
            double pace = paceWith(k, before);
            double lean = pace == 0 ? before : Math.max(-1, Math.min(1, before + NUDGE * pace / scales[i]));
            flows.lean(k, flows.mayLean(k, lean) ? lean : 0);
            regime.leaves[k] = Math.abs(lean) == 1 && pace * lean > 0 && flows.mayLeave(k, lean);
            change = Math.max(change, Math.abs(regime.leans[k] - before));
        }
        return change;
    }

    private double paceWith(int k, double lean) {
        flows.lean(k, lean);
        return flows.trialPace(k);
    }
}
