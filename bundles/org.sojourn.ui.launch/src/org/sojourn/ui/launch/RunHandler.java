package org.sojourn.ui.launch;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;

/** The tool bar's buttons: runs the analysis that the command names on the model at hand. */
public class RunHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        Verb verb = verb(event);
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        ModelSource.current(window.getActivePage())
                .ifPresentOrElse(
                        source -> Launcher.run(verb, source, window.getShell()),
                        () -> MessageDialog.openInformation(
                                window.getShell(),
                                LaunchTypes.of(verb).getName(),
                                "Open a model first, or select its file. There are examples under Help > Welcome to Sojourn."));
        return null;
    }

    /** What is no analysis has a subclass. */
    protected Verb verb(ExecutionEvent event) {
        return AnalysisVerb.named(event.getParameter("analysis"));
    }
}
