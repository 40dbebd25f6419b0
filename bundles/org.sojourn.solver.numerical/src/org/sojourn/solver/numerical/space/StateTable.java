package org.sojourn.solver.numerical.space;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers states in the order in which they are added. They are bit-packed, in fields that widen as values need. */
public final class StateTable {
    /** Keeps the hash table, which is at most two thirds full, within an array. */
    static final int MOST_STATES = 700_000_000;

    private static final int PAGE_BITS = 10;
    private static final int PAGE_STATES = 1 << PAGE_BITS;
    private static final int LEAST_SLOTS = 64;

    private final int[] allSlots;
    private final int[] widths;
    private StateCodec codec;
    private int words;
    private long[][] pages = new long[1][];
    /**
     * Open addressing; 0, or one more than a state's number. The bits that the number leaves free hold more of the
     * state's hash, so that a collision rarely costs a look at the other state.
     */
    private int[] slots = new int[LEAST_SLOTS];

    private long[] packed;
    private long[] queue = {};
    private int queued;
    private int size;

    public StateTable(int variables) {
        allSlots = IntStream.range(0, variables).toArray();
        widths = IntStream.range(0, variables).map(slot -> 1).toArray();
        use(new StateCodec(widths));
    }

    private void use(StateCodec next) {
        codec = next;
        words = next.words();
        packed = new long[words];
    }

    public int size() {
        return size;
    }

    int[] allSlots() {
        return allSlots;
    }

    /** Writes the variables of a state. */
    public void get(int index, long[] state) {
        codec.decode(pages[index >> PAGE_BITS], (index & PAGE_STATES - 1) * words, state);
    }

    /** The number of a state, which is added if it is new. */
    public int intern(long[] state) {
        while (!codec.encode(state, allSlots, packed)) {
            widen(state);
        }
        return internPacked();
    }

    /** The same for a state that differs from a known one in some slots only, which is faster. */
    int intern(long[] state, int known, int[] changed) {
        return pack(state, known, changed) ? internPacked() : intern(state);
    }

    /**
     * Queues such a state for {@link #internQueued}, unless it needs wider fields. A look-up mostly waits for memory,
     * and several that are started together wait once.
     */
    boolean queue(long[] state, int known, int[] changed) {
        if (!pack(state, known, changed)) {
            return false;
        }
        if ((queued + 1) * words > queue.length) {
            queue = Arrays.copyOf(queue, 2 * (queued + 1) * words);
        }
        for (int word = 0; word < words; word++) {
            queue[queued * words + word] = packed[word];
        }
        queued++;
        return true;
    }

    /** Writes the numbers of the queued states. */
    void internQueued(int[] numbers) {
        int count = queued;
        queued = 0;
        for (int i = 0; i < count; i++) {
            numbers[i] = slots[hash(queue, i * words) & slots.length - 1];
        }
        for (int i = 0; i < count; i++) {
            for (int word = 0; word < words; word++) {
                packed[word] = queue[i * words + word];
            }
            numbers[i] = internPacked();
        }
    }

    private boolean pack(long[] state, int known, int[] changed) {
        long[] page = pages[known >> PAGE_BITS];
        for (int word = 0, offset = (known & PAGE_STATES - 1) * words; word < words; word++) {
            packed[word] = page[offset + word];
        }
        return codec.encode(state, changed, packed);
    }

    void clear() {
        size = 0;
        slots = slots.length > 16 * LEAST_SLOTS ? new int[LEAST_SLOTS] : slots;
        Arrays.fill(slots, 0);
    }

    /** Frees the hash table. After that, states can only be read. */
    void freeze() {
        slots = new int[0];
    }

    /** The bytes that the next doubling of the hash table will take. */
    long nextGrowth() {
        return 2L * Integer.BYTES * slots.length;
    }

    private int internPacked() {
        int mask = slots.length - 1;
        int hash = hash(packed, 0);
        int place = hash & mask;
        for (int slot = slots[place]; slot != 0; slot = slots[place]) {
            if (((slot ^ hash) & ~mask) == 0 && isPacked((slot & mask) - 1)) {
                return (slot & mask) - 1;
            }
            place = place + 1 & mask;
        }
        store(size);
        slots[place] = hash & ~mask | ++size;
        if (3L * size > 2L * slots.length) {
            rehash(2 * slots.length);
        }
        return size - 1;
    }

    private boolean isPacked(int index) {
        long[] page = pages[index >> PAGE_BITS];
        int offset = (index & PAGE_STATES - 1) * words;
        for (int word = 0; word < words; word++) {
            if (page[offset + word] != packed[word]) {
                return false;
            }
        }
        return true;
    }

    private int hash(long[] source, int offset) {
        long hash = 0;
        for (int word = 0; word < words; word++) {
            hash = (hash ^ source[offset + word]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return (int) (hash * 0xD6E8FEB86659FD93L >>> 32);
    }

    private void store(int index) {
        int page = index >> PAGE_BITS;
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
        }
        if (pages[page] == null) {
            pages[page] = new long[PAGE_STATES * words];
        }
        System.arraycopy(packed, 0, pages[page], (index & PAGE_STATES - 1) * words, words);
    }

    private void rehash(int capacity) {
        slots = new int[capacity];
        for (int index = 0; index < size; index++) {
            int hash = hash(pages[index >> PAGE_BITS], (index & PAGE_STATES - 1) * words);
            int place = hash & capacity - 1;
            while (slots[place] != 0) {
                place = place + 1 & capacity - 1;
            }
            slots[place] = hash & -capacity | index + 1;
        }
    }

    private void widen(long[] state) {
        StateCodec old = codec;
        long[][] oldPages = pages;
        long[] values = new long[widths.length];
        for (int index = 0; index <= size; index++) {
            if (index < size) {
                get(index, values);
            }
            for (int slot : allSlots) {
                widths[slot] = Math.max(widths[slot], StateCodec.widthOf(index < size ? values[slot] : state[slot]));
            }
        }
        use(new StateCodec(widths));
        pages = new long[oldPages.length][];
        for (int index = 0; index < size; index++) {
            old.decode(oldPages[index >> PAGE_BITS], (index & PAGE_STATES - 1) * old.words(), values);
            codec.encode(values, allSlots, packed);
            store(index);
            if ((index + 1 & PAGE_STATES - 1) == 0) {
                oldPages[index >> PAGE_BITS] = null;
            }
        }
        rehash(slots.length);
    }
}
