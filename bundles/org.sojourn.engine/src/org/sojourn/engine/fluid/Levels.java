package org.sojourn.engine.fluid;

import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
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
    private static final int QUARTERS = 4;
    /** No curve of degree 4 is further from its chord than so many times the farthest of its points. */
    private static final double BETWEEN_POINTS = 2.25;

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

    /**
     * The course of each level over a span, from five of its points. It leaves the levels at the end.
     *
     * @param mover sets the levels to what they are at a time
     */
    IntFunction<Enclosure> enclose(DoubleConsumer mover, double from, double to) {
        double[][] points = new double[count][QUARTERS + 1];
        for (int i = 0; i <= QUARTERS; i++) {
            mover.accept(i == QUARTERS ? to : from + (to - from) * i / QUARTERS);
            for (int level = 0; level < count; level++) {
                points[level][i] = get(level);
            }
        }
        return level -> {
            double[] own = points[level];
            double off = 0;
            for (int i = 1; i < QUARTERS; i++) {
                off = Math.max(off, Math.abs(own[i] - own[0] - (own[QUARTERS] - own[0]) * i / QUARTERS));
            }
            return Enclosure.around(own[0], own[QUARTERS], BETWEEN_POINTS * off);
        };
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
