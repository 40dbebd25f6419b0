package org.sojourn.ui.diagram;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.diagnostic.Severity;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Limits;

/** Work in a background job, of which only the latest counts. It is started, and its outcome is taken, in the UI thread. */
final class Errand {
    private final String name;
    private final Control owner;
    private final boolean shown;
    private Optional<Job> current = Optional.empty();

    /** @param shown whether the job appears in the Progress view, where it can be cancelled */
    Errand(String name, Control owner, boolean shown) {
        this.name = name;
        this.owner = owner;
        this.shown = shown;
        owner.addDisposeListener(event -> cancel());
    }

    /** @param failed is told in the user's terms why there is no result */
    <T> void start(long delayMillis, Function<Monitor, T> work, Consumer<T> done, Consumer<String> failed) {
        cancel();
        Display display = owner.getDisplay();
        AtomicReference<Runnable> outcome = new AtomicReference<>(() -> failed.accept("cancelled"));
        Job job = Job.create(name, progress -> {
            progress.beginTask(name, IProgressMonitor.UNKNOWN);
            try {
                T result = Limits.guard(Location.NOWHERE, () -> work.apply(monitor(progress)));
                outcome.set(() -> done.accept(result));
            } catch (CancellationException e) {
                return Status.CANCEL_STATUS;
            } catch (ModelException | UsageException e) {
                outcome.set(() -> failed.accept(reason(e)));
            } catch (RuntimeException e) {
                ILog.of(Errand.class).error(name + " failed", e);
                outcome.set(() -> failed.accept("this is a fault in Sojourn; the Error Log has the details"));
            }
            return Status.OK_STATUS;
        });
        job.addJobChangeListener(IJobChangeListener.onDone(event -> {
            if (!display.isDisposed()) {
                display.asyncExec(() -> finish(job, outcome.get()));
            }
        }));
        job.setSystem(!shown);
        current = Optional.of(job);
        job.schedule(delayMillis);
    }

    private static Monitor monitor(IProgressMonitor progress) {
        return new Monitor() {
            @Override
            public boolean isCancelled() {
                return progress.isCanceled();
            }

            @Override
            public void progress(String activity, double done) {
                progress.subTask(activity);
            }
        };
    }

    private void finish(Job job, Runnable outcome) {
        if (current.equals(Optional.of(job))) {
            current = Optional.empty();
            outcome.run();
        }
    }

    /** Nothing more is heard of the work. */
    void cancel() {
        current.ifPresent(Job::cancel);
        current = Optional.empty();
    }

    boolean isRunning() {
        return current.isPresent();
    }

    /** The first error, without the file's name. */
    static String reason(RuntimeException failure) {
        Stream<Diagnostic> diagnostics =
                failure instanceof ModelException wrong ? wrong.diagnostics().stream() : Stream.empty();
        return diagnostics
                .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
                .map(error -> (error.location().line() > 0
                                ? "line " + error.location().line() + ": "
                                : "")
                        + error.message())
                .findFirst()
                .orElse(failure.getMessage());
    }
}
