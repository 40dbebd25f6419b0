package org.sojourn.ui.tests.launch;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.ui.launch.AnalysisVerb;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.LaunchTypes;
import org.sojourn.ui.launch.Launcher;
import org.sojourn.ui.launch.ModelSource;
import org.sojourn.ui.launch.results.ResultsView;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Run;

/** A project to launch in, and ways to look at the workbench as a user does. */
public final class Bench {
    static final String QUEUE = """
            net Queue {
              param K: int = 3;
              param lambda = 0.5;
              place Waiting capacity K;
              transition arrive: -> Waiting after exponential(rate = lambda);
              transition serve: Waiting -> after exponential(rate = 1);
              measure full = P{#Waiting == K};
            }
            """;

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private Bench() {}

    /** The probability that an M/M/1/K queue is full. */
    static double full(int room, double load) {
        return Math.pow(load, room) * (1 - load) / (1 - Math.pow(load, room + 1));
    }

    static IWorkbenchPage page() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    }

    static IProject project() throws CoreException {
        IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("runs & results");
        if (!project.exists()) {
            project.create(null);
            project.open(null);
        }
        return project;
    }

    static IFile file(String name, String text) throws CoreException {
        IFile file = project().getFile(name);
        file.create(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), true, null);
        return file;
    }

    static void clear() throws CoreException {
        page().closeAllEditors(false);
        ResultStore.INSTANCE.runs().forEach(ResultStore.INSTANCE::remove);
        for (ILaunchConfiguration configuration : LaunchTypes.manager().getLaunchConfigurations()) {
            configuration.delete();
        }
        project().delete(true, true, null);
    }

    static ILaunchConfigurationWorkingCopy configuration(
            String analysis, IFile file, Map<String, String> parameters, Map<String, String> options)
            throws CoreException {
        ILaunchConfigurationWorkingCopy configuration = Launcher.configuration(
                        AnalysisVerb.named(analysis), ModelSource.of(file).orElseThrow(), Optional.empty())
                .getWorkingCopy();
        LaunchSettings.put(configuration, LaunchSettings.PARAMETERS, parameters);
        LaunchSettings.put(configuration, LaunchSettings.OPTIONS, options);
        return configuration;
    }

    static Run start(ILaunchConfiguration configuration) throws CoreException {
        configuration.launch(ILaunchManager.RUN_MODE, null);
        return ResultStore.INSTANCE.runs().get(0);
    }

    /** Waits for its end, and for the Results view to show it. */
    static Run finish(Run run) throws CoreException {
        await(() -> !run.isRunning());
        results().select(List.of(run));
        return run;
    }

    static Run run(String analysis, IFile file, Map<String, String> parameters, Map<String, String> options)
            throws CoreException {
        return finish(start(configuration(analysis, file, parameters, options).doSave()));
    }

    static Estimate first(Run run) {
        return run.outcome()
                .findings()
                .orElseThrow(() -> new AssertionError(run.outcome()))
                .report()
                .estimates()
                .get(0);
    }

    static ResultsView results() throws CoreException {
        return (ResultsView) page().showView(ResultsView.ID);
    }

    public static void await(BooleanSupplier condition) {
        Display display = Display.getCurrent();
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (display.readAndDispatch() || !condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < end, "gave up waiting");
            if (!display.readAndDispatch()) {
                display.timerExec(20, () -> {});
                display.sleep();
            }
        }
    }

    static <T> List<T> widgets(Control root, Class<T> kind) {
        Stream<T> below = root instanceof Composite parent
                ? Stream.of(parent.getChildren()).flatMap(child -> widgets(child, kind).stream())
                : Stream.empty();
        return Stream.concat(Stream.of(root).filter(kind::isInstance).map(kind::cast), below)
                .toList();
    }

    private static Shell window() {
        return page().getWorkbenchWindow().getShell();
    }

    /** The rows of the table in the window whose first column has this title. */
    static List<List<String>> rows(String firstColumn) {
        Table table = widgets(window(), Table.class).stream()
                .filter(each ->
                        each.getColumnCount() > 0 && each.getColumn(0).getText().equals(firstColumn))
                .findFirst()
                .orElseThrow();
        return Stream.of(table.getItems())
                .map(item -> IntStream.range(0, table.getColumnCount())
                        .mapToObj(item::getText)
                        .toList())
                .toList();
    }

    /** The messages that can be seen in the window. */
    static String messages() {
        return widgets(window(), StyledText.class).stream()
                .filter(text -> text.isVisible() && !text.getEditable())
                .map(StyledText::getText)
                .collect(Collectors.joining("\n"));
    }

    static String texts() {
        return widgets(window(), Text.class).stream().map(Text::getText).collect(Collectors.joining("\n"));
    }

    static List<String> tabs() {
        return widgets(window(), CTabFolder.class).stream()
                .flatMap(folder -> Stream.of(folder.getItems()))
                .map(CTabItem::getText)
                .toList();
    }
}
