package org.sojourn.solver.timewarp.time;

import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Encoder;

/**
 * A model time in fixed point. No unit sees all clocks, so none could declare two of them equal within rounding; sums of
 * delays that are equal on paper have to come out equal. The tick divides all short decimals and common fractions.
 */
public record Moment(long whole, long ticks) implements Comparable<Moment> {
    public static final Moment ZERO = new Moment(0, 0);
    public static final Moment NEVER = new Moment(1L << 62, 0);

    private static final long COARSEST_GRID = 1_000_000_000_000L;
    private static final long TICKS = 720_720 * COARSEST_GRID;

    /** By how many of its last digits the double of a fraction may be off. */
    private static final int ULPS = 16;

    /** At least one tick later, unless the delay is 0. */
    public Moment plus(double delay) {
        return plus(delay, 1);
    }

    /** The same for a delay that may stand for a fraction, which moves it by less than 1e-13 of itself. */
    public Moment plusRounded(double delay) {
        double doubt = ULPS * Math.ulp(delay) * TICKS;
        long grid = 1;
        while (grid < doubt && grid < COARSEST_GRID) {
            grid *= 10;
        }
        return plus(delay, grid);
    }

    private Moment plus(double delay, long grid) {
        if (!(delay < NEVER.whole - whole - 1)) {
            return NEVER;
        }
        long units = (long) delay;
        long part = Math.round((delay - units) * (TICKS / grid)) * grid;
        return plus(units, units == 0 && part == 0 && delay > 0 ? 1 : part);
    }

    private Moment plus(long units, long part) {
        long sum = ticks + part;
        return sum < TICKS ? new Moment(whole + units, sum) : new Moment(whole + units + 1, sum - TICKS);
    }

    /** Later by exactly the time between two others. Precondition: they are in order. */
    public Moment plus(Moment from, Moment until) {
        if (until.whole - from.whole >= NEVER.whole - whole - 1) {
            return NEVER;
        }
        long part = until.ticks - from.ticks;
        return part < 0 ? plus(until.whole - from.whole - 1, part + TICKS) : plus(until.whole - from.whole, part);
    }

    /** Precondition: the other is not later. */
    public double since(Moment earlier) {
        long part = ticks - earlier.ticks;
        return part < 0
                ? whole - earlier.whole - 1 + (double) (part + TICKS) / TICKS
                : whole - earlier.whole + (double) part / TICKS;
    }

    public double value() {
        return since(ZERO);
    }

    public boolean isBefore(Moment other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Moment other) {
        return whole != other.whole ? Long.compare(whole, other.whole) : Long.compare(ticks, other.ticks);
    }

    public void write(Encoder out) {
        out.word(whole).word(ticks);
    }

    public static Moment read(Decoder in) {
        return new Moment(in.word(), in.word());
    }
}
