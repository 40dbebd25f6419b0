package org.sojourn.solver.numerical.chain;

import java.util.function.IntToLongFunction;

/** States in a binary heap by a cost that changes. */
final class PivotQueue {
    private final IntToLongFunction costOf;
    private final int[] heap;
    private final int[] placeOf;
    private final long[] costs;
    private int size;

    PivotQueue(int states, IntToLongFunction costOf) {
        this.costOf = costOf;
        heap = new int[states];
        placeOf = new int[states];
        costs = new long[states];
        for (int state = 0; state < states; state++) {
            placeOf[state] = size++;
            update(state);
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    int poll() {
        int first = heap[0];
        settle(heap[--size], 0);
        placeOf[first] = -1;
        return first;
    }

    /** Does nothing for a state that has been taken. */
    void update(int state) {
        if (placeOf[state] >= 0) {
            costs[state] = costOf.applyAsLong(state);
            settle(state, placeOf[state]);
        }
    }

    private void settle(int state, int hole) {
        int place = hole;
        while (place > 0 && precedes(state, heap[(place - 1) / 2])) {
            put(heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        while (2 * place + 1 < size) {
            int child = 2 * place + 1;
            child += child + 1 < size && precedes(heap[child + 1], heap[child]) ? 1 : 0;
            if (!precedes(heap[child], state)) {
                break;
            }
            put(heap[child], place);
            place = child;
        }
        put(state, place);
    }

    /** Among equals, the state that was found last goes first: it is the farthest from the start. */
    private boolean precedes(int a, int b) {
        return costs[a] < costs[b] || costs[a] == costs[b] && a > b;
    }

    private void put(int state, int place) {
        heap[place] = state;
        placeOf[state] = place;
    }
}
