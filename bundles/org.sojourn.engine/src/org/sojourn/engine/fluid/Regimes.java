package org.sojourn.engine.fluid;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.sojourn.engine.program.Threshold;

/** Remembers regimes of piecewise constant flows by the slots that decide them. A new one takes the place of an old one. */
final class Regimes {
    private static final int BITS = 9;

    private final long[] state;
    private final int[] slots;
    private final long[] factors;
    private final Supplier<Regime> maker;
    private final Regime[] regimes = new Regime[1 << BITS];
    private final long[][] keys = new long[regimes.length][];
    private final boolean[] valid = new boolean[regimes.length];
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
    }

    /** Whether {@link #regime} is that of the present state. If not, the caller fills it in, and then calls {@link #keep}. */
    boolean find() {
        long hash = 0;
        for (int i = 0; i < slots.length; i++) {
            // Positions differ in their highest bits alone, and counts in their lowest.
            long bits = state[slots[i]];
            hash += (bits ^ bits >>> 40) * factors[i];
        }
        place = (int) (hash >>> Long.SIZE - BITS);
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
