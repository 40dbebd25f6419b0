package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Items that come and go, to be drawn by weight from a binary tree of sums. Sums are formed anew, so no rounding builds up. */
final class Urn<T> {
    /** By ticket; null for a ticket that is free. */
    private final List<T> items = new ArrayList<>();

    private int[] free = new int[1];
    private int freeCount;
    private int leaves = 1;
    private double[] sums = new double[2];

    /** Gives the item's ticket. Its weight is 0. */
    int add(T item) {
        if (freeCount > 0) {
            items.set(free[--freeCount], item);
            return free[freeCount];
        }
        if (items.size() == leaves) {
            double[] wider = new double[4 * leaves];
            System.arraycopy(sums, leaves, wider, 2 * leaves, leaves);
            leaves *= 2;
            for (int node = leaves - 1; node > 0; node--) {
                wider[node] = wider[2 * node] + wider[2 * node + 1];
            }
            sums = wider;
            free = new int[leaves];
        }
        items.add(item);
        return items.size() - 1;
    }

    void remove(int ticket) {
        weigh(ticket, 0);
        items.set(ticket, null);
        free[freeCount++] = ticket;
    }

    void weigh(int ticket, double weight) {
        int node = leaves + ticket;
        if (sums[node] != weight) {
            double sum = weight;
            sums[node] = sum;
            for (; node > 1; node >>= 1) {
                sum += sums[node ^ 1];
                sums[node >> 1] = sum;
            }
        }
    }

    double weight(int ticket) {
        return sums[leaves + ticket];
    }

    double total() {
        return sums[1];
    }

    int size() {
        return items.size() - freeCount;
    }

    Stream<T> items() {
        return items.stream().filter(Objects::nonNull);
    }

    /** Precondition: the total is positive. */
    T draw(UniformRandomProvider random) {
        double rest = leaves == 1 ? 0 : random.nextDouble() * total();
        int node = 1;
        while (node < leaves) {
            node *= 2;
            if (rest >= sums[node] && sums[node + 1] > 0) {
                rest -= sums[node++];
            }
        }
        return items.get(node - leaves);
    }
}
