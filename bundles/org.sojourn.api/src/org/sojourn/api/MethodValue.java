package org.sojourn.api;

/** What one method of a verification says of one measure. */
public final class MethodValue {
    private final String method;
    private final MeasureValue measure;

    MethodValue(String method, MeasureValue measure) {
        this.method = method;
        this.measure = measure;
    }

    /** Such as {@code solve}, {@code gauss-seidel} or {@code simulate}. */
    public String method() {
        return method;
    }

    /** It is accurate if it agrees with the other methods, and its own method has no doubt of it. */
    public MeasureValue measure() {
        return measure;
    }

    @Override
    public String toString() {
        return method + ": " + measure;
    }
}
