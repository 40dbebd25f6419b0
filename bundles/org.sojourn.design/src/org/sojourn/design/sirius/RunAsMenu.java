package org.sojourn.design.sirius;

import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.actions.ContextualLaunchAction;

/** Run As, under an id of its own, since GMF takes the platform's out of a diagram's context menu. */
public final class RunAsMenu extends ContextualLaunchAction {
    public RunAsMenu() {
        super(ILaunchManager.RUN_MODE);
    }
}
