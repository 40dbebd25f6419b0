package org.sojourn.ui.tests.design;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.emf.common.util.URI;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.sojourn.design.text.ModelResource;
import org.sojourn.design.text.ModelResourceFactory;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Models;
import org.sojourn.ui.start.Projects;

/** A model file in a project of its own, loaded as Sirius loads it. */
final class Workbook {
    private final IWorkbenchPage page =
            PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("drawn models");
    private final IFile file = project.getFile("a model.sdes");
    private final List<ModelResource> loaded = new ArrayList<>();

    IFile file() {
        return file;
    }

    void write(String text) throws CoreException {
        Projects.ensure(project.getName());
        file.write(text.getBytes(StandardCharsets.UTF_8), true, false, false, null);
    }

    String onDisk() throws IOException {
        return Files.readString(file.getLocation().toPath());
    }

    ModelResource load(String text) throws CoreException, IOException {
        write(text);
        ModelResource resource = (ModelResource) new ModelResourceFactory()
                .createResource(URI.createPlatformResourceURI(file.getFullPath().toString(), true));
        resource.load(Map.of());
        loaded.add(resource);
        return resource;
    }

    IDocument openEditor() throws CoreException {
        ITextEditor editor = (ITextEditor) IDE.openEditor(page, file);
        return editor.getDocumentProvider().getDocument(editor.getEditorInput());
    }

    void closeEditorUnsaved() {
        page.closeAllEditors(false);
    }

    static NamedElement named(ModelResource resource, String name) {
        return Models.within(resource.root(), NamedElement.class).stream()
                .filter(each -> name.equals(each.getName()))
                .findFirst()
                .orElseThrow();
    }

    void delete() throws CoreException {
        closeEditorUnsaved();
        loaded.forEach(ModelResource::unload);
        project.delete(true, true, null);
    }
}
