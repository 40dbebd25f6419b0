package org.sojourn.design.text;

import java.util.Locale;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** Tells the user why something was not done. */
public final class Refusals {
    private Refusals() {}

    /** Any thread may call this; the dialog comes when the transaction is over. */
    public static void show(String reason) {
        Display display = PlatformUI.getWorkbench().getDisplay();
        String sentence = reason.matches("(?s)[a-z]+ .*")
                ? reason.substring(0, 1).toUpperCase(Locale.ROOT) + reason.substring(1)
                : reason;
        display.asyncExec(() -> MessageDialog.openWarning(display.getActiveShell(), "Sojourn", sentence));
    }
}
