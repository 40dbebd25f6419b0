package org.sojourn.engine.fluid;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.sojourn.engine.program.Threshold;

/** Remembers regimes of piecewise constant flows by the slots that decide them. A new one takes the place of an old one. */
final class Regimes {
    private static final int MOST_BITS = 9;
    /** A large net rarely comes back to a regime, and each takes more room. */
    private static final int MOST_SLOTS_KEPT = 1 << 13;

    private final long[] state;
    private final int[] slots;
    private final long[] factors;
    private final Supplier<Regime> maker;
    private final int bits;
    private final Regime[] regimes;
    private final long[][] keys;
    private final boolean[] valid;
    private int place;

    Regimes(Levels levels, Supplier<Regime> maker) {
        this.state = levels.state;
        this.maker = maker;
        Set<Integer> deciding = new TreeSet<>();
        levels.fluid.pipes().forEach(pipe -> deciding.addAll(pipe.rate().term().reads()));
        for (Threshold threshold : levels.tracking.thresholds()) {
            deciding.add(threshold.slot());
            threshold
                    .slopes()
                    .forEach(slope -> deciding.addAll(slope.derivative().term().reads()));
        }
        slots = deciding.stream().mapToInt(slot -> slot).toArray();
        factors = new SplittableRandom(1).longs(slots.length).toArray();
        bits = Math.min(
                MOST_BITS,
                Integer.numberOfTrailingZeros(Integer.highestOneBit(Math.max(2, MOST_SLOTS_KEPT / slots.length))));
        regimes = new Regime[1 << bits];
        keys = new long[regimes.length][];
        valid = new boolean[regimes.length];
    }

    /** Whether {@link #regime} is that of the present state. If not, the caller fills it in, and then calls {@link #keep}. */
    boolean find() {
        long hash = 0;
        for (int i = 0; i < slots.length; i++) {
            // Positions differ in their highest bits alone, and counts in their lowest.
            long value = state[slots[i]];
            hash += (value ^ value >>> 40) * factors[i];
        }
        place = (int) (hash >>> Long.SIZE - bits);
        if (regimes[place] == null) {
            regimes[place] = maker.get();
            keys[place] = new long[slots.length];
        }
        long[] key = keys[place];
        long difference = 0;
        for (int i = 0; i < key.length; i++) {
            difference |= key[i] ^ state[slots[i]];
        }
        valid[place] &= difference == 0;
        return valid[place];
    }

    Regime regime() {
        return regimes[place];
    }

    void keep() {
        for (int i = 0; i < slots.length; i++) {
            keys[place][i] = state[slots[i]];
        }
        valid[place] = true;
    }
}
