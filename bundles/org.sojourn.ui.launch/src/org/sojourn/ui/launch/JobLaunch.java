package org.sojourn.ui.launch;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.Launch;

/** A launch that has a job in place of a process, so that Eclipse's Terminate cancels it. */
final class JobLaunch extends Launch {
    private record Work(BooleanSupplier running, Runnable cancel) {}

    private volatile Optional<Work> work = Optional.empty();

    JobLaunch(ILaunchConfiguration configuration, String mode) {
        super(configuration, mode, null);
    }

    void start(Job job, BooleanSupplier running, Runnable cancel) {
        work = Optional.of(new Work(running, cancel));
        job.addJobChangeListener(IJobChangeListener.onDone(event -> fireTerminate()));
        // It was registered while it had nothing to terminate.
        fireChanged();
        job.schedule();
    }

    /** Eclipse drops a launch that has no children. */
    @Override
    public boolean hasChildren() {
        return work.isPresent();
    }

    @Override
    public boolean canTerminate() {
        return work.filter(started -> started.running().getAsBoolean()).isPresent();
    }

    @Override
    public boolean isTerminated() {
        return work.isPresent() && !canTerminate();
    }

    @Override
    public void terminate() {
        work.ifPresent(started -> started.cancel().run());
    }
}
