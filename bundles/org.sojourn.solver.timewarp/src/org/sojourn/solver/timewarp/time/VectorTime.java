package org.sojourn.solver.timewarp.time;

import java.util.Arrays;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Encoder;

/**
 * For each unit, how many of its firings in one instant are among the causes of an event (Mattern 1989). Only units with
 * such a firing have an entry, and each instant starts with none.
 */
final class VectorTime {
    static final VectorTime NONE = new VectorTime(new int[0]);

    /** A unit and its count, by rising units. */
    private final int[] entries;

    private VectorTime(int[] entries) {
        this.entries = entries;
    }

    int get(int unit) {
        for (int i = 0; i < entries.length && entries[i] <= unit; i += 2) {
            if (entries[i] == unit) {
                return entries[i + 1];
            }
        }
        return 0;
    }

    /** Precondition: the count is above the one that it has. */
    VectorTime with(int unit, int count) {
        return max(new VectorTime(new int[] {unit, count}));
    }

    VectorTime max(VectorTime other) {
        if (entries.length == 0 || other.entries.length == 0) {
            return entries.length == 0 ? other : this;
        }
        int[] both = new int[entries.length + other.entries.length];
        int size = 0;
        for (int i = 0, j = 0; i < entries.length || j < other.entries.length; size += 2) {
            int mine = i < entries.length ? entries[i] : Integer.MAX_VALUE;
            int theirs = j < other.entries.length ? other.entries[j] : Integer.MAX_VALUE;
            both[size] = Math.min(mine, theirs);
            if (mine <= theirs) {
                both[size + 1] = entries[i + 1];
                i += 2;
            }
            if (theirs <= mine) {
                both[size + 1] = Math.max(both[size + 1], other.entries[j + 1]);
                j += 2;
            }
        }
        return new VectorTime(Arrays.copyOf(both, size));
    }

    void write(Encoder out) {
        out.integers(entries);
    }

    static VectorTime read(Decoder in) {
        return new VectorTime(in.integers());
    }
}
