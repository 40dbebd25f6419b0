package org.sojourn.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.ui.tests.launch.Bench.await;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.support.Models;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.game.TokenGame;
import org.sojourn.run.Analyses;
import org.sojourn.run.Convergence;
import org.sojourn.run.Request;
import org.sojourn.ui.diagram.DiagramExport;
import org.sojourn.ui.diagram.DiagramView;
import org.sojourn.ui.diagram.Drawing;
import org.sojourn.ui.results.ResultStore;
import org.sojourn.ui.results.Run;

/** The Diagram view and its token game in a running workbench. */
class DiagramTest {
    private static final String MODEL = """
            net Machine {
              param mu = 3;
              place Up = 1; place Down;
              transition fail: Up -> Down after exponential(rate = 1);
              transition mend: Down -> Up after exponential(rate = mu);
            }
            net Doomed {
              place A = 2; place B;
              transition t: A -> B after 1.5;
            }
            """;

    private final IWorkbenchPage page =
            PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("diagram test");
    private final List<IStatus> logged = new CopyOnWriteArrayList<>();
    private final ILogListener log = (status, plugin) -> logged.add(status);
    private DiagramView view;
    private ITextEditor editor;

    @BeforeEach
    void openModel() throws CoreException {
        Platform.addLogListener(log);
        project.create(null);
        project.open(null);
        view = (DiagramView) page.showView(DiagramView.ID);
        open("m.sdes", MODEL);
        await(() -> texts().contains("mend"));
    }

    @AfterEach
    void closeAll() throws CoreException {
        page.closeAllEditors(false);
        assertEquals(Optional.empty(), view.drawing());
        page.hideView(view);
        project.delete(true, null);
        Platform.removeLogListener(log);
        assertEquals(List.of(), logged);
    }

