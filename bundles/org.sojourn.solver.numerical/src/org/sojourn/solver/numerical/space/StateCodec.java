package org.sojourn.solver.numerical.space;

/** Packs the variables of a state into words. No field crosses a word, and a negative value takes a whole one. */
final class StateCodec {
    private final int[] widths;
    private final int[] wordOf;
    private final int[] shifts;
    private final long[] masks;
    private final int words;

    /** Fields at least so wide. Bits that are left over in a word are shared out, which saves widening later. */
    StateCodec(int[] leastWidths) {
        int count = leastWidths.length;
        widths = leastWidths.clone();
        wordOf = new int[count];
        shifts = new int[count];
        masks = new long[count];
        int word = 0;
        for (int from = 0, to = 0; from < count; from = to, word++) {
            int used = 0;
            while (to < count && used + widths[to] <= Long.SIZE) {
                used += widths[to++];
            }
            for (; used < Long.SIZE; used++) {
                int narrowest = from;
                for (int slot = from; slot < to; slot++) {
                    narrowest = widths[slot] < widths[narrowest] ? slot : narrowest;
                }
                widths[narrowest]++;
            }
            for (int slot = from, shift = 0; slot < to; shift += widths[slot++]) {
                wordOf[slot] = word;
                shifts[slot] = shift;
                masks[slot] = -1L >>> Long.SIZE - widths[slot];
            }
        }
        words = Math.max(1, word);
    }

    static int widthOf(long value) {
        return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(value));
    }

    int words() {
        return words;
    }

    /** Overwrites the fields of some slots, and tells whether their values fit. */
    boolean encode(long[] state, int[] slots, long[] packed) {
        long excess = 0;
        for (int slot : slots) {
            excess |= state[slot] & ~masks[slot];
            packed[wordOf[slot]] = packed[wordOf[slot]] & ~(masks[slot] << shifts[slot]) | state[slot] << shifts[slot];
        }
        return excess == 0;
    }

    void decode(long[] packed, int offset, long[] state) {
        for (int slot = 0; slot < widths.length; slot++) {
            state[slot] = packed[offset + wordOf[slot]] >>> shifts[slot] & masks[slot];
        }
    }
}
