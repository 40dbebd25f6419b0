package org.sojourn.engine.program;

import java.util.Arrays;

/** A token, as the bits of its plain values; or any other row of them that serves as a key. It never changes. */
public final class Tuple implements Comparable<Tuple> {
    private final long[] values;
    private final int hash;

    /** Keeps the array. */
    public Tuple(long[] values) {
        this.values = values;
        this.hash = hash(values);
    }

    public static int hash(long[] values) {
        long mixed = 0;
        for (long value : values) {
            mixed = (Long.rotateLeft(mixed, 29) ^ value) * 0x9E3779B97F4A7C15L;
        }
        return Long.hashCode(mixed);
    }

    public static Tuple read(long[] state, int from, int width) {
        return new Tuple(Arrays.copyOfRange(state, from, from + width));
    }

    public void write(long[] state, int from) {
        System.arraycopy(values, 0, state, from, values.length);
    }

    public long[] toArray() {
        return values.clone();
    }

    public long get(int position) {
        return values[position];
    }

    public int size() {
        return values.length;
    }

    @Override
    public int compareTo(Tuple other) {
        return Arrays.compare(values, other.values);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Tuple tuple && Arrays.equals(values, tuple.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
