package org.sojourn.ui.start;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;

/** Makes projects and files for the user. Nothing that exists is overwritten. */
public final class Projects {
    private Projects() {}

    /** The project of that name, made or opened if need be. */
    public static IProject ensure(String name) throws CoreException {
        IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject(name);
        if (!project.exists()) {
            project.create(null);
        }
        project.open(null);
        if (project.getDefaultCharset(false) == null) {
            project.setDefaultCharset(StandardCharsets.UTF_8.name(), null);
        }
        return project;
    }

    public static IFile ensure(IFile file, byte[] content) throws CoreException {
        file.refreshLocal(IResource.DEPTH_ZERO, null);
        if (!file.exists()) {
            ensure(file.getParent());
            file.create(new ByteArrayInputStream(content), false, null);
        }
        return file;
    }

    private static void ensure(IContainer container) throws CoreException {
        if (container instanceof IFolder folder && !folder.exists()) {
            ensure(folder.getParent());
            folder.create(true, true, null);
        }
    }

    public static void show(IFile file, IWorkbenchPage page) throws CoreException {
        BasicNewResourceWizard.selectAndReveal(file, page.getWorkbenchWindow());
        IDE.openEditor(page, file);
    }

    public static void report(CoreException failure, Shell shell) {
        ErrorDialog.openError(shell, "Sojourn", "The files could not be created.", failure.getStatus());
    }
}