    private void open(String name, String text) throws CoreException {
        IFile file = project.getFile(name);
        file.create(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), true, null);
        editor = (ITextEditor) IDE.openEditor(page, file);
    }

    private void replace(String old, String text) throws BadLocationException {
        IDocument document = editor.getDocumentProvider().getDocument(editor.getEditorInput());
        document.replace(document.get().indexOf(old), old.length(), text);
    }

    private List<String> texts() {
        return Models.ofKind(view.canvas().shapes(), Shape.Text.class).stream()
                .map(Shape.Text::text)
                .toList();
    }

    private void toggle(String id) {
        IAction action = ((ActionContributionItem)
                        view.getViewSite().getActionBars().getToolBarManager().find(id))
                .getAction();
        action.setChecked(!action.isChecked());
        action.run();
    }

    private Point onScreen(String part) {
        return view.canvas()
                .viewport()
                .toScreen(view.drawing().orElseThrow().diagram().boundsOf(part).centre());
    }

    private void mouse(int type, Point at, Consumer<Event> details) {
        Event event = new Event();
        event.x = (int) Math.round(at.x());
        event.y = (int) Math.round(at.y());
        event.button = 1;
        details.accept(event);
        view.canvas().control().notifyListeners(type, event);
    }

    private void click(String part) {
        mouse(SWT.MouseDown, onScreen(part), event -> {});
        mouse(SWT.MouseUp, onScreen(part), event -> {});
    }

    private void press(char key) {
        Event event = new Event();
        event.character = key;
        view.canvas().control().notifyListeners(SWT.KeyDown, event);
    }

    private TokenGame startGame() {
        toggle("game");
        await(() -> view.player().game().isPresent());
        return view.player().game().orElseThrow();
    }

    @Test
    void theDiagramFollowsUnsavedTextAndOutlastsErrors() throws BadLocationException {
        replace("place Down;", "place Down; place Spare");
        await(() -> view.notice().warns());
        assertTrue(
                view.notice().text().startsWith("Out of date: line "),
                view.notice().text());
        assertTrue(texts().contains("mend"));
        replace("Spare", "Spare;");
        await(() -> texts().contains("Spare"));
        assertFalse(view.notice().warns());
    }

    @Test
    void theSelectionFollowsBothWaysAndIntoAnotherModel() {
        click("place Down");
        assertEquals(
                "place Down;", ((ITextSelection) editor.getSelectionProvider().getSelection()).getText());
        editor.selectAndReveal(MODEL.indexOf("mend"), 0);
        await(() -> view.selected().equals(List.of("transition mend")));
        editor.selectAndReveal(MODEL.indexOf("place B"), 0);
        await(() -> view.selected().equals(List.of("place B")));
        assertEquals("Doomed", view.notice().text());
    }

    @Test
    void pnmlIsDrawn() throws CoreException {
        open(
                "n.pnml",
                "<pnml><net id=\"n\" type=\"http://www.pnml.org/version-2009/grammar/ptnet\"><page id=\"g\"><place"
                        + " id=\"p\"/></page></net></pnml>");
        await(() -> texts().equals(List.of("p")));
    }

    @Test
    void zoomKeepsThePointUnderThePointerAndDraggingPans() {
        Point before = onScreen("place Up");
        double scale = view.canvas().viewport().scale();
        mouse(SWT.MouseVerticalWheel, before, event -> {
            event.count = 3;
            event.stateMask = SWT.MOD1;
        });
        assertEquals(1.25 * scale, view.canvas().viewport().scale(), 1e-9);
        assertEquals(0, onScreen("place Up").distanceTo(before), 1);
        Point background = before.plus(-120, 0);
        mouse(SWT.MouseDown, background, event -> {});
        mouse(SWT.MouseMove, background.plus(20, 10), event -> event.stateMask = SWT.BUTTON1);
        mouse(SWT.MouseUp, background.plus(20, 10), event -> {});
        assertEquals(0, onScreen("place Up").distanceTo(before.plus(20, 10)), 1);
        assertEquals(List.of(), view.selected());
        press('0');
        assertEquals(before, onScreen("place Up"));
    }

    @Test
    void aClickFiresOnlyWhatIsEnabled() {
        TokenGame game = startGame();
        click("transition mend");
        assertEquals(0, game.position());
        click("transition fail");
        assertEquals(
                Map.of("place Up", "0", "place Down", "1"), game.decoration().contents());
        press(' ');
        assertEquals(
                List.of("fail", "mend"),
                game.history().stream().map(TokenGame.Firing::name).toList());
        press(SWT.BS);
        assertEquals(1, game.position());
    }

    @Test
    void aTraceToADeadlockIsReplayed() {
        editor.selectAndReveal(MODEL.indexOf("place B"), 0);
        await(() -> texts().contains("B"));
        TokenGame game = startGame();
        view.player().seekDeadlock(true);
        await(() -> game.history().size() == 2);
        assertEquals(0, game.position());
        press(SWT.CR);
        await(() -> !view.player().isRunning());
        assertEquals(3, game.time());
        assertEquals("Deadlock: nothing is enabled.", view.player().notice().text());
    }

    /** The machine is up for mu / (1 + mu) of the time. */
    @Test
    void averagesFollowTheTextAndTheLatestResult() throws BadLocationException {
        toggle("averages");
        await(() -> texts().contains("E = 0.75"));
        replace("mu = 3", "mu = 4");
        await(() -> texts().contains("E = 0.8"));
        Drawing drawing = view.drawing().orElseThrow();
        Request request =
                new Request(Analyses.named("solve"), Optional.of("Machine"), Map.of("mu", "9"), List.of(), Map.of());
        Run run = new Run("test", drawing.document().file(), drawing.text(), request);
        ResultStore.INSTANCE.add(run);
        try {
            ResultStore.INSTANCE.update(
                    run,
                    new Run.Outcome(
                            Run.Stage.DONE,
                            "",
                            Duration.ZERO,
                            Optional.of(request.run(drawing.document(), Monitor.SILENT)),
                            Convergence.NONE,
                            List.of()));
            await(() -> texts().contains("E = 0.9"));
            assertTrue(view.notice().text().contains("mu = 9"));
        } finally {
            ResultStore.INSTANCE.remove(run);
        }
        toggle("averages");
        assertFalse(texts().contains("E = 0.9"));
    }

    @Test
    void anExportedImageShowsTheToken() {
        Picture picture = view.picture().orElseThrow();
        Path file = project.getFile("m.png").getLocation().toFile().toPath();
        DiagramExport.write(picture, file, ".png", Display.getCurrent());
        ImageData image = new ImageData(file.toString());
        Function<String, Integer> redAt = part -> {
            Point at = view.drawing()
                    .orElseThrow()
                    .diagram()
                    .boundsOf(part)
                    .centre()
                    .plus(-picture.bounds().x(), -picture.bounds().y());
            return image.palette.getRGB(image.getPixel((int) (2 * at.x()), (int) (2 * at.y()))).red;
        };
        assertEquals(
                List.of(0x1f, 0xff),
                Stream.of("place Up", "place Down").map(redAt).toList());
    }
}
