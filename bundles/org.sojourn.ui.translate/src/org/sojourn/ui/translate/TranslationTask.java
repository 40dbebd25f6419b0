package org.sojourn.ui.translate;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.ui.ModelEditors;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.ModelSource;

/**
 * Writes a model in another form, beside its file.
 *
 * @param model empty for all that the file holds
 * @param output a file name; empty for one made from the model's
 */
public record TranslationTask(ModelSource source, Optional<String> model, Conversion form, String output) {
    /** These keys are in users' {@code .launch} files. */
    public static final String FORM = "org.sojourn.form";

    public static final String OUTPUT = "org.sojourn.output";

    static TranslationTask of(ILaunchConfiguration configuration) throws CoreException {
        return new TranslationTask(
                new ModelSource(configuration.getAttribute(LaunchSettings.FILE, "")),
                Optional.of(configuration.getAttribute(LaunchSettings.MODEL, ""))
                        .filter(name -> !name.isEmpty()),
                form(configuration.getAttribute(FORM, Conversion.NET.word())),
                configuration.getAttribute(OUTPUT, ""));
    }

    static Conversion form(String word) {
        return Conversion.choose(Optional.of(word), Optional.empty());
    }

    /** Empty if the model's file does not exist. */
    Optional<Path> target() {

        return source.location()
                .map(file -> file.resolveSibling(output.isEmpty() ? form.fileName(source.shortName()) : output));
    }

    /** Replaces the target, whose old text stays in the local history, and opens it. Any thread may call this. */
    void run() throws CoreException {
        try {
            Document document = source.read();
            Path target = target().orElseThrow();
            document.refuseAsOutput(target);
            Checked<String> written = form.convert(document, model);
            write(target, written.value());
            PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
                IWorkbenchWindow[] windows = PlatformUI.getWorkbench().getWorkbenchWindows();
                IWorkbenchWindow active = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
                IWorkbenchPage page = (active == null ? windows[0] : active).getActivePage();
                boolean fromDiagram = page.getActiveEditor() != null
                        && Adapters.adapt(page.getActiveEditor().getEditorInput(), ModelSource.class) != null;
                ModelEditors.open(page, target, 0);
                if (fromDiagram) {
                    ModelEditors.openDiagram(target);
                }
                if (!written.diagnostics().isEmpty()) {
                    MessageDialog.openWarning(null, TranslateHandler.TITLE, FindingsText.of(written.diagnostics()));
                }
            });
        } catch (ModelException | UsageException | InvalidPathException e) {
            throw new CoreException(Status.error(e.getMessage()));
        }
    }

    static void write(Path target, String text) throws CoreException {
        IFile file = ResourcesPlugin.getWorkspace().getRoot().getFileForLocation(IPath.fromPath(target));
        if (file == null) {
            TextFile.write(target, text);
        } else {
            file.refreshLocal(IResource.DEPTH_ZERO, null);
            file.write(text.getBytes(StandardCharsets.UTF_8), true, false, true, null);
        }
    }
}
