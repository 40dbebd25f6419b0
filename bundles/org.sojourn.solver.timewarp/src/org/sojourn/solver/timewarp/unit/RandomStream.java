package org.sojourn.solver.timewarp.unit;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** A generator whose whole state is two words, which each unit saves with its own and lends it for an event. */
final class RandomStream extends XoRoShiRo128PlusPlus {
    private RandomStream(SplitMix64 seeder) {
        super(seeder.next(), seeder.next());
    }

    RandomStream(long seed) {
        this(new SplitMix64(seed));
    }

    void load(LocalState state) {
        state0 = state.stream0;
        state1 = state.stream1;
    }

    void store(LocalState state) {
        state.stream0 = state0;
        state.stream1 = state1;
    }

    /** The inherited one keeps half a word for later, which would not roll back. */
    @Override
    public int nextInt() {
        return (int) (next() >>> Integer.SIZE);
    }

    @Override
    public boolean nextBoolean() {
        return next() < 0;
    }
}
