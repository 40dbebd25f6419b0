package org.sojourn.lang.check;

/** Where an expression stands, which decides what it may read. */
enum Context {
    /** Fixed before the model starts. */
    CONSTANT,
    /** Must keep its value between two events. */
    STATE,
    /** Read once, at an instant. */
    INSTANT,
    /** A condition on one token, which reads nothing else of the state. */
    FILTER,
    /** A value that a measure reads at each firing. */
    FIRING,
    /** Makes a token at an instant; a distribution stands for a value that is drawn from it. */
    TOKEN,
    /** Between the braces of a measure's term. */
    OBSERVATION,
    /** Combines the terms of a measure. */
    MEASURE;

    boolean readsState() {
        return this != CONSTANT && this != MEASURE && this != FILTER;
    }

    /** Why an expression here cannot read the state. */
    String limit() {
        return this == FILTER ? "a filter looks at one token alone" : "this must be a constant";
    }

    boolean readsTime() {
        return this == INSTANT || this == FIRING || this == TOKEN;
    }

    boolean countsConditions() {
        return this == OBSERVATION || this == MEASURE || this == FIRING;
    }
}
