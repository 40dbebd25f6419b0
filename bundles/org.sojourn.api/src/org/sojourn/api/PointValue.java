package org.sojourn.api;

import java.util.Collections;
import java.util.Map;

/** The value of one measure at one point of a sweep. */
public final class PointValue {
    private final Map<String, Object> parameters;
    private final MeasureValue measure;

    PointValue(Map<String, Object> parameters, MeasureValue measure) {
        this.parameters = Collections.unmodifiableMap(parameters);
        this.measure = measure;
    }

    /** Those that were varied, each a {@link Long}, a {@link Double} or a {@link Boolean}. */
    public Map<String, Object> parameters() {
        return parameters;
    }

    public MeasureValue measure() {
        return measure;
    }

    @Override
    public String toString() {
        return parameters + ": " + measure;
    }
}
