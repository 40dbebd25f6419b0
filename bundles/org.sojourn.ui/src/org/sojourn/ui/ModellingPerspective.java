package org.sojourn.ui;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.sojourn.ui.start.ExamplesWizard;
import org.sojourn.ui.start.NewModelWizard;
import org.sojourn.ui.start.NewProjectWizard;
import org.sojourn.ui.start.WelcomePage;

/** The workbench's layout for modelling. Other bundles add their views to it. */
public final class ModellingPerspective implements IPerspectiveFactory {
    public static final String ID = "org.sojourn.ui.perspective";

    private static final int WIDTH = 1600;
    private static final int HEIGHT = 1000;
    private static final String RESULTS = "org.sojourn.ui.results";

    @Override
    public void createInitialLayout(IPageLayout layout) {
        // Results get the window's whole width: a list, a table and a chart stand side by side in them.
        IFolderLayout bottom = layout.createFolder("bottom", IPageLayout.BOTTOM, 0.58f, layout.getEditorArea());
        bottom.addView(RESULTS);
        bottom.addView(IPageLayout.ID_PROBLEM_VIEW);
        bottom.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
        bottom.addPlaceholder("org.eclipse.pde.runtime.LogView");
        IFolderLayout left = layout.createFolder("left", IPageLayout.LEFT, 0.17f, layout.getEditorArea());
        left.addView(IPageLayout.ID_PROJECT_EXPLORER);
        left.addView(IPageLayout.ID_OUTLINE);
        Stream.of(
                        RESULTS,
                        IPageLayout.ID_PROBLEM_VIEW,
                        IPageLayout.ID_PROJECT_EXPLORER,
                        IPageLayout.ID_OUTLINE,
                        IPageLayout.ID_PROGRESS_VIEW)
                .forEach(layout::addShowViewShortcut);
        Stream.of(NewModelWizard.ID, NewProjectWizard.ID, ExamplesWizard.ID).forEach(layout::addNewWizardShortcut);
        layout.addActionSet(IDebugUIConstants.LAUNCH_ACTION_SET);
        Display.getCurrent()
                .asyncExec(() -> Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow())
                        .map(IWorkbenchWindow::getActivePage)
                        .filter(page -> page.getEditorReferences().length == 0)
                        .ifPresent(ModellingPerspective::welcome));
    }

    private static void welcome(IWorkbenchPage page) {
        Shell shell = page.getWorkbenchWindow().getShell();
        // Eclipse's first window is too small for text, diagram and results. A user's own Eclipse is left alone.
        if (Platform.getProduct() != null
                && Platform.getProduct().getId().equals("org.sojourn.ui.product")
                && ResourcesPlugin.getWorkspace().getRoot().getProjects().length == 0
                && !shell.getMaximized()) {
            Rectangle screen = shell.getMonitor().getClientArea();
            int width = Math.min(screen.width, WIDTH);
            int height = Math.min(screen.height, HEIGHT);
            shell.setBounds(
                    screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 2, width, height);
        }
        WelcomePage.open(page);
    }
}
