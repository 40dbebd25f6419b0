package org.sojourn.solver.fluid.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The directions in which the levels can move together while none is at a landmark. */
final class Span {
    private final List<double[]> basis = new ArrayList<>();
    private final BitSet moving = new BitSet();

    void add(double[] move) {
        if (basis.size() == move.length) {
            return;
        }
        double[] rest = move.clone();
        IntStream.range(0, move.length).filter(axis -> move[axis] != 0).forEach(moving::set);
        for (double[] known : basis) {
            double along = dot(known, rest) / dot(known, known);
            Arrays.setAll(rest, axis -> rest[axis] - along * known[axis]);
        }
        if (dot(rest, rest) > 1e-24 * dot(move, move)) {
            basis.add(rest);
        }
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** Whether some weighted sum of several levels never changes. */
    boolean isTied() {
        return basis.size() < moving.cardinality();
    }
}
