package org.sojourn.ui.editor;

import java.util.Locale;
import org.eclipse.core.runtime.ILog;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Keeps the models of the workspace checked for as long as the bundle runs. */
public final class EditorPlugin implements BundleActivator {
    public static final String ID = "org.sojourn.ui.editor";

    private Watcher watcher;

    @Override
    public void start(BundleContext context) {
        watcher = new Watcher();
        watcher.start();
    }

    @Override
    public void stop(BundleContext context) throws InterruptedException {
        watcher.stop();
    }

    static void log(String message, Throwable cause) {
        ILog.of(EditorPlugin.class).error(message, cause);
    }

    static boolean isModel(String fileName) {
        return fileName != null && fileName.toLowerCase(Locale.ROOT).endsWith(".sdes");
    }
}
