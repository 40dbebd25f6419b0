package org.sojourn.run;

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
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Report;
import org.sojourn.model.support.UsageException;
import org.sojourn.solver.numerical.Continuation;
import org.sojourn.solver.numerical.Solve;
import org.sojourn.solver.numerical.space.Skeletons;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.optimization.PointResult;
import org.sojourn.solver.optimization.PointTask;

/** Runs analyses at points of a model, with the settings and measures of a request. Several threads may use it at once. */
public final class Points {
    private final Document document;
    private final Request request;
    private final Skeletons skeletons = new Skeletons();
    /** Held while the model is read, since EMF's objects serve one thread at a time. */
    private final Semaphore reading = new Semaphore(1);

    public Points(Document document, Request request) {
        this.document = document;
        this.request = request;
    }

    /** Once cancelled, it gives no further result. */
    public void run(
            PointEvaluator.Series series,
            Venue venue,
            int threads,
            Monitor monitor,
            BiConsumer<PointTask, PointResult> results) {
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
            PointResult result = run(
                    new ModelFamily(document, request, venue, threads)
                            .at(analysis, task.settings(), task.measures(), options),
                    venue,
                    monitor);
            // A simulation that is cancelled gives what it has, which is not the point's result.
            if (!monitor.isCancelled()) {
                results.accept(task, result);
            }
        }
    }

    private PointResult run(Request point, Venue venue, Monitor monitor) {
        reading.acquireUninterruptibly();
        try {
            return PointResult.of(point.run(document, venue, monitor::isCancelled, this::withoutTheModel)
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
