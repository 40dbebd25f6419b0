package org.sojourn.delivery.probe;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProduct;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/**
 * Stands in for the user of an installed workbench, and knows the platform only. It launches {@code 1.launch}, {@code
 * 2.launch} and so on in the project {@code models}, writes what it sees to {@code seen.txt} there, and exits.
 */
public final class Probe implements IStartup {
    @Override
    public void earlyStartup() {
        IWorkbench workbench = PlatformUI.getWorkbench();
        Display display = workbench.getDisplay();
        try {
            IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("models");
            project.create(null);
            project.open(null);
            Set<String> lines = new LinkedHashSet<>();
            for (int number = 1; project.getFile(number + ".launch").exists(); number++) {
                launch(project.getFile(number + ".launch"), workbench, lines);
            }
            lines.add("product "
                    + Optional.ofNullable(Platform.getProduct())
                            .map(IProduct::getName)
                            .orElse("none"));
            lines.add("manual " + display.syncCall(() -> readTutorial(workbench)));
            Stream.of(FrameworkUtil.getBundle(Probe.class).getBundleContext().getBundles())
                    .filter(bundle -> bundle.getState() == Bundle.INSTALLED)
                    .forEach(bundle -> lines.add("unresolved " + bundle.getSymbolicName()));
            Files.write(project.getFile("seen.txt").getLocation().toPath(), lines);
        } catch (CoreException | CommandException | IOException | InterruptedException e) {
            ILog.get().error("The probe failed", e);
        } finally {
            display.asyncExec(workbench::close);
        }
    }

    private static void launch(IFile file, IWorkbench workbench, Set<String> seen)
            throws CoreException, InterruptedException {
        ILaunch launch = DebugPlugin.getDefault()
                .getLaunchManager()
                .getLaunchConfiguration(file)
                .launch(ILaunchManager.RUN_MODE, null);
        while (!launch.isTerminated()) {
            Thread.sleep(100);
        }
        // The view follows the run a moment later.
        int before = seen.size();
        for (int look = 0; look < 300 && seen.size() == before; look++) {
            Thread.sleep(100);
            seen.addAll(workbench
                    .getDisplay()
                    .syncCall(() ->
                            rows(workbench.getWorkbenchWindows()[0].getShell()).toList()));
        }
    }

    private static String readTutorial(IWorkbench workbench) throws CommandException {
        Command manual = workbench.getService(ICommandService.class).getCommand("org.sojourn.ui.manual");
        workbench
                .getService(IHandlerService.class)
                .executeCommand(ParameterizedCommand.generateCommand(manual, Map.of("page", "tutorial.md")), null);
        return Stream.of(workbench.getDisplay().getShells())
                .filter(shell -> shell.getText().equals("Sojourn Manual"))
                .flatMap(shell -> Stream.of(shell.getChildren()))
                .filter(StyledText.class::isInstance)
                .map(StyledText.class::cast)
                .map(page -> page.getLine(0) + (page.getText().contains("\uFFFC") ? ", with images" : ""))
                .findFirst()
                .orElse("none");
    }

    private static Stream<String> rows(Control control) {
        if (control instanceof StyledText text && text.getText().startsWith("Error")) {
            return Stream.of(text.getText());
        }
        if (control instanceof Table table
                && table.getColumnCount() > 1
                && table.getColumn(0).getText().equals("measure")) {
            return Stream.of(table.getItems()).map(row -> row.getText(0) + " " + row.getText(1));
        }
        return control instanceof Composite parent
                ? Stream.of(parent.getChildren()).flatMap(Probe::rows)
                : Stream.empty();
    }
}
