package org.sojourn.api;

import java.util.OptionalDouble;
import org.sojourn.engine.analysis.Estimate;

/** The value of one measure, in the long run or at one time. */
public final class MeasureValue {
    private final Estimate estimate;

    MeasureValue(Estimate estimate) {
        this.estimate = estimate;
    }

    public String name() {
        return estimate.name();
    }

    /** Empty for the long run. */
    public OptionalDouble time() {
        return estimate.time();
    }

    /** NaN if it is unknown. */
    public double value() {
        return estimate.value();
    }

    /** The lower end of the confidence interval; for a solved measure, the value less its estimated error. */
    public double low() {
        return estimate.low();
    }

    /** The upper end. */
    public double high() {
        return estimate.high();
    }

    public boolean isAccurate() {
        return estimate.accurate();
    }

    @Override
    public String toString() {
        return name() + estimate.when() + " = " + value() + " [" + low() + ", " + high() + "]";
    }
}
