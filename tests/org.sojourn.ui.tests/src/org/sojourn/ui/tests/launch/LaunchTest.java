package org.sojourn.ui.tests.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.ILaunchConfigurationTab;
import org.eclipse.debug.ui.ILaunchConfigurationTabGroup;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.run.Analyses;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.LaunchTypes;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Run;

class LaunchTest {
    /** Without these, a shortcut opens the dialog. */
    private static final Map<String, Map<String, String>> NEEDED =
            Map.of("sweep", Map.of("vary", "K=1..3"), "optimize", Map.of("vary", "K=1..3", "minimize", "K"));

    private final List<IStatus> logged = new CopyOnWriteArrayList<>();
    private final ILogListener listener = (status, bundle) -> logged.add(status);
    private IFile queue;

    @BeforeEach
    void createModel() throws CoreException {
        queue = Bench.file("queue.sdes", Bench.QUEUE);
        Platform.addLogListener(listener);
    }

    @AfterEach
    void nothingIsLogged() throws CoreException {
        Platform.removeLogListener(listener);
        Bench.clear();
        assertEquals(List.of(), logged);
    }

    @Test
    void theToolBarSolvesTheModelInTheEditorAndKeepsOneConfiguration() throws Exception {
        IDE.openEditor(Bench.page(), queue);
        IWorkbenchWindow window = Bench.page().getWorkbenchWindow();
        ParameterizedCommand solve =
                window.getService(ICommandService.class).deserialize("org.sojourn.ui.launch.run(analysis=solve)");
        for (int count : new int[] {1, 2}) {
            window.getService(IHandlerService.class).executeCommand(solve, null);
            Bench.await(() -> ResultStore.INSTANCE.runs().size() == count);
            assertEquals(
                    Bench.full(3, 0.5),
                    Bench.first(Bench.finish(ResultStore.INSTANCE.runs().get(0)))
                            .value(),
                    1e-12);
        }
        assertEquals(1, LaunchTypes.manager().getLaunchConfigurations().length);
        assertEquals(
                ResultStore.INSTANCE.runs().get(0),
                ResultStore.INSTANCE
                        .latest(queue.getLocation().toPath(), "Queue")
                        .orElseThrow());
    }

    @Test
    void aSharedFileIsLaunched() throws CoreException {
        IFile shared = Bench.file("shared.launch", """
                <?xml version="1.0" encoding="UTF-8" standalone="no"?>
                <launchConfiguration type="org.sojourn.launch.solve">
                    <stringAttribute key="org.sojourn.file" value="runs &amp; results/queue.sdes"/>
                    <stringAttribute key="org.sojourn.model" value="Queue"/>
                    <mapAttribute key="org.sojourn.parameters"><mapEntry key="K" value="5"/></mapAttribute>
                    <listAttribute key="org.sojourn.measures"><listEntry value="room = P{#Waiting &lt; K}"/></listAttribute>
                    <mapAttribute key="org.sojourn.options"><mapEntry key="method" value="gth"/></mapAttribute>
                </launchConfiguration>
                """);
        Run run = Bench.finish(Bench.start(LaunchTypes.manager().getLaunchConfiguration(shared)));
        assertEquals(1 - Bench.full(5, 0.5), Bench.first(run).value(), 1e-12);
        assertEquals(
                Map.of("method", "gth"), run.outcome().findings().orElseThrow().options());
    }

