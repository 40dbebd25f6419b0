package org.sojourn.engine.fluid;

import java.util.function.DoubleUnaryOperator;

/**
 * All that a term can be within a span of time: at the instant s, from -1 to 1, it is within the radius of
 * {@code centre + slope * s}, and between the ends. This is affine arithmetic with time
 * as the only symbol, kept beside a plain interval. Rounding is not enclosed, and NaN stands for what is unknown.
 */
record Enclosure(double centre, double slope, double radius, double low, double high) {
    static Enclosure constant(double value) {
        return new Enclosure(value, 0, 0, value, value);
    }

    /** Within a radius of the chord from one value to another. */
    static Enclosure around(double first, double last, double radius) {
        return cut((first + last) / 2, (last - first) / 2, radius, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private static Enclosure between(double low, double high) {
        return new Enclosure((low + high) / 2, 0, (high - low) / 2, low, high);
    }

    /** The ends are those of the line, where that is narrower and has kept its digits. */
    private static Enclosure cut(double centre, double slope, double radius, double low, double high) {
        double reach = Math.abs(slope) + radius + 4 * Math.ulp(centre);
        return new Enclosure(
                centre,
                slope,
                radius,
                centre - reach > low ? centre - reach : low,
                centre + reach < high ? centre + reach : high);
    }

    /** The least magnitude. */
    double nearest() {
        return Math.max(0, Math.max(low, -high));
    }

    double farthest() {
        return Math.max(-low, high);
    }

    Enclosure plus(Enclosure other) {
        return cut(
                centre + other.centre, slope + other.slope, radius + other.radius, low + other.low, high + other.high);
    }

    Enclosure minus(Enclosure other) {
        return plus(new Enclosure(-other.centre, -other.slope, other.radius, -other.high, -other.low));
    }

    Enclosure times(Enclosure other) {
        double square = slope * other.slope / 2;
        double a = low * other.low;
        double b = low * other.high;
        double c = high * other.low;
        double d = high * other.high;
        return cut(
                centre * other.centre + square,
                centre * other.slope + slope * other.centre,
                Math.abs(square)
                        + radius * (Math.abs(other.centre) + Math.abs(other.slope) + other.radius)
                        + other.radius * (Math.abs(centre) + Math.abs(slope)),
                Math.min(Math.min(a, b), Math.min(c, d)),
                Math.max(Math.max(a, b), Math.max(c, d)));
    }

    Enclosure exp() {
        return bent(low, Math::exp, Math::exp);
    }

    Enclosure ln() {
        return bent(Math.max(0, low), Math::log, x -> 1 / x);
    }

    Enclosure pow(double exponent) {
        double from = exponent == Math.rint(exponent) ? low : Math.max(0, low);
        if (from < 0 && high > 0) {
            double left = Math.pow(from, exponent);
            double right = Math.pow(high, exponent);
            return exponent < 0
                    ? between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                    : between(Math.min(0, left), Math.max(left, right));
        }
        return exponent == -1
                ? bent(from, x -> 1 / x, x -> -1 / (x * x))
                : bent(from, x -> Math.pow(x, exponent), x -> exponent * Math.pow(x, exponent - 1));
    }

    /** By the line with the least slope of the function. Precondition: it and its derivative are monotone here. */
    private Enclosure bent(double from, DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
        double first = function.applyAsDouble(from);
        double last = function.applyAsDouble(high);
        double early = derivative.applyAsDouble(from);
        double late = derivative.applyAsDouble(high);
        double least = Math.abs(early) < Math.abs(late) ? early : late;
        double restFirst = first - least * from;
        double restLast = last - least * high;
        return new Enclosure(
                least * centre + (restFirst + restLast) / 2,
                least * slope,
                Math.abs(least) * radius + Math.abs(restLast - restFirst) / 2,
                Math.min(first, last),
                Math.max(first, last));
    }
}
