package org.sojourn.ui.launch;

import java.util.function.BooleanSupplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;

/** Launches a job on the text in the editor, so nothing is saved or built first. */
public abstract class JobDelegate extends LaunchConfigurationDelegate {
    @Override
    public final ILaunch getLaunch(ILaunchConfiguration configuration, String mode) {
        return new JobLaunch(configuration, mode);
    }

    @Override
    public final boolean preLaunchCheck(ILaunchConfiguration configuration, String mode, IProgressMonitor monitor) {
        return true;
    }

    @Override
    public final boolean buildForLaunch(ILaunchConfiguration configuration, String mode, IProgressMonitor monitor) {
        return false;
    }

    /** @param cancel what Eclipse's Terminate does */
    protected static void start(ILaunch launch, Job job, BooleanSupplier running, Runnable cancel) {
        ((JobLaunch) launch).start(job, running, cancel);
    }
}
