package org.sojourn.ui.launch;

import java.util.Optional;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.Launch;
import org.sojourn.ui.results.Run;

/** A launch that has a job in place of a process, so that Eclipse's Terminate cancels it. */
final class AnalysisLaunch extends Launch {
    private volatile Optional<Run> run = Optional.empty();

    AnalysisLaunch(ILaunchConfiguration configuration, String mode) {
        super(configuration, mode, null);
    }

    void start(Run started, Job job) {
        run = Optional.of(started);
        job.addJobChangeListener(IJobChangeListener.onDone(event -> fireTerminate()));
        job.schedule();
    }

    /** Eclipse drops a launch that has no children. */
    @Override
    public boolean hasChildren() {
        return run.isPresent();
    }

    @Override
    public boolean canTerminate() {
        return run.filter(Run::isRunning).isPresent();
    }

    @Override
    public boolean isTerminated() {
        return run.isPresent() && !canTerminate();
    }

    @Override
    public void terminate() {
        run.ifPresent(Run::cancel);
    }
}
