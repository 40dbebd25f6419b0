package org.sojourn.design.sirius;

import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IFile;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.sojourn.design.text.Refusals;
import org.sojourn.ui.launch.ModelSource;

/** Opens the diagrams of the file at hand, with all that Sirius needs for that. */
public final class OpenDiagramHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        Optional<IFile> file = ModelSource.current(window.getActivePage())
                .flatMap(ModelSource::inWorkspace)
                .filter(each -> "sdes".equals(each.getFileExtension()));
        if (!Sirius.isInstalled()) {
            Refusals.show("This Eclipse has no Sirius. Install Sirius Desktop, or draw in the Diagram view.");
        } else if (file.isEmpty()) {
            Refusals.show("Open an .sdes file of the workspace first, or select it.");
        } else {
            Diagrams.open(file.get());
        }
        return null;
    }
}