    @Test
    void everyAnalysisHasAShortcutAndAFieldForEachOption() throws CoreException {
        assertTrue(Platform.getAdapterManager().hasAdapter(queue, "org.eclipse.debug.ui.actions.ILaunchable"));
        for (Analysis analysis : Analyses.ALL) {
            IConfigurationElement shortcut =
                    extension("launchShortcuts", "id", LaunchTypes.of(analysis).getIdentifier() + ".shortcut");
            if (NEEDED.containsKey(analysis.name())) {
                Bench.configuration(analysis.name(), queue, Map.of(), NEEDED.get(analysis.name()))
                        .doSave();
            }
            int before = ResultStore.INSTANCE.runs().size();
            ((ILaunchShortcut) shortcut.createExecutableExtension("class"))
                    .launch(new StructuredSelection(queue), "run");
            Bench.await(() -> ResultStore.INSTANCE.runs().size() > before);
            assertEquals(analysis, ResultStore.INSTANCE.runs().get(0).request().analysis());
            // The queue has no pages for an approximation to cut along.
            assertEquals(
                    analysis.name().equals("approximate") ? Run.Stage.FAILED : Run.Stage.DONE,
                    Bench.finish(ResultStore.INSTANCE.runs().get(0)).outcome().stage(),
                    analysis.name());

            Shell shell = new Shell();
            tabs(analysis, shell);
            List<String> labels = Bench.widgets(shell, Label.class).stream()
                    .map(Label::getText)
                    .toList();
            shell.dispose();
            analysis.options().forEach(option -> assertTrue(labels.contains(option.title() + ":"), option.title()));
        }
    }

    @Test
    void whatIsTypedIntoTheTabsIsRun() throws CoreException {
        Shell shell = new Shell();
        List<ILaunchConfigurationTab> tabs = tabs(Analyses.named("solve"), shell);
        ILaunchConfigurationWorkingCopy configuration = Bench.configuration("solve", queue, Map.of(), Map.of());
        tabs.forEach(tab -> tab.initializeFrom(configuration));
        assertEquals(
                List.of("K = 3", "lambda = 0.5"),
                Stream.of(Bench.widgets(shell, Table.class).get(0).getItems())
                        .map(row -> row.getText(0) + " = " + row.getText(1))
                        .toList());
        Bench.widgets(Bench.widgets(shell, Table.class).get(0), Text.class)
                .get(1)
                .setText("2");
        Text times = Bench.widgets(tabs.get(1).getControl(), Text.class).get(0);

        times.setText("-1");
        tabs.forEach(tab -> tab.performApply(configuration));
        assertFalse(tabs.get(1).isValid(configuration));
        assertTrue(
                tabs.get(1).getErrorMessage().startsWith("“Times” must be"),
                tabs.get(1).getErrorMessage());

        times.setText("500");
        tabs.forEach(tab -> tab.performApply(configuration));
        assertTrue(tabs.stream().allMatch(tab -> tab.isValid(configuration)));
        shell.dispose();
        Estimate estimate = Bench.first(Bench.finish(Bench.start(configuration)));
        assertEquals(OptionalDouble.of(500), estimate.time());
        assertEquals(Bench.full(3, 2), estimate.value(), 1e-8);
    }

    @Test
    void theClusterTabAndTheOptionsTabKeepEachOthersValues() throws CoreException {
        Shell shell = new Shell();
        List<ILaunchConfigurationTab> tabs = tabs(Analyses.named("simulate"), shell);
        ILaunchConfigurationWorkingCopy configuration =
                Bench.configuration("simulate", queue, Map.of(), Map.of("seed", "7"));
        tabs.forEach(tab -> tab.initializeFrom(configuration));
        assertEquals("Cluster", tabs.get(2).getName());
        Bench.widgets(tabs.get(2).getControl(), Text.class).get(0).setText("localhost:47500");
        tabs.get(2).performApply(configuration);
        tabs.get(1).performApply(configuration);
        shell.dispose();
        assertEquals(
                Map.of("seed", "7", "cluster", "localhost:47500"),
                LaunchSettings.of(configuration).options());
    }

