package org.sojourn.ui.tests.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sojourn.picture.Point;
import org.sojourn.ui.diagram.DiagramView;

/** Draws models in the Diagram view, by the events of the mouse and the keys. */
class DrawingTest {
    private DiagramView view;
    private IFile file;
    private IDocument text;

    private void open(String start) throws CoreException {
        file = Bench.file("drawn.sdes", start);
        ITextEditor editor = (ITextEditor) IDE.openEditor(Bench.page(), file);
        text = editor.getDocumentProvider().getDocument(editor.getEditorInput());
        view = (DiagramView) Bench.page().showView(DiagramView.ID);
        Bench.await(() -> !tools().isEmpty());
    }

    @AfterEach
    void close() throws CoreException {
        Bench.page().hideView(view);
        Bench.clear();
    }

    private List<IAction> tools() {
        return Bench.widgets(view.canvas().control().getParent().getParent().getParent(), ToolBar.class).stream()
                .limit(1)
                .flatMap(bar -> Stream.of(bar.getItems()))
                .flatMap(item -> item.getData() instanceof ActionContributionItem tool
                        ? Stream.of(tool.getAction())
                        : Stream.empty())
                .toList();
    }

    private void take(String title) {
        IAction tool = tools().stream()
                .filter(each -> each.getText().equals(title))
                .findFirst()
                .orElseThrow();
        if (tool.getStyle() == IAction.AS_CHECK_BOX) {
            tool.setChecked(true);
        }
        tool.run();
    }

    private Point at(String part) {
        return view.drawing().orElseThrow().diagram().boundsOf(part).centre();
    }

    private void mouse(int type, Point point, int buttons) {
        Point pixel = view.canvas().viewport().toScreen(point);
        Event event = new Event();
        event.x = (int) Math.round(pixel.x());
        event.y = (int) Math.round(pixel.y());
        event.button = 1;
        event.stateMask = buttons;
        view.canvas().control().notifyListeners(type, event);
    }

    private void click(Point point) {
        mouse(SWT.MouseDown, point, 0);
        mouse(SWT.MouseUp, point, SWT.BUTTON1);
    }

    private void drag(Point from, Point to) {
        mouse(SWT.MouseDown, from, 0);
        mouse(SWT.MouseMove, to, SWT.BUTTON1);
        mouse(SWT.MouseUp, to, SWT.BUTTON1);
    }

    private void press(char key) {
        Event event = new Event();
        event.character = key;
        view.canvas().control().notifyListeners(SWT.KeyDown, event);
    }

    /** Those of a label's field that is open. */
    private <T extends Control> List<T> inField(Class<T> kind) {
        return Bench.widgets(view.canvas().control(), kind).stream()
                .filter(each -> each.getParent().getVisible())
                .toList();
    }

    private void type(String label) {
        Text field = inField(Text.class).get(0);
        field.setText(label);
        field.notifyListeners(SWT.DefaultSelection, new Event());
    }

    private void add(String tool, double x, double y, String label) {
        take(tool);
        click(new Point(x, y));
        type(label);
    }

    private void command(String id) throws CommandException {
        view.getSite().getService(IHandlerService.class).executeCommand(id, null);
    }

    @Test
    void aQueueIsDrawnFromNothingAndSolved() throws CoreException, CommandException {
        open("");
        take("Petri net");
        take("New parameter");
        type("K: int = 5");
        add("Place", 200, 60, "Queue");
        add("Place", 200, 220, "Free = K");
        add("Exponential transition", 80, 140, "arrive after exponential(rate = 0.8)");
        add("Exponential transition", 320, 140, "serve after exponential(rate = 1)");
        take("Arc");
        drag(at("place Free"), at("transition arrive"));
        drag(at("transition arrive"), at("place Queue"));
        drag(at("place Queue"), at("transition serve"));
        click(at("transition serve"));
        click(at("place Free"));
        take("New measure");
        type("full = P{#Queue == K}");
        command(IWorkbenchCommandConstants.FILE_SAVE);
        assertEquals("""
                net Drawn {
                  param K: int = 5;

                  place Queue @(200, 60);
                  place Free = K @(200, 220);

                  transition arrive: Free -> Queue after exponential(rate = 0.8) @(80, 140);
                  transition serve: Queue -> Free after exponential(rate = 1) @(320, 140);

                  measure full = P{#Queue == K};
                }
                """, text.get().replace("\r\n", "\n"));
        assertEquals(
                Bench.full(5, 0.8),
                Bench.first(Bench.run("solve", file, Map.of(), Map.of())).value(),
                1e-12);
    }

    @Test
    void eachEditIsOneStepOfTheTextsUndo() throws CoreException, CommandException {
        String start =
                "net N {\n  place A @(0, 0); // first\n  place B @(0, 100);\n  transition t: A -> @(200, 0);\n}\n";
        open(start);
        drag(at("place B"), new Point(0, 150));
        click(new Point(100, 0));
        drag(new Point(18, 0), at("place B"));
        String reconnected = start.replace("100", "150").replace("t: A", "t: B");
        assertEquals(reconnected, text.get());
        click(at("place B"));
        press(SWT.DEL);
        assertEquals("net N {\n  place A @(0, 0); // first\n  transition t: -> @(200, 0);\n}\n", text.get());
        command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals(reconnected, text.get());
        command(IWorkbenchCommandConstants.EDIT_UNDO);
        command(IWorkbenchCommandConstants.EDIT_UNDO);
        assertEquals(start, text.get());
        command(IWorkbenchCommandConstants.EDIT_REDO);
        assertEquals(new Point(0, 150), at("place B"));
    }

    @Test
    void aRefusalLosesNeitherTheLabelNorTheText() throws CoreException, BadLocationException {
        String start = "net N { place A; place B; }";
        open(start);
        click(at("place A"));
        press(SWT.CR);
        type("B");
        assertEquals("B", inField(Text.class).get(0).getText());
        assertTrue(inField(Label.class).get(0).getText().contains("in use already"));
        text.replace(start.indexOf(';'), 1, "");
        take("Place");
        click(at("place A").plus(0, 100));
        assertEquals(start.replaceFirst(";", ""), text.get());
        assertTrue(
                view.notice().text().startsWith("Not changed: mend the syntax error in line 1"),
                view.notice().text());
    }

    @Test
    void aStatechartGrowsFromAnEmptyPairOfBraces() throws CoreException {
        open("statechart C {}");
        add("State", 100, 100, "Off");
        take("Transition");
        drag(at("state Off"), new Point(300, 100));
        type("On");
        add("State", 300, 100, "Idle");
        assertEquals(new Point(300, 100), at("state Idle"));
        assertTrue(
                text.get()
                        .replaceAll("\\s+", " ")
                        .contains("state On @(300, 100) { initial Idle; state Idle @(300, 100); }"),
                text.get());
    }
}
