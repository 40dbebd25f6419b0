package org.sojourn.engine.analysis;

import java.util.OptionalDouble;
import org.sojourn.model.support.Wording;

/**
 * The value of one measure.
 *
 * @param time empty for the long run
 * @param value NaN if it is unknown or undefined
 * @param accurate whether it is as accurate as was asked for
 */
public record Estimate(String name, OptionalDouble time, double value, Uncertainty uncertainty, boolean accurate) {
    /** One of the times of an analysis, which has none in the long run. */
    public static OptionalDouble timeAt(double[] times, int index) {
        return times.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(times[index]);
    }

    public double low() {
        return uncertainty instanceof ConfidenceInterval interval
                ? interval.low()
                : value - ((ErrorBound) uncertainty).error();
    }

    public double high() {
        return uncertainty instanceof ConfidenceInterval interval
                ? interval.high()
                : value + ((ErrorBound) uncertainty).error();
    }

    /** Words that follow the measure's name in a message. */
    public String when() {
        return time.isPresent() ? " at time " + Wording.number(time.getAsDouble()) : "";
    }

    public sealed interface Uncertainty {}

    /** An estimate of the absolute error of a numerical method. */
    public record ErrorBound(double error) implements Uncertainty {}

    public record ConfidenceInterval(double low, double high) implements Uncertainty {}
}
