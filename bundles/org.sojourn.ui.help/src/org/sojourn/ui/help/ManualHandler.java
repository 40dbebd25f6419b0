package org.sojourn.ui.help;

import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.PlatformUI;

/** Help > Sojourn Manual. A window that is open stays at its page, unless the parameter {@code page} names one. */
public final class ManualHandler extends AbstractHandler {
    private ManualWindow window;

    @Override
    public Object execute(ExecutionEvent event) {
        Optional<String> page = Optional.ofNullable(event.getParameter("page"));
        if (window == null || window.isClosed()) {
            window = new ManualWindow(
                    PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell());
            window.follow(page.orElse(Manual.INDEX));
        } else {
            page.ifPresent(window::follow);
            window.raise();
        }
        return null;
    }
}
