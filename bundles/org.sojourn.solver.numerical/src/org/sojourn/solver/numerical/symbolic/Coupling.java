package org.sojourn.solver.numerical.symbolic;

import java.util.ArrayList;
import java.util.List;

/**
 * The arcs of one rule from one kind of block to another, as runs: so many states in a row that go to as many in a row,
 * at one rate. All pairs of such blocks share it.
 */
final class Coupling {
    /** A shorter run is cheaper as single arcs, which need no inner loop. */
    private static final int SHORTEST_RUN = 12;

    /** The compiler uses vector instructions only where both arrays have one index; from here on, that is worth a copy. */
    private static final int LONG_RUN = 100;

    /** Takes single arcs. */
    interface Arcs {
        void accept(int source, int target, double rate);
    }

    /** The single arcs come first, and then the runs. */
    private final int[] sources;

    private final int[] targets;
    private final double[] rates;
    private final int[] lengths;
    private final int singles;
    private final int arcs;
    private final double magnitude;

    private record Run(int source, int target, int length, double rate) {}

    Coupling(Numbering states, Node from, Node to, Rule rule) {
        List<Run> all = new ArrayList<>();
        List<Run> runs = new ArrayList<>();
        states.walk(from, to, rule, (source, below, target, same, rest) -> {
            int length = states.paths(below);
            if (length >= SHORTEST_RUN) {
                runs.add(new Run(source, target, length, rest.weight.value()));
            }
            for (int i = 0; length < SHORTEST_RUN && i < length; i++) {
                all.add(new Run(source + i, target + i, 1, rest.weight.value()));
            }
        });
        singles = all.size();
        all.addAll(runs);
        sources = new int[all.size()];
        targets = new int[all.size()];
        rates = new double[all.size()];
        lengths = new int[runs.size()];
        int count = 0;
        double total = 0;
        for (int i = 0; i < sources.length; i++) {
            Run run = all.get(i);
            sources[i] = run.source;
            targets[i] = run.target;
            rates[i] = run.rate;
            count += run.length;
            total += run.length * Math.abs(run.rate);
            if (i >= singles) {
                lengths[i - singles] = run.length;
            }
        }
        arcs = count;
        magnitude = total;
    }

    int arcs() {
        return arcs;
    }

    /** The sum of the magnitudes of all rates. */
    double magnitude() {
        return magnitude;
    }

    int entries() {
        return sources.length;
    }

    void forEach(Arcs visitor) {
        for (int i = 0; i < sources.length; i++) {
            for (int k = 0, length = i < singles ? 1 : lengths[i - singles]; k < length; k++) {
                visitor.accept(sources[i] + k, targets[i] + k, rates[i]);
            }
        }
    }

    /** Adds what flows from the block that starts at an index of the vector. The scratch is as long as the inflow. */
    void addFlow(double[] vector, int first, double[] inflow, double[] scratch) {
        for (int i = 0; i < singles; i++) {
            inflow[targets[i]] += rates[i] * vector[first + sources[i]];
        }
        for (int i = singles; i < sources.length; i++) {
            int length = lengths[i - singles];
            if (length < LONG_RUN) {
                addShifted(vector, first + sources[i], inflow, targets[i], length, rates[i]);
            } else {
                System.arraycopy(vector, first + sources[i], scratch, targets[i], length);
                addAligned(scratch, inflow, targets[i], targets[i] + length, rates[i]);
            }
        }
    }

    private static void addShifted(double[] vector, int source, double[] inflow, int target, int length, double rate) {
        for (int k = 0; k < length; k++) {
            inflow[target + k] += rate * vector[source + k];
        }
    }

    private static void addAligned(double[] values, double[] inflow, int from, int to, double rate) {
        for (int k = from; k < to; k++) {
            inflow[k] += rate * values[k];
        }
    }
}
