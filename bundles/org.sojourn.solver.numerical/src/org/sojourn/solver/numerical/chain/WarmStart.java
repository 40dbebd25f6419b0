package org.sojourn.solver.numerical.chain;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The last solutions of some chains, from which the iterations on chains like them begin. It serves one thread. */
public final class WarmStart {
    /** Keeps nothing. */
    public static final WarmStart NONE = new WarmStart(0);

    /** How much of the unlikeness of two cold starts is kept, so that their distance still shows a hidden error. */
    private static final double SPREAD = 0.25;

    private final int capacity;
    private final Deque<double[]> solutions = new ArrayDeque<>();

    /** @param capacity how many chains of different sizes to remember */
    public WarmStart(int capacity) {
        this.capacity = capacity;
    }

    /** Whether a chain of this size had to be iterated, so that there is no point in trying to eliminate the next. */
    boolean knows(int size) {
        return last(size).isPresent();
    }

    private Optional<double[]> last(int size) {
        return solutions.stream().filter(solution -> solution.length == size).findFirst();
    }

    /** Moves two cold starts, of which the first is uniform, to the last solution of their size if there is one. */
    boolean move(double[][] vectors) {
        int size = vectors[0].length;
        Optional<double[]> last = last(size);
        last.ifPresent(solution -> {
            for (double[] vector : vectors) {
                for (int state = 0; state < size; state++) {
                    vector[state] = solution[state] * Math.pow(vector[state] * size, SPREAD) + Approximation.NEGLIGIBLE;
                }
                Vectors.normalise(vector);
            }
        });
        return last.isPresent();
    }

    Approximation keep(Approximation solution) {
        if (capacity > 0 && solution.relative() < 1) {
            solutions.removeIf(earlier -> earlier.length == solution.values().length);
            if (solutions.size() == capacity) {
                solutions.removeLast();
            }
            solutions.addFirst(solution.values().clone());
        }
        return solution;
    }
}
