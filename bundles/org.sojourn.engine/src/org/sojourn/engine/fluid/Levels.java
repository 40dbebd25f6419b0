package org.sojourn.engine.fluid;

import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Tracking;
import org.sojourn.model.support.Subject;

/** The levels in the state of one run. */
final class Levels {
    final int count;
    final Fluid fluid;
    final Tracking tracking;
    final Faults faults;
    final long[] state;

    private final Kernel kernel;
    private final int[] slots;
    private final double[] bounds;

    Levels(Program program, long[] state) {
        this.state = state;
        fluid = program.fluid().orElseThrow();
        tracking = fluid.tracking().orElseThrow();
        faults = new Faults(program);
        kernel = program.kernel();
        slots = fluid.levels().stream().mapToInt(Fluid.Level::slot).toArray();
        count = slots.length;
        bounds = new double[count];
    }

    double read(Probe probe) {
        return kernel.read(probe, state);
    }

    double get(int level) {
        return Double.longBitsToDouble(state[slots[level]]);
    }

    /** Also beyond the bounds, as a trial step needs it. */
    void put(int level, double value) {
        state[slots[level]] = Double.doubleToRawLongBits(value);
    }

    /** Takes off what rounding has put beyond the bounds. */
    void set(int level, double value) {
        if (!(value < Double.POSITIVE_INFINITY)) {
            throw overflow(level);
        }
        put(level, value <= 0 ? 0 : value < bounds[level] ? value : bounds[level]);
    }

    ModelException overflow(int level) {
        Subject subject = fluid.levels().get(level).subject();
        return subject.error(
                subject + " grows beyond all numbers; give it a capacity, or the run an earlier end with --at");
    }

    void readBounds() {
        for (int level = 0; level < count; level++) {
            bounds[level] = read(fluid.levels().get(level).bound());
        }
    }
}
