package org.sojourn.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.model.support.UsageException;
import org.sojourn.solver.numerical.Continuation;
import org.sojourn.solver.numerical.Solve;
import org.sojourn.solver.numerical.space.Skeletons;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.optimization.PointResult;
import org.sojourn.solver.optimization.PointTask;

/** Evaluates points on the threads of this machine. */
final class LocalEvaluator implements PointEvaluator {
    private final ModelFamily family;
    private final Skeletons skeletons = new Skeletons();
    /** Held while the model is read, since EMF's objects serve one thread at a time. */
    private final Semaphore reading = new Semaphore(1);

    LocalEvaluator(ModelFamily family) {
        this.family = family;
    }

    @Override
    public void evaluate(List<Series> work, BiConsumer<PointTask, PointResult> results, Monitor monitor) {
        int threads = family.threads();
        boolean crowded = threads > 1 && work.size() > 1;
        List<Series> again = new ArrayList<>();
        try (Workers workers = new Workers(threads)) {
            workers.forEach(
                    work.size(),
                    index -> run(work.get(index), Math.max(1, threads / work.size()), monitor, (task, result) -> {
                        synchronized (again) {
                            if (crowded
                                    && result.errors().stream()
                                            .anyMatch(error -> error.message().contains(Memory.ADVICE))) {
                                again.add(new Series(List.of(task), false));
                            } else {
                                results.accept(task, result);
                            }
                        }
                    }));
        }
        // What found no memory beside the others gets all of it.
        again.forEach(series -> run(series, threads, monitor, results));
    }

    private void run(Series series, int threads, Monitor monitor, BiConsumer<PointTask, PointResult> results) {
        Continuation continuation = new Continuation(Optional.of(skeletons).filter(shared -> series.alike()));
        for (PointTask task : series.tasks()) {
            if (monitor.isCancelled()) {
                return;
            }
            Analysis named = Analyses.named(task.analysis());
            Analysis analysis = named instanceof Solve ? new Solve(continuation.upTo(task.mostStates())) : named;
            Map<String, String> options = new TreeMap<>(task.options());
            if (analysis.options().contains(Option.THREADS)) {
                options.put(Option.THREADS.name(), Integer.toString(threads));
            }
            PointResult result = run(family.at(analysis, task.settings(), task.measures(), options), monitor);
            // A simulation that is cancelled gives what it has, which is not the point's result.
            if (!monitor.isCancelled()) {
                results.accept(task, result);
            }
        }
    }

    private PointResult run(Request request, Monitor monitor) {
        reading.acquireUninterruptibly();
        try {
            return PointResult.of(request.run(family.document(), monitor::isCancelled, this::withoutTheModel)
                    .report());
        } catch (ModelException e) {
            return PointResult.failed(e.diagnostics());
        } catch (UsageException e) {
            throw e;
        } catch (RuntimeException e) {
            return PointResult.failed(List.of(Diagnostic.error(
                    Location.NOWHERE, "this is a fault in Sojourn; please report it with your model: " + e)));
        } finally {
            reading.release();
        }
    }

    private Report withoutTheModel(Supplier<Report> analysis) {
        reading.release();
        try {
            return analysis.get();
        } finally {
            reading.acquireUninterruptibly();
        }
    }
}
