package org.sojourn.engine.term;

/** The kinds of value. Each fits one {@code long}: a truth value as 0 or 1, and a real number as its bits. */
public enum Kind {
    BOOL,
    INT,
    REAL;

    public double toDouble(long bits) {
        return this == REAL ? Double.longBitsToDouble(bits) : bits;
    }

    /** A {@link Boolean}, a {@link Long} or a {@link Double}. */
    public Object box(long bits) {
        if (this == BOOL) {
            return bits != 0;
        }
        return this == INT ? (Object) bits : (Object) Double.longBitsToDouble(bits);
    }
}
