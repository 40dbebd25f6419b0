package org.sojourn.ui.launch.tabs;

import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTabGroup;
import org.eclipse.debug.ui.CommonTab;
import org.eclipse.debug.ui.ILaunchConfigurationDialog;
import org.sojourn.ui.launch.AnalysisVerb;
import org.sojourn.ui.launch.Verb;

/** The tabs of any analysis. Its extension names the analysis after the class and a colon. */
public class AnalysisTabGroup extends AbstractLaunchConfigurationTabGroup implements IExecutableExtension {
    private Verb verb;

    @Override
    public void setInitializationData(IConfigurationElement element, String property, Object data) {
        verb = verb((String) data);
    }

    /** What is no analysis has a subclass. */
    protected Verb verb(String name) {
        return AnalysisVerb.named(name);
    }

    @Override
    public void createTabs(ILaunchConfigurationDialog dialog, String mode) {
        setTabs(new ModelTab(verb), new OptionsTab(verb), new CommonTab());
    }
}
