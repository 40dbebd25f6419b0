package org.sojourn.ui.launch.tabs;

import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTabGroup;
import org.eclipse.debug.ui.CommonTab;
import org.eclipse.debug.ui.ILaunchConfigurationDialog;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.run.Analyses;

/** The tabs of any analysis. Its extension names the analysis after the class and a colon. */
public final class AnalysisTabGroup extends AbstractLaunchConfigurationTabGroup implements IExecutableExtension {
    private Analysis analysis;

    @Override
    public void setInitializationData(IConfigurationElement element, String property, Object data) {
        analysis = Analyses.named((String) data);
    }

    @Override
    public void createTabs(ILaunchConfigurationDialog dialog, String mode) {
        setTabs(new ModelTab(analysis), new OptionsTab(analysis), new CommonTab());
    }
}
