package org.sojourn.ui.translate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.sojourn.run.Conversion;
import org.sojourn.ui.launch.ModelSource;

/** Translates the model at hand into the form that the command names; a Petri net if it names none. */
public final class TranslateHandler extends AbstractHandler {
    static final String TITLE = "Translate";

    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        Conversion form =
                TranslationTask.form(Objects.requireNonNullElse(event.getParameter("form"), Conversion.NET.word()));
        ModelSource.current(window.getActivePage())
                .ifPresentOrElse(
                        source -> start(new TranslationTask(source, Optional.empty(), form, ""), window.getShell()),
                        () -> MessageDialog.openInformation(
                                window.getShell(), TITLE, "Open a model first, or select its file."));
        return null;
    }

    private static void start(TranslationTask task, Shell shell) {
        Optional<Path> existing = task.target().filter(Files::exists);
        if (existing.isPresent()
                && !MessageDialog.openConfirm(
                        shell, TITLE, "Replace " + existing.get().getFileName() + "?")) {
            return;
        }
        Display display = shell.getDisplay();
        Job.create("Translating " + task.source().shortName(), (ICoreRunnable) monitor -> {
                    try {
                        task.run();
                    } catch (CoreException e) {
                        display.asyncExec(
                                () -> MessageDialog.openError(display.getActiveShell(), TITLE, e.getMessage()));
                    }
                })
                .schedule();
    }
}