    @Test
    void unsavedTextIsRunAndStaysUnsavedWhenTheRunFails() throws CoreException {
        IEditorPart editor = IDE.openEditor(Bench.page(), queue);
        IDocument text = FileBuffers.getTextFileBufferManager()
                .getTextFileBuffer(queue.getFullPath(), LocationKind.IFILE)
                .getDocument();
        text.set(Bench.QUEUE.replace("0.5", "0.25"));
        assertEquals(
                Bench.full(3, 0.25),
                Bench.first(Bench.run("solve", queue, Map.of(), Map.of())).value(),
                1e-12);

        String wrong = Bench.QUEUE.replace("rate = lambda", "rate = lamda");
        text.set(wrong);
        assertEquals(
                Run.Stage.FAILED,
                Bench.run("solve", queue, Map.of(), Map.of()).outcome().stage());
        assertTrue(Bench.messages().matches("(?s).*Error: .*'lamda'.*line.5.*"), Bench.messages());
        assertTrue(editor.isDirty());
        assertEquals(wrong, text.get());
    }

    @Test
    void aMissingFileAndAnUnknownParameterAreReported() throws CoreException {
        Bench.run("solve", queue, Map.of("L", "1"), Map.of());
        assertTrue(Bench.messages().contains("'L'"), Bench.messages());
        Bench.run("solve", Bench.project().getFile("gone.sdes"), Map.of(), Map.of());
        assertTrue(Bench.messages().contains("there is no file 'runs & results/gone.sdes'"), Bench.messages());
    }

    @Test
    void aSimulationShowsItsEstimatesUntilItIsTerminated() throws CoreException {
        ILaunch launch = Bench.configuration(
                        "simulate", queue, Map.of(), Map.of("error", "1e-9", "max-time", "1e6", "seed", "1"))
                .launch("run", null);
        Run run = ResultStore.INSTANCE.runs().get(0);
        Bench.results().select(List.of(run));
        Bench.await(() -> Bench.tabs().contains("Convergence"));
        assertTrue(launch.canTerminate());
        assertEquals("full", Bench.rows("measure").get(0).get(0));

        launch.terminate();
        assertEquals(Run.Stage.CANCELLED, Bench.finish(run).outcome().stage());
        assertTrue(launch.isTerminated());
        assertTrue(Bench.messages().contains("cancelled"), Bench.messages());
        assertFalse(Bench.first(run).accurate());
    }

    @Test
    void cancellingTheJobEndsASolution() throws CoreException {
        IFile large = Bench.file("large.sdes", Bench.QUEUE.replace("0.5", "1e3"));
        Run run = Bench.start(Bench.configuration(
                "solve", large, Map.of("K", "1000000"), Map.of("at", "1e6", "method", "uniformisation")));
        Job.getJobManager().cancel(ResultStore.INSTANCE);
        assertEquals(Run.Stage.CANCELLED, Bench.finish(run).outcome().stage());
    }

    @Test
    void aTraceIsWrittenBesideTheModel() throws CoreException {
        Bench.run("simulate", queue, Map.of(), Map.of("events", "100", "seed", "1", "trace", "events.csv"));
        IFile trace = Bench.project().getFile("events.csv");
        Bench.await(trace::exists);
        assertTrue(trace.getLocation().toFile().length() > 100);
    }

    /** All but the platform's own tab. */
    private static List<ILaunchConfigurationTab> tabs(Analysis analysis, Shell shell) throws CoreException {
        ILaunchConfigurationTabGroup group = (ILaunchConfigurationTabGroup) extension(
                        "launchConfigurationTabGroups",
                        "type",
                        LaunchTypes.of(analysis).getIdentifier())
                .createExecutableExtension("class");
        group.createTabs(null, "run");
        List<ILaunchConfigurationTab> tabs = List.of(group.getTabs()).subList(0, group.getTabs().length - 1);
        tabs.forEach(tab -> tab.createControl(shell));
        return tabs;
    }

    private static IConfigurationElement extension(String point, String attribute, String value) {
        return Stream.of(Platform.getExtensionRegistry().getConfigurationElementsFor("org.eclipse.debug.ui." + point))
                .filter(element -> value.equals(element.getAttribute(attribute)))
                .findFirst()
                .orElseThrow();
    }
}
