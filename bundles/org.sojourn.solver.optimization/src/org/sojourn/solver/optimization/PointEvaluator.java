package org.sojourn.solver.optimization;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import org.sojourn.engine.analysis.Monitor;

/** Runs analyses at points of a model's parameter space. All that goes in and comes out is plain data. */
public interface PointEvaluator {
    /**
     * Evaluates each series in its order, and several series at once. A result depends on its series alone.
     *
     * @param results is called by one thread at a time, as the points are done; once cancelled, for no further point
     */
    void evaluate(List<Series> work, BiConsumer<PointTask, PointResult> results, Monitor monitor);

    /** @param alike whether the points may well differ in rates only, among themselves and from those of other series */
    record Series(List<PointTask> tasks, boolean alike) {}

    /**
     * Evaluates points that are independent of each other.
     *
     * @throws CancellationException if not all have been done
     */
    default List<PointResult> evaluateAll(List<PointTask> tasks, boolean alike, Monitor monitor) {
        Map<PointTask, PointResult> results = new HashMap<>();
        evaluate(tasks.stream().map(task -> new Series(List.of(task), alike)).toList(), results::put, monitor);
        if (!results.keySet().containsAll(tasks)) {
            throw new CancellationException();
        }
        return tasks.stream().map(results::get).toList();
    }
}
