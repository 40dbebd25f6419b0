package org.sojourn.solver.numerical.symbolic;

import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;

/** The work that an attempt with decision diagrams may do. It counts steps, not time, so a model always fares alike. */
public final class Budget {
    private static final int STEPS_PER_LOOK = 1 << 16;
    private static final long SPARE_BYTES = 1L << 26;

    private final Monitor monitor;
    private long left;
    private long untilLook = STEPS_PER_LOOK;

    public Budget(long steps, Monitor monitor) {
        this.left = steps;
        this.monitor = monitor;
    }

    public void renew(long steps) {
        left = steps;
    }

    /** @throws Intractable when the steps or the memory are used up */
    public void spend(int steps) {
        left -= steps;
        untilLook -= steps;
        if (untilLook < 0) {
            untilLook = STEPS_PER_LOOK;
            monitor.checkCancelled();
            // A cache may be about to double.
            left = Memory.hasRoomFor(SPARE_BYTES + Runtime.getRuntime().maxMemory() / 4) ? left : -1;
        }
        if (left < 0) {
            throw new Intractable();
        }
    }
}
