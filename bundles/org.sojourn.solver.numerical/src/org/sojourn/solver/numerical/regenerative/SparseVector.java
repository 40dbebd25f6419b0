package org.sojourn.solver.numerical.regenerative;

import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;

/** A vector of which a few positive entries are in use, so that walking and clearing it costs no more than those. */
final class SparseVector {
    private final double[] values;
    private final int[] used;
    private int count;

    SparseVector(int size) {
        values = new double[size];
        used = new int[size];
    }

    void add(int index, double amount) {
        if (amount > Approximation.NEGLIGIBLE) {
            if (values[index] == 0) {
                used[count++] = index;
            }
            values[index] += amount;
        }
    }

    int count() {
        return count;
    }

    int index(int position) {
        return used[position];
    }

    double get(int index) {
        return values[index];
    }

    void forEach(Chain.ArcVisitor visitor) {
        for (int position = 0; position < count; position++) {
            visitor.arc(used[position], values[used[position]]);
        }
    }

    void clear() {
        while (count > 0) {
            values[used[--count]] = 0;
        }
    }
}
