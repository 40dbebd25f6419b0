package org.sojourn.engine.execution;

/** Draws one of a range of variants in proportion to its intensity. Sums are formed anew, so no rounding builds up. */
final class Lottery {
    /** Up to this many are added up afresh for each draw, which beats keeping a tree. */
    private static final int MOST_SCANNED = 32;

    private final double[] intensities;
    private final int from;
    private final int size;
    private final int leaves;
    /** Running sums of the range; or a binary tree of sums, with the root at 1. */
    private final double[] sums;

    Lottery(double[] intensities, int from, int to) {
        this.intensities = intensities;
        this.from = from;
        this.size = to - from;
        this.leaves = size <= MOST_SCANNED ? 0 : Integer.highestOneBit(size - 1) * 2;
        this.sums = new double[leaves == 0 ? size : 2 * leaves];
    }

    /** Whether it must be told of each change. */
    boolean keepsTree() {
        return leaves > 0;
    }

    void changed(int variant) {
        int node = leaves + variant - from;
        if (leaves > 0 && sums[node] != intensities[variant]) {
            double sum = intensities[variant];
            sums[node] = sum;
            for (; node > 1; node >>= 1) {
                sum += sums[node ^ 1];
                sums[node >> 1] = sum;
            }
        }
    }

    void copyFrom(Lottery other) {
        System.arraycopy(other.sums, 0, sums, 0, leaves > 0 ? sums.length : 0);
    }

    double total() {
        if (leaves > 0) {
            return sums[1];
        }
        double total = 0;
        for (int i = 0; i < size; i++) {
            total += intensities[from + i];
            sums[i] = total;
        }
        return total;
    }

    /** Precondition: the point is at least 0 and below what {@link #total} has just given. */
    int draw(double point) {
        if (leaves == 0) {
            int i = 0;
            while (sums[i] <= point) {
                i++;
            }
            return from + i;
        }
        double rest = point;
        int node = 1;
        while (node < leaves) {
            node *= 2;
            if (rest >= sums[node] && sums[node + 1] > 0) {
                rest -= sums[node++];
            }
        }
        return from + node - leaves;
    }

    int from() {
        return from;
    }

    int to() {
        return from + size;
    }
}
