package org.sojourn.ui.start;

import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.eclipse.ui.wizards.newresource.BasicNewProjectResourceWizard;

/** Makes a project with a first model in it. */
public final class NewProjectWizard extends StartWizard implements IExecutableExtension {
    public static final String ID = "org.sojourn.ui.newProject";

    private final WizardNewProjectCreationPage form = new WizardNewProjectCreationPage("project");
    private IConfigurationElement declaration;

    public NewProjectWizard() {
        super("New Sojourn Project");
    }

    @Override
    public void setInitializationData(IConfigurationElement element, String property, Object data) {
        declaration = element;
    }

    @Override
    public void addPages() {
        form.setTitle("Sojourn project");
        form.setDescription("A folder for models, with a first one that runs as it is.");
        addPage(form);
    }

    @Override
    protected void create(IWorkbenchPage page) throws CoreException {
        IProjectDescription description = ResourcesPlugin.getWorkspace().newProjectDescription(form.getProjectName());
        description.setLocationURI(form.useDefaults() ? null : form.getLocationURI());
        form.getProjectHandle().create(description, null);
        BasicNewProjectResourceWizard.updatePerspective(declaration);
        createModel(Projects.ensure(form.getProjectName()).getFile("model.sdes"), Template.of("model.sdes"), page);
    }
}
