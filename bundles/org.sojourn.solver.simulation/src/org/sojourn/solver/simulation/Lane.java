package org.sojourn.solver.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.engine.execution.Tally;
import org.sojourn.engine.program.Query;
import org.sojourn.model.support.Subject;

/** One long run, observed in batches of equal model time. When there are too many, neighbours are merged. */
final class Lane implements Lab.Unit {
    static final int MOST_BATCHES = 64;

    private final Course course;
    /** How many batches before the last one that is asked for the state is sampled. */
    private final int lead;
    /** For the queries whose distribution is wanted: what was seen between the last two mergers. */
    private final Map<Integer, Tally> older = new HashMap<>();
    /** By batch and query: the mean over the batch. */
    private double[][] batches;

    private long[] sample = {};
    private double length;
    private int complete;
    private int wanted;
    private boolean begun;
    private boolean inBatch;

    Lane(Course course, List<Query> queries, double length, int lead) {
        this.course = course;
        this.lead = lead;
        for (int query : Histograms.wanted(course.walker().run.program(), queries)) {
            older.put(query, new Tally(queries.get(query).subject()));
            walker().run.tally(query);
        }
        this.batches = new double[MOST_BATCHES][queries.size()];
        this.length = length;
    }

    @Override
    public Walker walker() {
        return course.walker();
    }

    /** The complete ones never change. */
    double[][] batches() {
        return batches;
    }

    /** Over the last half to three quarters of the run. */
    Tally tally(int query, Subject subject) {
        Tally both = new Tally(subject);
        Stream.of(older.get(query), walker().run.tally(query)).forEach(part -> part.addTo(both, part.total()));
        return both;
    }

    /** A recent state. Precondition: it is done, and was asked for more batches than its lead. */
    long[] sample() {
        return sample;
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
            older.forEach((query, tally) -> {
                Tally recent = walker().run.tally(query);
                tally.clear();
                recent.addTo(tally, recent.total());
                recent.clear();
            });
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
            course.begin();
            begun = true;
        }
        while (complete < wanted) {
            if (!inBatch) {
                course.start(length);
            }
            inBatch = !course.proceed();
            if (inBatch) {
                return;
            }
            Arrays.setAll(batches[complete++], query -> course.take(query) / length);
            if (complete == wanted - lead) {
                sample = walker().run.state().clone();
            }
        }
    }
}
