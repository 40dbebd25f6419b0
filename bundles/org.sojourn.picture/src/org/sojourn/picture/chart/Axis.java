package org.sojourn.picture.chart;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.sojourn.model.support.Wording;

/** A range of numbers with round ticks (Heckbert, "Nice numbers for graph labels", Graphics Gems, 1990). */
record Axis(double low, double high, Kind kind, OptionalDouble fixedStep) {
    enum Kind {
        LINEAR,
        WHOLE,
        LOGARITHMIC
    }

    /** Differences below this share of the values are rounding, and are not magnified. */
    private static final double RESOLUTION = 1e-7;

    private static final double LARGEST = 1e300;
    private static final double SMALLEST = 1e-290;

    Axis(double low, double high, Kind kind) {
        this(low, high, kind, OptionalDouble.empty());
    }

    /** The least range that holds the finite ones of the values, and is never empty. */
    static Axis around(DoubleStream values, Kind kind) {
        DoubleSummaryStatistics range = values.filter(
                        value -> Double.isFinite(value) && (kind != Kind.LOGARITHMIC || value > 0))
                .map(value -> Math.max(-LARGEST, Math.min(LARGEST, value)))
                .summaryStatistics();
        double low = range.getCount() == 0 ? 1 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (size < SMALLEST) {
            return new Axis(0, 1, kind);
        }
        return high - low > RESOLUTION * size
                ? new Axis(low, high, kind)
                : new Axis(low - size / 10, high + size / 10, kind);
    }

    /** Reaching to 0 where that costs little room, and out to the next ticks. */
    Axis rounded(int ticks) {
        Axis wide = new Axis(low > 0 && low < high / 3 ? 0 : low, high, kind);
        double step = wide.step(ticks);
        return new Axis(
                Math.floor(wide.low / step + 1e-6) * step,
                Math.ceil(high / step - 1e-6) * step,
                kind,
                OptionalDouble.of(step));
    }

    private double step(int ticks) {
        double rough = (high - low) / Math.max(2, ticks);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double lead = rough / power;
        double step = power * (lead < 1.5 ? 1 : lead < 3 ? 2 : lead < 7 ? 5 : 10);
        return kind == Kind.WHOLE ? Math.max(1, step) : step;
    }

    double[] ticks(int wanted) {
        if (kind == Kind.LOGARITHMIC && high / low >= 30) {
            return DoubleStream.of(new Axis(Math.log10(low), Math.log10(high), Kind.WHOLE).ticks(wanted))
                    .map(exponent -> Math.pow(10, exponent))
                    .toArray();
        } else if (kind == Kind.LOGARITHMIC && high / low >= 5) {
            double power = Math.pow(10, Math.floor(Math.log10(low)));
            return DoubleStream.of(1, 2, 5, 10, 20, 50, 100, 200)
                    .map(lead -> lead * power)
                    .filter(tick -> tick >= low && tick <= high)
                    .toArray();
        }
        double step = fixedStep.orElseGet(() -> step(wanted));
        return LongStream.rangeClosed((long) Math.ceil(low / step - 1e-6), (long) Math.floor(high / step + 1e-6))
                .mapToDouble(index -> index * step)
                .toArray();
    }

    String label(double tick) {
        if (kind == Kind.LOGARITHMIC && high >= 1e5 && high / low >= 5) {
            return String.format(Locale.ROOT, "%.0e", tick).replaceFirst("\\+0?", "");
        }
        return Wording.number(tick, Wording.number(tick, 6).equals(Wording.number(tick, 12)) ? 6 : 10);
    }

    /** From 0 at the low end to 1 at the high one. What lies outside is put at the nearer end. */
    double share(double value) {
        double within = Math.max(low, Math.min(high, value));
        return kind == Kind.LOGARITHMIC ? Math.log(within / low) / Math.log(high / low) : (within - low) / (high - low);
    }
}
