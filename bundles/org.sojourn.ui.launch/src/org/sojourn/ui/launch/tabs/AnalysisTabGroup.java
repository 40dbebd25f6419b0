package org.sojourn.ui.launch.tabs;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTabGroup;
import org.eclipse.debug.ui.CommonTab;
import org.eclipse.debug.ui.ILaunchConfigurationDialog;
import org.eclipse.debug.ui.ILaunchConfigurationTab;
import org.sojourn.ui.launch.AnalysisVerb;
import org.sojourn.ui.launch.Verb;

/** The tabs of any analysis. Its extension names the analysis after the class and a colon. */
public class AnalysisTabGroup extends AbstractLaunchConfigurationTabGroup implements IExecutableExtension {
    private Verb verb;
    private OptionsTab options;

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
        List<OptionsTab> ofOptions = OptionsTab.of(verb);
        options = ofOptions.get(0);
        List<ILaunchConfigurationTab> tabs = new ArrayList<>(List.of(new ModelTab(verb)));
        tabs.addAll(ofOptions);
        tabs.add(new CommonTab());
        setTabs(tabs.toArray(ILaunchConfigurationTab[]::new));
    }

    /** A sweep that has not been told what to vary opens where that is asked. */
    @Override
    public void initializeFrom(ILaunchConfiguration configuration) {
        super.initializeFrom(configuration);
        options.comeForwardIfWrong(configuration);
    }
}
