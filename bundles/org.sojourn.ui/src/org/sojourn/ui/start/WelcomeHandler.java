package org.sojourn.ui.start;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.WorkbenchException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.sojourn.ui.ModellingPerspective;

/** Help > Welcome to Sojourn. It opens the perspective too, which in the user's own Eclipse is not yet open. */
public final class WelcomeHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        try {
            WelcomePage.open(window.getWorkbench().showPerspective(ModellingPerspective.ID, window));
        } catch (WorkbenchException e) {
            throw new ExecutionException("The Sojourn perspective cannot be opened", e);
        }
        return null;
    }
}
