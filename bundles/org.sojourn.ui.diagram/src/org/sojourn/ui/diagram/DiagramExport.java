package org.sojourn.ui.diagram;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.picture.Palette;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Svg;
import org.sojourn.run.Document;
import org.sojourn.ui.paint.Painter;

/** Saves a diagram as SVG or PNG, in the light palette that suits a page. */
public final class DiagramExport {
    private static final double PNG_SCALE = 2;

    private DiagramExport() {}

    /** Asks where to, starting beside the model. */
    static void ask(Picture picture, Document document, String ending, Shell shell) {
        FileDialog dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Export the diagram");
        dialog.setFilterPath(String.valueOf(document.file().toAbsolutePath().getParent()));
        dialog.setFileName(document.file().getFileName().toString().replaceFirst("\\.[^.]*$", "") + ending);
        dialog.setFilterExtensions(new String[] {"*" + ending});
        dialog.setOverwrite(true);
        String chosen = dialog.open();
        if (chosen != null) {
            try {
                Path file = Path.of(chosen);
                document.refuseAsOutput(file);
                write(picture, file, ending, shell.getDisplay());
                for (IFile shown : ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri())) {
                    shown.refreshLocal(IResource.DEPTH_ZERO, null);
                }
            } catch (ModelException | IllegalArgumentException | CoreException e) {
                MessageDialog.openError(shell, dialog.getText(), e.getMessage());
            }
        }
    }

    /**
     * @param ending {@code .svg} or {@code .png}
     * @throws ModelException if the file cannot be written
     */
    public static void write(Picture picture, Path file, String ending, Display display) {
        if (ending.equals(".svg")) {
            TextFile.write(file, Svg.of(picture, Palette.LIGHT));
            return;
        }
        try {
            Files.write(file, Painter.png(display, picture, Palette.LIGHT, PNG_SCALE));
        } catch (IOException e) {
            throw TextFile.cannotWrite(file, e);
        }
    }
}
