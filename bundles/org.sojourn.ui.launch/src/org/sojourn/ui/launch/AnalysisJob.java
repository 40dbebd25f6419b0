package org.sojourn.ui.launch;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Report;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Convergence;
import org.sojourn.run.Document;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;
import org.sojourn.ui.Buffers;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Run;
import org.sojourn.ui.results.Run.Outcome;
import org.sojourn.ui.results.Run.Stage;

/**
 * Runs an analysis on a thread of its own and watches it. However busy that thread is, the job ends soon after Cancel.
 */
final class AnalysisJob extends Job implements Monitor {
    private static final long POLL_MILLIS = 50;
    /** How long a cancelled analysis is given to hand in what it has. */
    private static final Duration GRACE = Duration.ofMillis(600);

    private static final int TICKS = 1000;

    private final Run run;
    private final Checked<String> text;
    private final List<Diagnostic> aboutFile = new CopyOnWriteArrayList<>();
    private final long start = System.nanoTime();
    private volatile String model = "";
    private volatile String activity = "reading the model";
    private volatile double done = Double.NaN;
    private volatile Optional<Findings> interim = Optional.empty();
    private volatile Convergence convergence = Convergence.NONE;
    private volatile boolean outOfMemory;

    AnalysisJob(Run run, Checked<String> text) {
        super(run.name());
        this.run = run;
        this.text = text;
        addJobChangeListener(IJobChangeListener.onDone(event -> {
            // A job that is cancelled while it waits never runs.
            if (run.isRunning()) {
                ResultStore.INSTANCE.update(run, outcome(Stage.CANCELLED, interim, List.of()));
            }
        }));
    }

    @Override
    public boolean belongsTo(Object family) {
        return family == ResultStore.INSTANCE;
    }

    @Override
    protected void canceling() {
        run.cancel();
    }

    @Override
    protected IStatus run(IProgressMonitor progress) {
        FutureTask<Findings> work = new FutureTask<>(this::analyse);
        DeepStack.newThread(work).start();
        Outcome outcome;
        try {
            watch(work, progress);
            outcome = work.isDone() ? finished(DeepStack.await(work)) : stopped();
        } catch (CancellationException e) {
            outcome = stopped();
        } catch (ModelException e) {
            outcome = outcome(Stage.FAILED, Optional.empty(), e.diagnostics());
        } catch (UsageException e) {
            outcome = failed(e.getMessage());
        } catch (OutOfMemoryError e) {
            outOfMemory = true;
            outcome = stopped();
        } catch (RuntimeException | LinkageError e) {
            ILog.get().error("The run of " + run.name() + " failed", e);
            outcome = failed("this is a fault in Sojourn; please report it with your model and the Error Log: " + e);
        }
        ResultStore.INSTANCE.update(run, outcome);
        return outcome.stage() == Stage.CANCELLED ? Status.CANCEL_STATUS : Status.OK_STATUS;
    }

    private Findings analyse() {
        Document document = Buffers.parse(text.orThrow(), run.file());
        aboutFile.addAll(text.diagnostics());
        aboutFile.addAll(document.diagnostics());
        model = document.model(run.request().model()).getName();
        activity = "compiling the model";
        checkCancelled();
        return run.request().run(document, this);
    }

    private void watch(FutureTask<Findings> work, IProgressMonitor progress) {
        HeapReserve reserve = new HeapReserve();
        Duration deadline = Duration.ZERO;
        int ticks = -1;
        while (!work.isDone()
                && (!isCancelled() || deadline.isZero() || elapsed().compareTo(deadline) < 0)) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            if (progress.isCanceled()) {
                // A monitor can be cancelled without its job.
                run.cancel();
            }
            outOfMemory = outOfMemory || reserve.isExhausted();
            if (isCancelled() && deadline.isZero()) {
                deadline = elapsed().plus(GRACE);
            }
            if (ticks < 0 && !Double.isNaN(done)) {
                progress.beginTask("", TICKS);
                ticks = 0;
            }
            int reached = (int) (done * TICKS);
            if (ticks >= 0 && reached > ticks) {
                progress.worked(reached - ticks);
                ticks = reached;
            }
            progress.subTask(activity);
            ResultStore.INSTANCE.update(run, outcome(Stage.RUNNING, interim, List.of()));
        }
    }

    private Outcome finished(Findings findings) {
        if (outOfMemory) {
            return stopped();
        } else if (!convergence.samples().isEmpty()) {
            convergence = convergence.with(findings.report());
        }
        return outcome(
                run.isCancelled() ? Stage.CANCELLED : Stage.DONE,
                Optional.of(findings),
                findings.report().diagnostics());
    }

    private Outcome stopped() {
        return outOfMemory
                ? failed("this needs more than the memory of " + Memory.limit() + "; " + Memory.ADVICE)
                : outcome(Stage.CANCELLED, interim, List.of());
    }

    private Outcome failed(String message) {
        return outcome(Stage.FAILED, Optional.empty(), List.of(Diagnostic.error(Location.NOWHERE, message)));
    }

    private Outcome outcome(Stage stage, Optional<Findings> findings, List<Diagnostic> diagnostics) {
        String share = Double.isNaN(done) ? "" : " (" + (int) (100 * Math.min(1, done)) + "%)";
        return new Outcome(
                stage,
                activity + share,
                elapsed(),
                findings,
                convergence,
                Stream.concat(diagnostics.stream(), aboutFile.stream()).toList());
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    @Override
    public boolean isCancelled() {
        return run.isCancelled() || outOfMemory;
    }

    @Override
    public void progress(String now, double share) {
        activity = now;
        done = share;
    }

    @Override
    public synchronized void interim(Report report) {
        Request request = run.request();
        interim = Optional.of(new Findings(
                run.file().toString(),
                model,
                request.analysis().name(),
                new LinkedHashMap<>(request.settings()),
                request.options(),
                report));
        convergence = convergence.with(report);
    }
}
