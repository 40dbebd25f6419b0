package org.sojourn.solver.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.execution.Tally;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.solver.simulation.crew.Assignment;
import org.sojourn.solver.simulation.crew.Progress;

/** One long run, observed in batches of equal model time. A round adds {@link BatchMeans#PARTS} of them. */
final class Lane implements Unit {
    private final Course course;
    private final Walker walker;
    private final List<Query> queries;
    /**
     * How many batches before the end of a round the state is sampled. Seen all at one time, runs with a fixed cycle would
     * agree on its phase, and that would look like a trend.
     */
    private final int lead;
    /** For the queries whose distribution is wanted: what was seen with the length before this one. */
    private final Map<Integer, Tally> older = new HashMap<>();
    /** By batch of the round and query: the mean over the batch. */
    private final double[][] means = new double[BatchMeans.PARTS][0];

    private long[] sample = {};
    /** 0 until the run has begun. */
    private double length;

    private long complete;
    private boolean inBatch;

    Lane(Course course, List<Query> queries, int lead) {
        this.course = course;
        this.walker = course.walker();
        this.queries = queries;
        this.lead = lead;
        for (int query : Histograms.wanted(walker.run.program(), queries)) {
            older.put(query, new Tally(queries.get(query).subject()));
            walker.run.tally(query);
        }
    }

    @Override
    public Progress work(Assignment.Order order) {
        walker.allow(order.events());
        if (length == 0) {
            course.begin();
        } else if (length != order.length()) {
            older.forEach((query, tally) -> {
                Tally recent = walker.run.tally(query);
                tally.clear();
                recent.addTo(tally, recent.total());
                recent.clear();
            });
        }
        length = order.length();
        while (complete < order.wanted() && finishBatch()) {
            if (complete == order.wanted() - lead) {
                sample = walker.run.state().clone();
            }
        }
        return new Progress(
                walker.events(),
                complete == order.wanted(),
                new Progress.Batches(
                        means, sample, walker.firings(), waits(), course.longestStay(), walker.run.isDead()),
                Unit.shares(queries.size(), older.keySet(), this::tally));
    }

    private boolean finishBatch() {
        if (!inBatch) {
            course.start(length);
        }
        inBatch = !course.proceed();
        if (!inBatch) {
            double[] batch = new double[queries.size()];
            Arrays.setAll(batch, query -> course.take(query) / length);
            means[(int) (complete++ % means.length)] = batch;
        }
        return !inBatch;
    }

    private double[] waits() {
        Execution run = walker.run;
        List<Variant> variants = run.program().variants();
        double[] waits = new double[variants.size()];
        for (int v = 0; v < waits.length; v++) {
            if (run.intensity(v) > 0) {
                waits[v] =
                        variants.get(v).timing() instanceof Timing.Clocked ? run.drawnDelay(v) : 1 / run.intensity(v);
            }
        }
        return waits;
    }

    /** Over the last half to three quarters of the run. */
    private Tally tally(int query) {
        Tally both = new Tally(queries.get(query).subject());
        Stream.of(older.get(query), walker.run.tally(query)).forEach(part -> part.addTo(both, part.total()));
        return both;
    }
}
