package org.sojourn.ui.tests.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sojourn.run.Document;
import org.sojourn.ui.control.ControlVerb;
import org.sojourn.ui.control.ControlView;
import org.sojourn.ui.diagram.DiagramView;
import org.sojourn.ui.launch.AnalysisVerb;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.Launcher;
import org.sojourn.ui.launch.ModelSource;
import org.sojourn.ui.launch.Verb;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Run;

/** Each model class with each analysis, launched in the workbench. The manual's table says what must come of it. */
class PairsTest {
    /** What an analysis cannot start without, and what keeps it short. */
    private static final Map<String, Map<String, String>> OPTIONS = Map.of(
            "simulate", Map.of("events", "20000"),
            "time-warp", Map.of("events", "20000", "method", "time-warp"),
            "sensitivities", Map.of("events", "20000"),
            "sweep", Map.of("vary", "wear=0.25,1"),
            "optimize", Map.of("vary", "wear=0.25,1", "maximize", "up", "error", "0.05"),
            "verify", Map.of("events", "20000", "seed", "1", "max-time", "1e6"),
            "control", Map.of("plant-model", "Markovian", "speed", "infinite", "until", "200"));

    @AfterEach
    void clear() throws CoreException {
        for (String view : List.of(DiagramView.ID, ControlView.ID)) {
            Optional.ofNullable(Bench.page().findView(view)).ifPresent(Bench.page()::hideView);
        }
        Bench.clear();
    }

    @Test
    void eachPairRunsOrFailsAsTheManualSays() throws CoreException, IOException {
        Path example = Path.of("../../examples/one-of-each.sdes");
        IFile file = Bench.file("machines.sdes", Files.readString(example));
        List<String> models = Document.read(example).modelNames();
        List<String[]> table = Files.readAllLines(Path.of("../../docs/applicability.md")).stream()
                .filter(line -> line.startsWith("| "))
                .map(line -> line.split(" ?\\| ?"))
                .toList();
        assertEquals(models.size() + 1, table.size());
        for (int row = 1; row < table.size(); row++) {
            for (int column = 2; column < table.get(0).length; column++) {
                String analysis = table.get(0)[column];
                String model = models.get(row - 1);
                assertEquals(
                        table.get(row)[column].equals("yes"),
                        analysis.equals("control") ? controls(file, model) : analyses(analysis, file, model),
                        analysis + " on " + model);
            }
        }
    }

    private static ILaunchConfigurationWorkingCopy configuration(Verb verb, String analysis, IFile file, String model)
            throws CoreException {
        ILaunchConfigurationWorkingCopy configuration = Launcher.configuration(
                        verb, ModelSource.of(file).orElseThrow(), Optional.of(model))
                .getWorkingCopy();
        LaunchSettings.put(configuration, LaunchSettings.OPTIONS, OPTIONS.getOrDefault(analysis, Map.of()));
        return configuration;
    }

    private static boolean analyses(String analysis, IFile file, String model) throws CoreException {
        Verb verb = AnalysisVerb.named(analysis.equals("time-warp") ? "simulate" : analysis);
        Run run = Bench.finish(Bench.start(configuration(verb, analysis, file, model)));
        ResultStore.INSTANCE.remove(run);
        assertFalse(run.outcome().diagnostics().toString().contains("fault in Sojourn"), run.outcome()::toString);
        return run.outcome().stage() == Run.Stage.DONE;
    }

    /** Whether its log shows a firing. */
    private static boolean controls(IFile file, String model) throws CoreException, IOException {
        ILaunchConfigurationWorkingCopy configuration = configuration(ControlVerb.INSTANCE, "control", file, model);
        Map<String, String> options = new HashMap<>(OPTIONS.get("control"));
        options.put("log", model + ".jsonl");
        LaunchSettings.put(configuration, LaunchSettings.OPTIONS, options);
        ILaunch launch = configuration.launch(ILaunchManager.RUN_MODE, null);
        Bench.await(launch::isTerminated);
        return Files.readString(file.getLocation().toPath().resolveSibling(options.get("log")))
                .contains("\"fired\"");
    }
}
