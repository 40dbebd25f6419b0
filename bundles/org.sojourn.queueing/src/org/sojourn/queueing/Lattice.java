package org.sojourn.queueing;

import java.util.stream.LongStream;
import org.sojourn.model.support.Wording;

/** Numbers the vectors from no customers up to the populations of the closed chains. The fullest comes last. */
final class Lattice {
    private static final long LARGEST = 20_000_000;

    private final long[] populations;
    private final int[] strides;
    private final int size;

    Lattice(long[] populations) throws NoProductForm {
        this.populations = populations.clone();
        strides = new int[populations.length];
        double count = 1;
        for (int chain = 0; chain < populations.length; chain++) {
            strides[chain] = (int) count;
            count *= populations[chain] + 1.0;
        }
        if (count > LARGEST) {
            throw new NoProductForm("its closed chains combine in more than " + Wording.count(LARGEST, "population"));
        }
        size = (int) count;
    }

    int size() {
        return size;
    }

    int chains() {
        return strides.length;
    }

    /** What one more customer of a chain adds to a number. */
    int stride(int chain) {
        return strides[chain];
    }

    int customers(int index, int chain) {
        return (int) (index / strides[chain] % (populations[chain] + 1));
    }

    int customers(int index) {
        int sum = 0;
        for (int chain = 0; chain < strides.length; chain++) {
            sum += customers(index, chain);
        }
        return sum;
    }

    /** The vector after {@code part} among those that fit into {@code whole}; -1 after the last. */
    int nextWithin(int part, int whole) {
        int next = part;
        for (int chain = 0; chain < strides.length; chain++) {
            int here = customers(next, chain);
            if (here < customers(whole, chain)) {
                return next + strides[chain];
            }
            next -= here * strides[chain];
        }
        return -1;
    }

    /** How many pairs of a vector and one that fits into it there are. */
    double pairs() {
        return LongStream.of(populations)
                .mapToDouble(n -> (n + 1.0) * (n + 2.0) / 2)
                .reduce(1, (a, b) -> a * b);
    }
}
