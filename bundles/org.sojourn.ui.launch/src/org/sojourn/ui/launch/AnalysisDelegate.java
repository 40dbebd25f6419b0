package org.sojourn.ui.launch;

import java.nio.file.Path;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Checked;
import org.sojourn.ui.launch.results.ResultsView;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Run;

/** Launches the configurations of every analysis. */
public final class AnalysisDelegate extends JobDelegate {
    @Override
    public void launch(ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
            throws CoreException {
        LaunchSettings settings = LaunchSettings.of(configuration);
        Path file = settings.source().location().orElse(Path.of(""));
        Checked<String> text;
        try {
            settings.spreadsheet(file);
            text = settings.source().text();
        } catch (ModelException e) {
            text = new Checked<>("", e.diagnostics());
        }
        Run run = new Run(configuration.getName(), file, text.value(), settings.resolved(file));
        ResultStore.INSTANCE.add(run);
        AnalysisJob job = new AnalysisJob(run, text);
        job.addJobChangeListener(IJobChangeListener.onDone(event -> settings.source()
                .inWorkspace()
                .filter(model -> run.request().analysis().options().stream()
                        .anyMatch(option -> LaunchSettings.namesFile(option)
                                && run.request().options().containsKey(option.name())))
                .ifPresent(model -> refresh(model.getProject()))));
        start(launch, job, run::isRunning, run::cancel);
        ResultsView.reveal(run);
    }

    /** Makes the files that were written behind the workspace's back appear in it. */
    public static void refresh(IResource resource) {
        Job.createSystem("Refreshing " + resource.getName(), (ICoreRunnable)
                        monitor -> resource.refreshLocal(IResource.DEPTH_INFINITE, monitor))
                .schedule();
    }
}
