package org.sojourn.solver.numerical.symbolic;

import java.util.ArrayList;
import java.util.List;

/** Remembers the results of an operation on two numbers, without boxing them. */
final class PairCache<T> {
    private long[] keys = new long[64];
    private int[] positions = new int[64];
    private final List<T> results = new ArrayList<>();

    /** Null if there is no result yet. */
    T get(int a, int b) {
        int position = positions[find(key(a, b))];
        return position == 0 ? null : results.get(position - 1);
    }

    T put(int a, int b, T result) {
        results.add(result);
        store(key(a, b), results.size());
        if (2 * results.size() > keys.length) {
            long[] oldKeys = keys;
            int[] oldPositions = positions;
            keys = new long[2 * oldKeys.length];
            positions = new int[keys.length];
            for (int place = 0; place < oldKeys.length; place++) {
                if (oldPositions[place] != 0) {
                    store(oldKeys[place], oldPositions[place]);
                }
            }
        }
        return result;
    }

    private static long key(int a, int b) {
        return (long) a << 32 | b & 0xFFFFFFFFL;
    }

    private void store(long key, int position) {
        int place = find(key);
        keys[place] = key;
        positions[place] = position;
    }

    private int find(long key) {
        int mask = keys.length - 1;
        int place = (int) (key * 0x9E3779B97F4A7C15L >>> Long.numberOfLeadingZeros(mask));
        while (positions[place] != 0 && keys[place] != key) {
            place = place + 1 & mask;
        }
        return place;
    }
}
