package org.sojourn.engine.fluid;

import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Tracking;

/** Finds the first threshold that is hit or left within a step of an integration. */
final class Lookout {
    private static final int PARTS = 4;
    /** By Markov's inequality, a curve of degree 8 is monotone if it is within this share of its rise of a line. */
    private static final double STRAIGHT = 1.0 / 64;

    private static final double NOISE = 1e-14;
    /** For a gap that runs along its threshold, as where two levels are always equal. */
    private static final int MOST_SPLITS = 200;

    private final Levels levels;
    private final Positions positions;
    private final Flows flows;
    private final Roots roots = new Roots();
    private final DoubleConsumer mover;
    private final Scout scout;
    private final Scout.Part[] gaps;
    /** A level that follows its own equation alone is monotone, so its ends show all that a step has crossed. */
    private final int parts;
    /** By threshold and direction: by how much rounding has left it overshot at the start. */
    private final double[][] overshot;

    private final double[] paces;
    private final double[] earlierPaces;
    private final double[][] margins;
    private int splits;
    private int first;
    private boolean firstRises;

    /** @param mover sets the levels to what they are at a time in the present step */
    Lookout(Levels levels, Positions positions, Flows flows, Scout scout, DoubleConsumer mover) {
        this.levels = levels;
        this.positions = positions;
        this.flows = flows;
        this.mover = mover;
        this.scout = scout;
        gaps = Stream.of(positions.thresholds)
                .map(threshold -> scout.part(threshold.gap().term()))
                .toArray(Scout.Part[]::new);
        boolean monotone = levels.tracking.motion() == Tracking.Motion.UNCOUPLED
                && IntStream.of(positions.sole).allMatch(level -> level >= 0);
        parts = monotone ? 1 : PARTS;
        overshot = new double[positions.count][2];
        margins = new double[positions.count][2];
        paces = new double[positions.count];
        earlierPaces = new double[positions.count];
    }

    /** Precondition: the flows are balanced. */
    void begin() {
        first = -1;
        for (int k = 0; k < positions.count; k++) {
            if (positions.isOpen(k)) {
                overshot[k][0] = Math.min(0, positions.margin(k, false));
                overshot[k][1] = Math.min(0, positions.margin(k, true));
                paces[k] = flows.pace(k);
            }
        }
    }

