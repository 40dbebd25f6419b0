package org.sojourn.ui.tests.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sojourn.picture.Shape;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.ui.control.ControlVerb;
import org.sojourn.ui.control.ControlView;
import org.sojourn.ui.diagram.DiagramView;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.Launcher;
import org.sojourn.ui.launch.ModelSource;

class ControlTest {
    private static final String PRESS = """
            net Press {
              param batch: int = 1;
              input Start;
              input Done;
              input force: int from 0 to 9 = 0;
              output Push;
              output Off on stop;
              output made = #Made;
              place Idle = 1;
              place Busy;
              place Made;
              transition begin: Idle -> Busy after 1 when force > 2 on Start;
              transition press: Busy -> Idle, Made[batch] after 1 sends Push on Done;
            }
            """;
    private static final String PLANT = """
            net Machine {
              input Push;
              output Start;
              output Done;
              output force = 5;
              place Waiting = 1;
              place Asking;
              place Working;
              place Finished;
              transition pause: Waiting -> Asking after 10;
              transition ask: Asking -> Working sends Start on Push;
              transition work: Working -> Finished after 5;
              transition report: Finished -> Waiting sends Done;
            }
            """;

    private IFile model;
    private Optional<ILaunch> launch = Optional.empty();

    @BeforeEach
    void write() throws CoreException {
        model = Bench.file("press.sdes", PRESS);
    }

    @AfterEach
    void clear() throws CoreException {
        if (launch.isPresent()) {
            launch.get().terminate();
            Bench.await(launch.get()::isTerminated);
        }
        Optional.ofNullable(Bench.page().findView(DiagramView.ID)).ifPresent(Bench.page()::hideView);
        Optional.ofNullable(Bench.page().findView(ControlView.ID)).ifPresent(Bench.page()::hideView);
        Bench.clear();
    }

    private ILaunchConfiguration start(Map<String, String> options) throws CoreException {
        ILaunchConfigurationWorkingCopy configuration = Launcher.configuration(
                        ControlVerb.INSTANCE, ModelSource.of(model).orElseThrow(), Optional.empty())
                .getWorkingCopy();
        LaunchSettings.put(configuration, LaunchSettings.PARAMETERS, Map.of("batch", "17"));
        LaunchSettings.put(configuration, LaunchSettings.OPTIONS, options);
        ILaunchConfiguration saved = configuration.doSave();
        launch = Optional.of(saved.launch(ILaunchManager.RUN_MODE, null));
        return saved;
    }

    private static Shell window() {
        return Bench.page().getWorkbenchWindow().getShell();
    }

    private static void awaitLabel(String text) {
        Bench.await(() -> Bench.widgets(window(), Label.class).stream()
                .anyMatch(label -> label.getText().contains(text)));
    }

    private static void click(String signal) {
        Bench.widgets(window(), Button.class).stream()
                .filter(button -> button.getText().equals(signal))
                .findFirst()
                .orElseThrow()
                .notifyListeners(SWT.Selection, new Event());
    }

    private static void press(String id) throws CoreException {
        ControlView view = (ControlView) Bench.page().showView(ControlView.ID);
        ActionContributionItem item = (ActionContributionItem)
                view.getViewSite().getActionBars().getToolBarManager().find(id);
        Bench.await(item.getAction()::isEnabled);
        item.getAction().run();
    }

    private static DiagramView diagram() {
        return (DiagramView) Bench.page().findView(DiagramView.ID);
    }

    private static boolean diagramShows(String text) {
        return diagram().canvas().shapes().stream()
                .anyMatch(shape ->
                        shape instanceof Shape.Text label && label.text().equals(text));
    }

    private static List<String> events() {
        return Bench.rows("Time").stream().map(row -> row.get(1)).toList();
    }

    @Test
    void inputsByHandMoveTheDiagramAndTheRunIsStoppedAndReplayed() throws CoreException {
        ILaunchConfiguration configuration = start(Map.of());
        awaitLabel("running, at time");
        assertThrows(CoreException.class, () -> configuration.launch(ILaunchManager.RUN_MODE, null));

        click("Done");
        Text force = Bench.widgets(window(), Text.class).stream()
                .filter(text -> "Type a value, and press Enter".equals(text.getToolTipText()))
                .findFirst()
                .orElseThrow();
        force.setText("3");
        force.notifyListeners(SWT.DefaultSelection, new Event());
        awaitLabel("awaited");
        click("Start");
        click("Done");
        Bench.await(() -> diagramShows("17"));
        assertTrue(diagram().notice().text().startsWith("Live"));
        Bench.await(() -> Bench.rows("Output").get(2).subList(0, 2).equals(List.of("made", "17")));
        assertTrue(events().stream().anyMatch(event -> event.startsWith("ignored Done")), events()::toString);

        press("cancel");
        awaitLabel("stopped at time");
        assertTrue(launch.orElseThrow().isTerminated());
        Bench.await(() -> events().get(1).startsWith("output Off") && !diagramShows("17"));

        press("replay");
        Bench.await(() -> diagram().player().game().isPresent());
        TokenGame game = diagram().player().game().orElseThrow();
        assertEquals(
                List.of("begin", "press"),
                game.history().stream()
                        .map(TokenGame.Firing::name)
                        .filter(name -> !name.contains("force"))
                        .toList());
        game.goTo(game.history().size());
        assertTrue(game.decoration().contents().containsValue("17"));
    }

    @Test
    void aSecondModelPlaysThePlant() throws CoreException {
        Bench.file("machine.sdes", PLANT);
        start(Map.of("plant", "machine.sdes", "unit", "min", "speed", "60000", "until", "50"));
        awaitLabel("stopped at time 50");
        // A batch is finished every 15 minutes.
        Bench.await(() -> Bench.rows("Output").get(2).equals(List.of("made", "51", "45")));
    }

    @Test
    void connectionsThatAreNotThereAreShownAndTerminateStopsTheWait() throws Exception {
        try (ServerSocket rude = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            Bench.file(
                    "press.map",
                    "mqtt mqtt://127.0.0.1:" + rude.getLocalPort()
                            + "\nprefix press/\nserial ./press.sdes\ninput Start line S\n");
            start(Map.of("map", "press.map"));
            awaitLabel("waiting for its connections");
            awaitLabel("press.sdes is not connected: the port cannot be opened");
            rude.accept().close();
            Bench.await(() -> events().stream().anyMatch(event -> event.startsWith("lost mqtt://127.0.0.1")));
            launch.orElseThrow().terminate();
            awaitLabel("stopped at time 0");
            Bench.await(() -> events().stream().anyMatch(event -> event.startsWith("unsent Off")));
        }
    }

    @Test
    void aWrongMappingIsShownWithItsLine() throws CoreException {
        Bench.file("press.map", "serial COM3\ninput Strat line S\n");
        start(Map.of("map", "press.map"));
        awaitLabel("it has not started");
        Bench.await(
                () -> events().equals(List.of("press.map:2: the model has no input 'Strat'; did you mean 'Start'?")));
    }
}
