package org.sojourn.engine.fluid;

import java.util.stream.Stream;
import org.sojourn.engine.program.Threshold;

/** Where the levels of one run are among the {@link Threshold}s, and which of those positions have changed. */
final class Positions {
    /** Numbers that are equal on paper differ by less than this share of their size. */
    static final double ROUNDING = 1e-12;
    /** Hits that are apart by less than this share of the time that led to them are one event. */
    static final double SAME_INSTANT = 1e-9;

    final int count;
    final Threshold[] thresholds;
    /** By threshold: the level, if the gap is affine in just one; else -1. */
    final int[] sole;

    private final Levels levels;
    private final int[] slots;
    private final int[][] dependents;
    private final double[] positions;
    private final boolean[] held;
    private final double[] roots;
    private final double[] soleSlopes;
    private final boolean[] isChanged;
    private final int[] changed;
    private int changes;
    private int lastHit;

    Positions(Levels levels) {
        this.levels = levels;
        thresholds = levels.tracking.thresholds().toArray(Threshold[]::new);
        count = thresholds.length;
        slots = Stream.of(thresholds).mapToInt(Threshold::slot).toArray();
        sole = Stream.of(thresholds)
                .mapToInt(threshold ->
                        threshold.root().isPresent() ? threshold.slopes().get(0).level() : -1)
                .toArray();
        dependents = Stream.of(thresholds)
                .map(threshold ->
                        threshold.dependents().stream().mapToInt(k -> k).toArray())
                .toArray(int[][]::new);
        positions = new double[count];
        held = new boolean[count];
        roots = new double[count];
        soleSlopes = new double[count];
        isChanged = new boolean[count];
        changed = new int[count];
    }

    /** Whether the levels are exactly at it. */
    boolean isHeld(int k) {
        return held[k];
    }

    /** Whether it is of use to watch for it to be hit. */
    boolean isOpen(int k) {
        return !held[k] && !Double.isNaN(positions[k]);
    }

    /** Precondition: it has a sole level. */
    double slope(int k) {
        return soleSlopes[k];
    }

    /** The sole level at which the gap has a value. */
    double levelAt(int k, double gap) {
        return gap == 0 ? roots[k] : roots[k] + gap / soleSlopes[k];
    }

    /** NaN where it is undefined, which is an error only if a term reads the position there. */
    double gap(int k) {
        try {
            return levels.read(thresholds[k].gap());
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }

    /** The value that the gap hits next as it rises or falls; infinite if there is none. Precondition: it is open. */
    double ahead(int k, boolean rising) {
        if (thresholds[k].stepped()) {
            return positions[k] + (rising ? 0.5 : -0.5);
        }
        return rising == positions[k] < 0 ? 0 : rising ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    /** How far the gap is from being hit in one direction; negative beyond that. Precondition: it is open. */
    double margin(int k, boolean rising) {
        return rising ? ahead(k, true) - gap(k) : gap(k) - ahead(k, false);
    }

    /** Whether the levels are where the terms that the positions select need not be defined. */
    boolean mayBeOutside() {
        for (int k = 0; k < count; k++) {
            if (held[k] ? sole[k] < 0 : isOpen(k) && (margin(k, true) < 0 || margin(k, false) < 0)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Finds a position from the levels, after a jump.
     *
     * @param before the sole level before the jump, whose rounding errors are still in it
     */
    void locate(int k, double before) {
        double gap = gap(k);
        if (Double.isNaN(gap) || thresholds[k].stepped() && Math.abs(gap) > 0x1p51) {
            set(k, Double.NaN);
            return;
        }
        double size = levels.read(thresholds[k].size());
        if (sole[k] >= 0) {
            soleSlopes[k] = levels.read(thresholds[k].slopes().get(0).derivative());
            roots[k] = levels.read(thresholds[k].root().orElseThrow());
            size += Math.abs(soleSlopes[k]) * before;
        }
        double nearest = thresholds[k].stepped() ? Math.rint(gap) : 0;
        if (Double.isFinite(gap) && Math.abs(gap - nearest) <= ROUNDING * size) {
            set(k, nearest + 0.0);
            snap(k, nearest);
        } else {
            set(k, nearest + Math.copySign(0.5, gap - nearest));
        }
    }

    /** Puts the sole level, if there is one, exactly where the gap has a value. */
    void snap(int k, double gap) {
        if (sole[k] >= 0 && soleSlopes[k] != 0) {
            levels.set(sole[k], levelAt(k, gap));
        }
    }

    /** Precondition: it is open. */
    void hit(int k, boolean rising) {
        set(k, ahead(k, rising) + 0.0);
        snap(k, positions[k]);
        lastHit = k;
    }

    int lastHit() {
        return lastHit;
    }

    /** Precondition: it is held. */
    void leave(int k, double direction) {
        set(k, positions[k] + Math.copySign(0.5, direction));
    }

    /** Locates the thresholds whose gaps read a changed position. */
    void followChanges() {
        for (int i = 0; i < changes; i++) {
            for (int k : dependents[changed[i]]) {
                locate(k, 0);
            }
        }
    }

    /** Lets terms see a held threshold from one side, or with 0 as it is. */
    void pretend(int k, double side) {
        levels.state[slots[k]] = Double.doubleToRawLongBits(positions[k] + 0.5 * side);
    }

    private void set(int k, double position) {
        if (position != positions[k] && !isChanged[k]) {
            isChanged[k] = true;
            changed[changes++] = k;
        }
        positions[k] = position;
        held[k] = position == Math.rint(position);
        pretend(k, 0);
    }

    /** One whose position has changed since it was last taken, or -1. */
    int takeChanged() {
        if (changes == 0) {
            return -1;
        }
        isChanged[changed[--changes]] = false;
        return changed[changes];
    }
}
