package org.sojourn.solver.numerical.chain;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The rates among the states that are not yet eliminated, in rows that grow as arcs are bypassed. */
final class SparseRows {
    private final int[][] targets;
    private final double[][] rates;
    private final int[] outDegree;
    /** May still name states that are gone. */
    private final int[][] sources;

    private final int[] sourceCount;
    private final int[] inDegree;
    private final boolean[] gone;
    /** For the row that is being worked on: one more than the place of each target. */
    private final int[] placeOf;

    private long work;
    private long entries;
    private long liveEntries;

    SparseRows(Chain chain) {
        int size = chain.size();
        targets = new int[size][];
        rates = new double[size][];
        sources = new int[size][2];
        outDegree = new int[size];
        sourceCount = new int[size];
        inDegree = new int[size];
        gone = new boolean[size];
        placeOf = new int[size];
        for (int state = 0; state < size; state++) {
            int source = state;
            targets[state] = new int[chain.degree(state)];
            rates[state] = new double[chain.degree(state)];
            chain.forEachArc(state, (target, rate) -> add(source, target, rate));
            unmark(state);
        }
    }

    long work() {
        return work;
    }

    long entries() {
        return entries;
    }

    long liveEntries() {
        return liveEntries;
    }

    long cost(int state) {
        return (long) inDegree[state] * outDegree[state];
    }

    double exit(int state) {
        double total = 0;
        for (int i = 0; i < outDegree[state]; i++) {
            total += rates[state][i];
        }
        return total;
    }

    /** Leads each arc into the state on to the state's targets, in proportion to their share of the total. */
    Factors.Pivot eliminate(int state, double total) {
        gone[state] = true;
        int[] to = Arrays.copyOf(targets[state], outDegree[state]);
        double[] out = Arrays.copyOf(rates[state], to.length);
        int[] from = new int[inDegree[state]];
        double[] in = new double[from.length];
        for (int i = 0, found = 0; i < sourceCount[state]; i++) {
            int source = sources[state][i];
            if (!gone[source]) {
                from[found] = source;
                in[found] = bypass(source, state, to, out, total);
                found++;
            }
        }
        for (int target : to) {
            inDegree[target]--;
        }
        liveEntries -= to.length + from.length;
        targets[state] = null;
        rates[state] = null;
        sources[state] = null;
        return new Factors.Pivot(state, total, from, in, to, out);
    }

    private double bypass(int source, int state, int[] to, double[] out, double total) {
        int[] row = targets[source];
        for (int i = 0; i < outDegree[source]; i++) {
            placeOf[row[i]] = i + 1;
        }
        int place = placeOf[state] - 1;
        double rate = rates[source][place];
        double share = rate / total;
        for (int j = 0; j < to.length; j++) {
            if (to[j] != source) {
                add(source, to[j], share * out[j]);
            }
        }
        unmark(source);
        int last = --outDegree[source];
        targets[source][place] = targets[source][last];
        rates[source][place] = rates[source][last];
        work += last / 2 + to.length + 4;
        return rate;
    }

    private void add(int source, int target, double rate) {
        if (placeOf[target] > 0) {
            rates[source][placeOf[target] - 1] += rate;
            return;
        }
        int place = outDegree[source]++;
        if (place == targets[source].length) {
            targets[source] = Arrays.copyOf(targets[source], place + place / 2 + 2);
            rates[source] = Arrays.copyOf(rates[source], targets[source].length);
        }
        targets[source][place] = target;
        rates[source][place] = rate;
        placeOf[target] = place + 1;
        if (sourceCount[target] == sources[target].length) {
            sources[target] = Arrays.copyOf(sources[target], 2 * sourceCount[target]);
        }
        sources[target][sourceCount[target]++] = source;
        inDegree[target]++;
        entries++;
        liveEntries++;
        work += 4;
    }

    private void unmark(int source) {
        int[] row = targets[source];
        for (int i = 0; i < outDegree[source]; i++) {
            placeOf[row[i]] = 0;
        }
    }

    int[] remaining() {
        return IntStream.range(0, gone.length).filter(state -> !gone[state]).toArray();
    }

    /** Precondition: the states are the remaining ones, in rising order. */
    double[][] toDense(int[] states) {
        double[][] dense = new double[states.length][states.length];
        for (int i = 0; i < states.length; i++) {
            for (int arc = 0; arc < outDegree[states[i]]; arc++) {
                dense[i][Arrays.binarySearch(states, targets[states[i]][arc])] = rates[states[i]][arc];
            }
        }
        return dense;
    }
}
