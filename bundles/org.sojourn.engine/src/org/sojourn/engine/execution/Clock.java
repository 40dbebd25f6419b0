package org.sojourn.engine.execution;

import org.sojourn.engine.program.Tuple;

/** The clock of one server of a clocked variant. Clocks are reused, so that a run allocates none once it is warm. */
final class Clock {
    /** Sums of delays that are equal on paper differ by rounding. Within this share of a delay, they are a tie. */
    private static final double TIE = 1e-9;

    Servers owner;
    /** The work that was drawn. It takes that long at speed 1. */
    double sample;
    /** While it is interrupted, the work that is left. */
    double remaining;
    /** While it runs, when it ends. */
    double due;

    /** How many clocks its owner had started or taken up again, with this one. */
    long serial;

    int placeInAgenda;
    int placeInOwner;

    /** For one of infinite servers that bind tokens: those that it works on. */
    Binding binding;

    int placeInBinding;

    /** For {@link BoundClocks}, unless they are plain: the values of the tokens, the speed, and after which firing it started. */
    Tuple tokens;

    double speed;
    long round;

    double slack() {
        return sample == Double.POSITIVE_INFINITY ? 0 : TIE * sample / owner.speed();
    }
}
