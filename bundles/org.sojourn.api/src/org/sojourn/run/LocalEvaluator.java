package org.sojourn.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.optimization.PointResult;
import org.sojourn.solver.optimization.PointTask;

/** Evaluates points on the threads of this machine. */
record LocalEvaluator(Points points, int threads) implements PointEvaluator {
    @Override
    public void evaluate(List<Series> work, BiConsumer<PointTask, PointResult> results, Monitor monitor) {
        boolean crowded = threads > 1 && work.size() > 1;
        int each = Math.max(1, threads / Math.max(1, work.size()));
        List<Series> again = new ArrayList<>();
        try (Workers workers = new Workers(threads)) {
            workers.forEach(
                    work.size(),
                    index -> points.run(work.get(index), Venue.LOCAL, each, monitor, (task, result) -> {
                        synchronized (again) {
                            if (crowded && result.lackedMemory()) {
                                again.add(new Series(List.of(task), false));
                            } else {
                                results.accept(task, result);
                            }
                        }
                    }));
        }
        // What found no memory beside the others gets all of it.
        again.forEach(series -> points.run(series, Venue.LOCAL, threads, monitor, results));
    }
}
