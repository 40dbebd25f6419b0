package org.sojourn.ui.launch;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.run.Analyses;

/** The tool bar's buttons: runs the analysis that the command names on the model at hand. */
public final class RunHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        Analysis analysis = Analyses.named(event.getParameter("analysis"));
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        ModelSource.current(window.getActivePage())
                .ifPresentOrElse(
                        source -> Launcher.run(analysis, source, window.getShell()),
                        () -> MessageDialog.openInformation(
                                window.getShell(),
                                LaunchTypes.of(analysis).getName(),
                                "Open a model first, or select its file. There are examples under Help > Welcome to Sojourn."));
        return null;
    }
}
