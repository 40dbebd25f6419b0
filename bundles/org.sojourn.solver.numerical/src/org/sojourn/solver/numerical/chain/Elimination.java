package org.sojourn.solver.numerical.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;

/**
 * Eliminates the states of a chain one by one with no subtraction (Grassmann, Taksar and Heyman), so that each entry
 * of a result has a small relative error however stiff the chain is. States with few neighbours go first (Markowitz's
 * rule), and what is left when the matrix has filled up is done densely.
 */
final class Elimination {
    /** A state whose exit rate has fallen this low is far more likely than those left, and waits until the end. */
    private static final double LEAST_PIVOT = 1e-250;

    private static final int LARGEST_DENSE = 12_000;
    /** How many steps of the dense loop, which is vectorised, take the time of one sparse step. */
    private static final int DENSE_STEPS = 10;

    private final SparseRows rows;
    private final double[] leak;
    private final boolean leaking;
    private final Monitor monitor;
    private final List<Factors.Pivot> pivots = new ArrayList<>();

    private Elimination(Chain chain, double[] leakRates, Monitor monitor) {
        this.rows = new SparseRows(chain);
        this.leak = Arrays.copyOf(leakRates, chain.size());
        this.leaking = leakRates.length > 0;
        this.monitor = monitor;
    }

    /**
     * Precondition: the chain is irreducible, or it leaks.
     *
     * @param leakRates at which each state is left for good; none for no leak
     * @param budget in steps of a few nanoseconds
     * @return nothing if that takes more than the budget or the memory, or leaves the range of doubles
     */
    static Optional<Factors> factor(Chain chain, double[] leakRates, double budget, Monitor monitor) {
        boolean large = chain.size() > 100_000;
        if (large && (10.0 * chain.arcs() > budget || !Memory.hasRoomFor(32 * chain.arcs() + 250L * chain.size()))) {
            return Optional.empty();
        }
        return new Elimination(chain, leakRates, monitor).factor(budget);
    }

    private Optional<Factors> factor(double budget) {
        int size = leak.length;
        long mostEntries = size < 1000 ? Long.MAX_VALUE : Memory.available() / 48;
        PivotQueue queue = new PivotQueue(size, rows::cost);
        for (int left = size; !queue.isEmpty() && !isFull(left); left = size - pivots.size()) {
            int state = queue.poll();
            double total = rows.exit(state) + leak[state];
            if (total >= LEAST_PIVOT) {
                Factors.Pivot pivot = rows.eliminate(state, total);
                for (int i = 0; i < pivot.sources().length; i++) {
                    leak[pivot.sources()[i]] += pivot.inRates()[i] * (leak[state] / total);
                    queue.update(pivot.sources()[i]);
                }
                for (int target : pivot.targets()) {
                    queue.update(target);
                }
                pivots.add(leaking ? pivot : pivot.withoutRow());
            }
            // Costs rise as the matrix fills, so the cheapest one says what the next ones will cost at least.
            double ahead = (double) rows.cost(state) * left / (4 * DENSE_STEPS);
            if (rows.work() + ahead > budget || rows.entries() + pivots.size() > mostEntries) {
                return Optional.empty();
            }
            monitor.checkCancelled();
        }
        int[] rest = rows.remaining();
        double cube = Math.pow(rest.length, 3);
        boolean affordable = rows.work() + cube / (3 * DENSE_STEPS) <= budget
                && (double) rest.length * rest.length / 3 < mostEntries;
        return affordable && dense(rest) ? Optional.of(new Factors(pivots, rest[0])) : Optional.empty();
    }

    private boolean isFull(int left) {
        return left <= 16 || left <= LARGEST_DENSE && rows.liveEntries() * 8.0 > (double) left * left;
    }

    /** Eliminates from the last state to the second, and with a leak the first too. */
    private boolean dense(int[] states) {
        double[][] rates = rows.toDense(states);
        for (int k = states.length - 1; k >= (leaking ? 0 : 1); k--) {
            monitor.checkCancelled();
            for (int other = k - 1; exit(rates, states, k, k) < LEAST_PIVOT; other--) {
                if (other < 0) {
                    return false;
                } else if (exit(rates, states, other, k) >= LEAST_PIVOT) {
                    swap(rates, states, other, k);
                }
            }
            double total = exit(rates, states, k, k);
            double[] row = rates[k];
            double[] column = new double[k];
            for (int i = 0; i < k; i++) {
                column[i] = rates[i][k];
                if (column[i] > 0) {
                    Vectors.addScaled(rates[i], row, column[i] / total, k);
                    leak[states[i]] += column[i] * (leak[states[k]] / total);
                }
            }
            int[] others = Arrays.copyOf(states, k);
            pivots.add(
                    new Factors.Pivot(states[k], total, others, column, others, Arrays.copyOf(row, leaking ? k : 0)));
            rates[k] = null;
        }
        return true;
    }

    private double exit(double[][] rates, int[] states, int row, int last) {
        double total = leak[states[row]];
        for (int j = 0; j <= last; j++) {
            total += j == row ? 0 : rates[row][j];
        }
        return total;
    }

    private static void swap(double[][] rates, int[] states, int a, int last) {
        Collections.swap(Arrays.asList(rates), a, last);
        for (int i = 0; i <= last; i++) {
            double rate = rates[i][a];
            rates[i][a] = rates[i][last];
            rates[i][last] = rate;
        }
        int state = states[a];
        states[a] = states[last];
        states[last] = state;
    }
}
