package org.sojourn.lang.check;

/** Where an expression stands, which decides what it may read. */
enum Context {
    /** Fixed before the model starts. */
    CONSTANT,
    /** Must keep its value between two events. */
    STATE,
    /** Read once, at an instant. */
    INSTANT,
    /** Between the braces of a measure's term. */
    OBSERVATION,
    /** Combines the terms of a measure. */
    MEASURE;

    boolean readsState() {
        return this != CONSTANT && this != MEASURE;
    }

    boolean countsConditions() {
        return this == OBSERVATION || this == MEASURE;
    }
}
