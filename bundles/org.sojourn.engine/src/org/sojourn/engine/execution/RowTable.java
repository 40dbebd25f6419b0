package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.sojourn.engine.program.Tuple;

/**
 * Finds entries by a row of values, with linear probing and deletion by shifting back (Knuth, vol. 3, Algorithms 6.4L
 * and 6.4R). An entry holds its own key, and the hashes lie apart, so that no step touches an entry but the one it is
 * after: with many tokens, each such touch is a miss of the cache.
 */
final class RowTable<E extends RowTable.Entry> {
    private static final int LEAST_ROOM = 4;

    /** What a table holds. Two are never equal. */
    abstract static class Entry {
        /** Never changed, so entries may share it. */
        final long[] row;

        private int hash;

        Entry(long[] row) {
            this.row = row;
        }
    }

    /** 0 where a cell is free. */
    private int[] hashes = new int[LEAST_ROOM];

    private List<E> entries = room(LEAST_ROOM);
    private int size;

    private static <E> List<E> room(int cells) {
        return new ArrayList<>(Collections.nCopies(cells, null));
    }

    private static int hash(long[] row) {
        return Tuple.hash(row) | Integer.MIN_VALUE;
    }

    /** Null if there is none. */
    E find(long[] row) {
        int hash = hash(row);
        int mask = hashes.length - 1;
        for (int cell = hash & mask; hashes[cell] != 0; cell = cell + 1 & mask) {
            if (hashes[cell] == hash && Arrays.equals(entries.get(cell).row, row)) {
                return entries.get(cell);
            }
        }
        return null;
    }

    /** Precondition: no entry has its row. */
    void add(E entry) {
        if (2 * ++size > hashes.length) {
            int[] oldHashes = hashes;
            List<E> old = entries;
            hashes = new int[2 * oldHashes.length];
            entries = room(hashes.length);
            for (int cell = 0; cell < oldHashes.length; cell++) {
                if (oldHashes[cell] != 0) {
                    put(old.get(cell), oldHashes[cell]);
                }
            }
        }
        Entry added = entry;
        added.hash = hash(entry.row);
        put(entry, added.hash);
    }

    private void put(E entry, int hash) {
        int mask = hashes.length - 1;
        int cell = hash & mask;
        while (hashes[cell] != 0) {
            cell = cell + 1 & mask;
        }
        hashes[cell] = hash;
        entries.set(cell, entry);
    }

    /** Precondition: it is in the table. */
    void remove(Entry entry) {
        int mask = hashes.length - 1;
        int hole = entry.hash & mask;
        while (entries.get(hole) != entry) {
            hole = hole + 1 & mask;
        }
        for (int cell = hole + 1 & mask; hashes[cell] != 0; cell = cell + 1 & mask) {
            boolean passedHole = (cell - hashes[cell] & mask) >= (cell - hole & mask);
            if (passedHole) {
                hashes[hole] = hashes[cell];
                entries.set(hole, entries.get(cell));
                hole = cell;
            }
        }
        hashes[hole] = 0;
        entries.set(hole, null);
        size--;
    }

    Stream<E> stream() {
        return entries.stream().filter(Objects::nonNull);
    }
}
