package org.sojourn.ui;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/** Opens users' files. */
public final class ModelEditors {
    private ModelEditors() {}

    /** Opens a file in the graphical editor, if one is installed. */
    public static void openDiagram(Path file) {
        Optional.ofNullable(ResourcesPlugin.getWorkspace().getRoot().getFileForLocation(IPath.fromPath(file)))
                .map(found -> Adapters.adapt(found, DiagramOpener.class))
                .ifPresent(DiagramOpener::open);
    }

    /** @param line counted from 1; 0 for none */
    public static void open(IWorkbenchPage page, Path file, int line) {
        try {
            ITextEditor editor = Adapters.adapt(
                    IDE.openEditorOnFileStore(page, EFS.getLocalFileSystem().getStore(file.toUri())),
                    ITextEditor.class);
            if (editor != null && line > 0) {
                IDocument text = editor.getDocumentProvider().getDocument(editor.getEditorInput());
                IRegion region = text.getLineInformation(Math.min(line, text.getNumberOfLines()) - 1);
                editor.selectAndReveal(region.getOffset(), region.getLength());
            }
        } catch (PartInitException | BadLocationException e) {
            MessageDialog.openError(
                    page.getWorkbenchWindow().getShell(), "Sojourn", "Cannot open " + file + ": " + e.getMessage());
        }
    }
}
