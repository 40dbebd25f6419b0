package org.sojourn.ui.control;

import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.ui.PlatformUI;
import org.sojourn.ui.launch.JobDelegate;

/** Launches a controller. There is one at a time, so that a second click cannot set two against each other. */
public final class ControlDelegate extends JobDelegate {
    @Override
    public void launch(ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
            throws CoreException {
        ControlJob job = new ControlJob(configuration);
        if (!job.becomeLatest()) {
            throw new CoreException(
                    Status.error("A controller is running already. Stop it in the Control view first."));
        }
        start(launch, job, job.run()::isActive, job::cancel);
        PlatformUI.getWorkbench().getDisplay().asyncExec(() -> ControlView.reveal(job));
    }
}
