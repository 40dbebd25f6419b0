package org.sojourn.solver.simulation;

import java.util.Arrays;

/** One long run, observed in batches of equal model time. When there are too many, neighbours are merged. */
final class Lane implements Lab.Unit {
    static final int MOST_BATCHES = 64;

    private final Walker walker;
    /** By batch and query: the mean over the batch. */
    private double[][] batches;

    private double length;
    private int complete;
    private int wanted;
    private boolean begun;
    private boolean inBatch;

    Lane(Walker walker, int queries, double length) {
        this.walker = walker;
        this.batches = new double[MOST_BATCHES][queries];
        this.length = length;
    }

    @Override
    public Walker walker() {
        return walker;
    }

    /** The complete ones never change. */
    double[][] batches() {
        return batches;
    }

    int complete() {
        return complete;
    }

    double elapsed() {
        return complete * length;
    }

    /** Precondition: it is done. */
    void ask(int more) {
        if (complete == MOST_BATCHES) {
            complete /= 2;
            length *= 2;
            double[][] halves = batches;
            // A new array, since the last statistics still read the old one.
            batches = new double[MOST_BATCHES][halves[0].length];
            for (int b = 0; b < complete; b++) {
                double[] first = halves[2 * b];
                double[] second = halves[2 * b + 1];
                Arrays.setAll(batches[b], query -> (first[query] + second[query]) / 2);
            }
        }
        wanted = complete + more;
    }

    @Override
    public boolean isDone() {
        return complete == wanted;
    }

    @Override
    public void work() {
        if (!begun) {
            walker.begin();
            begun = true;
        }
        while (complete < wanted) {
            if (!inBatch) {
                walker.run.stopAfter(length);
            }
            inBatch = !walker.walk();
            if (inBatch) {
                return;
            }
            Arrays.setAll(batches[complete++], query -> walker.run.takeEarned(query) / length);
        }
    }
}