    /** The time of the first event in a step; infinite if there is none. */
    double search(double from, double to) {
        splits = 0;
        boolean plain = parts == 1 || !mayHideCrossing(from, to);
        for (int part = 1; part <= parts; part++) {
            double start = from + (to - from) * (part - 1) / parts;
            double end = part == parts ? to : from + (to - from) * part / parts;
            double time = plain ? searchPart(start, end) : searchClosely(start, end);
            if (time <= end) {
                return time;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Halves a span until its ends show all that happens in it. */
    private double searchClosely(double from, double to) {
        if (to - from <= Positions.ROUNDING * to || splits > MOST_SPLITS || !mayHideCrossing(from, to)) {
            return searchPart(from, to);
        }
        splits++;
        double middle = (from + to) / 2;
        double time = searchClosely(from, middle);
        return time <= middle ? time : searchClosely(middle, to);
    }

    /** Whether some gap may get to its threshold, and is too bent to do so just once. */
    private boolean mayHideCrossing(double from, double to) {
        scout.beginSpan(levels.enclose(mover, from, to));
        for (int k = 0; k < positions.count; k++) {
            if (positions.isOpen(k)) {
                Enclosure gap = gaps[k].enclosure();
                if ((gap.high() > positions.ahead(k, true) || gap.low() < positions.ahead(k, false))
                        && gap.radius() > STRAIGHT * Math.abs(gap.slope())
                        && gap.radius() > NOISE * levels.read(positions.thresholds[k].size())) {
                    return true;
                }
            }
        }
        return false;
    }

    private double searchPart(double from, double to) {
        mover.accept(to);
        boolean leaving = flows.balance();
        for (int k = 0; k < positions.count; k++) {
            if (positions.isOpen(k)) {
                earlierPaces[k] = paces[k];
                paces[k] = flows.pace(k);
                margins[k][0] = margin(k, 0);
                margins[k][1] = margin(k, 1);
            }
        }
        double earliest = leaving ? roots.turn(this::staying, from, to) : Double.POSITIVE_INFINITY;
        for (int k = 0; k < positions.count; k++) {
            for (int up = 0; up < 2 && positions.isOpen(k); up++) {
                double time = hitTime(k, up, from, to);
                if (time < earliest) {
                    earliest = time;
                    first = k;
                    firstRises = up == 1;
                }
            }
        }
        return earliest;
    }

    private double hitTime(int k, int up, double from, double to) {
        double sign = 2 * up - 1;
        double end = to;
        if (!(margins[k][up] < 0)) {
            if (!(Double.isFinite(margins[k][up]) && sign * earlierPaces[k] > 0 && sign * paces[k] < 0)) {
                return Double.POSITIVE_INFINITY;
            }
            // The gap has turned round in between, and may have been over the threshold there.
            end = roots.turn(time -> sign * paceAt(k, time), from, to);
            if (!(marginAt(k, up, end) < 0)) {
                return Double.POSITIVE_INFINITY;
            }
        } else if (sign * earlierPaces[k] < 0 && sign * paces[k] < 0) {
            // It may be leaving, but so slowly that the integration's error puts it on the wrong side.
            double time = marginAt(k, up, from) <= 0 ? from : roots.turn(at -> marginAt(k, up, at), from, to);
            return sign * paceAt(k, time) < 0 ? Double.POSITIVE_INFINITY : time;
        }
        return roots.turn(time -> marginAt(k, up, time), from, end);
    }

    private double margin(int k, int up) {
        return positions.margin(k, up == 1) - overshot[k][up];
    }

    private double marginAt(int k, int up, double time) {
        mover.accept(time);
        return margin(k, up);
    }

    private double paceAt(int k, double time) {
        mover.accept(time);
        flows.balance();
        return flows.pace(k);
    }

    private double staying(double time) {
        mover.accept(time);
        return flows.balance() ? -1 : 0;
    }

    /**
     * Hits the threshold that ended the stretch, and those that are as good as reached.
     *
     * @param found whether the last {@link #search} ended it
     * @param tie how much longer it might as well have been
     */
    boolean arrive(boolean found, double elapsed, double tie) {
        flows.balance();
        double slack = Math.max(tie, Positions.SAME_INSTANT * elapsed);
        boolean any = false;
        for (int k = 0; k < positions.count; k++) {
            boolean own = found && k == first;
            paces[k] = !positions.isOpen(k) ? 0 : own ? firstRises ? 1 : -1 : flows.pace(k);
            if (!own && paces[k] != 0 && !(positions.margin(k, paces[k] > 0) <= slack * Math.abs(paces[k]))) {
                paces[k] = 0;
            }
        }
        for (int k = 0; k < positions.count; k++) {
            if (paces[k] != 0 && onlyTendsTo(k, paces[k] > 0)) {
                paces[k] = 0;
            }
        }
        for (int k = 0; k < positions.count; k++) {
            if (paces[k] != 0) {
                positions.hit(k, paces[k] > 0);
                any = true;
            }
        }
        return any;
    }

    /**
     * Whether only the integration's error has brought a level to a threshold. That is so if its drift there is 0, and
     * falls to 0 in proportion to the distance; a tank that drains by the root of its level does get empty.
     */
    private boolean onlyTendsTo(int k, boolean rising) {
        int level = positions.sole[k];
        if (level < 0) {
            return false;
        }
        positions.snap(k, positions.ahead(k, rising));
        double at = levels.get(level);
        double sign = rising ? 1 : -1;
        double back = -sign * Math.signum(positions.slope(k)) * 1e-7 * (at > 0 ? at : 1e-7);
        double near = sign * paceWith(k, at + back);
        double further = sign * paceWith(k, at + 16 * back);
        return sign * paceWith(k, at) <= 0 && 12 * near <= Math.max(0, further);
    }

    private double paceWith(int k, double level) {
        levels.put(positions.sole[k], level);
        flows.balance();
        return flows.pace(k);
    }
}
