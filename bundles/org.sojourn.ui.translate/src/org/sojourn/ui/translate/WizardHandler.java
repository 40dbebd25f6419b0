package org.sojourn.ui.translate;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;

/** Opens a wizard on the selection. Eclipse's own commands for that replace a menu's label by the wizard's name. */
public abstract class WizardHandler extends AbstractHandler {
    abstract IWorkbenchWizard wizard();

    @Override
    public Object execute(ExecutionEvent event) {
        IWorkbenchWizard wizard = wizard();
        wizard.init(PlatformUI.getWorkbench(), HandlerUtil.getCurrentStructuredSelection(event));
        new WizardDialog(HandlerUtil.getActiveShell(event), wizard).open();
        return null;
    }

    public static final class Import extends WizardHandler {
        @Override
        IWorkbenchWizard wizard() {
            return new ImportWizard();
        }
    }

    public static final class Export extends WizardHandler {
        @Override
        IWorkbenchWizard wizard() {
            return new ExportWizard();
        }
    }
}
