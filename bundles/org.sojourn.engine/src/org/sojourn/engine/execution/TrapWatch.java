package org.sojourn.engine.execution;

import java.util.BitSet;
import org.sojourn.engine.program.Faults;
import org.sojourn.model.support.Wording;

/** Counts the firings of one instant, and ends a run that is caught in a timeless trap. */
final class TrapWatch {
    private static final long MOST_FIRINGS_AT_ONCE = 20_000_000;
    private static final long FIRINGS_TO_NAME = 10_000;

    private final Faults faults;
    private final BitSet looping = new BitSet();
    private long firings;

    TrapWatch(Faults faults) {
        this.faults = faults;
    }

    void timePasses() {
        firings = 0;
    }

    void due(int variant, long[] state) {
        if (++firings > MOST_FIRINGS_AT_ONCE) {
            looping.set(variant);
            if (firings > MOST_FIRINGS_AT_ONCE + FIRINGS_TO_NAME) {
                throw faults.timelessTrap(
                        looping,
                        "fired " + Wording.count(MOST_FIRINGS_AT_ONCE, "time") + " while no time passed",
                        state);
            }
        }
    }
}
