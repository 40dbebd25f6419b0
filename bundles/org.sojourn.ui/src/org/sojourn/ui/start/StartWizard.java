package org.sojourn.ui.start;

import java.nio.charset.StandardCharsets;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.sojourn.ui.Icons;

/** A wizard of one page that ends with a model open in the editor. */
abstract class StartWizard extends Wizard implements INewWizard {
    protected IStructuredSelection selection = StructuredSelection.EMPTY;
    private IWorkbench workbench;

    StartWizard(String title) {
        setWindowTitle(title);
        setDefaultPageImageDescriptor(Icons.named("wizard"));
    }

    protected abstract void create(IWorkbenchPage page) throws CoreException;

    @Override
    public final void init(IWorkbench owner, IStructuredSelection selected) {
        workbench = owner;
        selection = selected;
    }

    @Override
    public final boolean performFinish() {
        try {
            IWorkbenchWindow window = workbench.getActiveWorkbenchWindow();
            create(window.getActivePage());
            return true;
        } catch (CoreException e) {
            Projects.report(e, getShell());
            return false;
        }
    }

    protected static void createModel(IFile file, String text, IWorkbenchPage page) throws CoreException {
        Projects.show(Projects.ensure(file, text.getBytes(StandardCharsets.UTF_8)), page);
    }
}
