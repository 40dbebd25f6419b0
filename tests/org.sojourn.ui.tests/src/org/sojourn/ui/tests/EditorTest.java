package org.sojourn.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutline;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sojourn.ui.editor.Completing;
import org.sojourn.ui.editor.Startup;

/** The text editor in a running workbench. */
class EditorTest {
    private static final String MODEL =
            "net N {\n  place Café = 1;\n  transition t: Café -> Café after exponential(rate = 2);\n}\n";

    private final IWorkbenchPage page =
            PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("editor test");
    private final List<IStatus> logged = new CopyOnWriteArrayList<>();
    private final ILogListener log = (status, plugin) -> logged.add(status);
    private ITextEditor editor;

    @BeforeEach
    void createProject() throws CoreException {
        Platform.addLogListener(log);
        new Startup().earlyStartup();
        project.create(null);
        project.open(null);
    }

    @AfterEach
    void deleteProject() throws CoreException {
        page.closeAllEditors(false);
        project.delete(true, null);
        Platform.removeLogListener(log);
        assertEquals(List.of(), logged);
    }

    private IFile file(String name, byte[] bytes) throws CoreException {
        IFile file = project.getFile(name);
        file.create(new ByteArrayInputStream(bytes), true, null);
        return file;
    }

    private IFile open(String text) throws CoreException {
        IFile file = file("m.sdes", text.getBytes(StandardCharsets.UTF_8));
        editor = (ITextEditor) IDE.openEditor(page, file);
        return file;
    }

    private IDocument document() {
        return editor.getDocumentProvider().getDocument(editor.getEditorInput());
    }

    private void replace(String old, String text) throws BadLocationException {
        document().replace(document().get().lastIndexOf(old), old.length(), text);
    }

    private void run(String command) throws CommandException {
        await(() -> !Display.getCurrent().readAndDispatch());
        editor.getSite().getService(IHandlerService.class).executeCommand(command, null);
    }

    private static List<IMarker> markers(IFile file) {
        try {
            return List.of(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO));
        } catch (CoreException e) {
            throw new AssertionError(e);
        }
    }

    /** Waits for the one problem of a file to be on this part of its text. */
    private static IMarker awaitProblem(IFile file, String text, String marked) {
        AtomicReference<IMarker> found = new AtomicReference<>();
        await(() -> {
            List<IMarker> markers = markers(file);
            found.set(markers.size() == 1 ? markers.get(0) : null);
            return found.get() != null && found.get().getAttribute(IMarker.CHAR_START, -1) == text.lastIndexOf(marked);
        });
        return found.get();
    }

    /** The deadline only ends a test that has failed. */
    private static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        Display display = Display.getCurrent();
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < deadline, "it never happened");
            if (!display.readAndDispatch()) {
                display.timerExec(20, () -> {});
                display.sleep();
            }
        }
    }

    @Test
    void aTypedErrorIsMarkedAndFixed() throws Exception {
        IFile file = open(MODEL);
        assertEquals(
                "org.eclipse.ui.genericeditor.GenericEditor", editor.getSite().getId());
        replace("rate = 2", "2");
        IMarker marker = awaitProblem(file, document().get(), "2");
        assertEquals(3, marker.getAttribute(IMarker.LINE_NUMBER, 0));
        IMarkerResolution[] fixes = IDE.getMarkerHelpRegistry().getResolutions(marker);
        assertEquals(
                List.of("Change to 'rate = 2'", "Change to 'mean = 2'"),
                Stream.of(fixes).map(IMarkerResolution::getLabel).toList());
        fixes[1].run(marker);
        assertEquals(MODEL.replace("rate", "mean"), document().get());
        await(() -> markers(file).isEmpty());
    }

    @Test
    void anErrorThatIsNotSavedGoesWithItsEditor() throws Exception {
        IFile file = open(MODEL);
        replace("Café", "Cafe");
        awaitProblem(file, document().get(), "Cafe");
        page.closeEditor(editor, false);
        await(() -> markers(file).isEmpty());
    }

    @Test
    void aFileThatIsNotOpenIsCheckedAndFixed() throws Exception {
        String text = MODEL.replace("-> Café", "-> Cafe").replace("\n", "\r\n");
        IFile file = file("closed.sdes", ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8));
        IMarker marker = awaitProblem(file, text, "Cafe");
        IDE.getMarkerHelpRegistry().getResolutions(marker)[0].run(marker);
        editor = (ITextEditor) page.getActiveEditor();
        assertEquals(MODEL.replace("\n", "\r\n"), document().get());
    }

    @Test
    void anOpenFileThatIsRenamedIsStillColouredAndChecked() throws Exception {
        IFile moved = project.getFile("moved.sdes");
        open(MODEL).move(moved.getFullPath(), true, null);
        await(() -> editor.getEditorInput().getName().equals(moved.getName()));
        replace("Café", "Cafe");
        awaitProblem(moved, document().get(), "Cafe");
        StyledText text = editor.getAdapter(ITextViewer.class).getTextWidget();
        await(() -> text.getStyleRangeAtOffset(0) != null && text.getStyleRangeAtOffset(0).fontStyle == SWT.BOLD);
    }

    @Test
    void aValueOutOfRangeIsAProblem() throws Exception {
        String text = MODEL.replace("exponential(rate = 2)", "uniform(2, 1)");
        IMarker marker = awaitProblem(file("range.sdes", text.getBytes(StandardCharsets.UTF_8)), text, "t:");
        assertEquals(IMarker.SEVERITY_ERROR, marker.getAttribute(IMarker.SEVERITY, -1));
    }

    @Test
    void everyEncodingOpensAndSavesWithoutLoss() throws Exception {
        for (String encoding :
                List.of("+UTF-8", "+UTF-16LE", "+UTF-16BE", "UTF-16LE", "UTF-16BE", "+UTF-32LE", "windows-1252")) {
            String mark = encoding.startsWith("+") ? "\uFEFF" : "";
            IFile file = file(encoding + ".sdes", (mark + MODEL).getBytes(encoding.replace("+", "")));
            editor = (ITextEditor) IDE.openEditor(page, file);
            assertEquals(MODEL, document().get(), encoding);
            replace("net N", "net λ");
            editor.doSave(new NullProgressMonitor());
            page.closeEditor(editor, false);
            editor = (ITextEditor) IDE.openEditor(page, file);
            assertEquals(MODEL.replace("net N", "net λ"), document().get(), encoding);
        }
    }

    @Test
    void formatAndToggleCommentAreOneStepOfUndoEach() throws Exception {
        String untidy = MODEL.replace(" = ", "=").replace("\n  ", "\n");
        open(untidy);
        run("org.sojourn.ui.editor.format");
        assertEquals(MODEL, document().get());
        editor.selectAndReveal(MODEL.indexOf("place"), 25);
        run("org.sojourn.ui.editor.toggleComment");
        assertEquals(MODEL.replace("\n  ", "\n  // "), document().get());
        ITextOperationTarget operations = editor.getAdapter(ITextOperationTarget.class);
        operations.doOperation(ITextOperationTarget.UNDO);
        operations.doOperation(ITextOperationTarget.UNDO);
        assertEquals(untidy, document().get());
    }

    @Test
    void aKeywordThatIsANameIsNotBold() throws Exception {
        open("net N { place place; }");
        StyledText text = editor.getAdapter(ITextViewer.class).getTextWidget();
        await(() -> text.getStyleRangeAtOffset(8) != null && text.getStyleRangeAtOffset(8).fontStyle == SWT.BOLD);
        assertEquals(SWT.NORMAL, text.getStyleRangeAtOffset(14).fontStyle);
        assertNotEquals(text.getStyleRangeAtOffset(8).foreground, text.getStyleRangeAtOffset(14).foreground);
    }

    @Test
    void aTemplateIsInsertedWithItsFirstFieldSelected() throws Exception {
        open(MODEL.replace("exponential(rate = 2)", "unif"));
        ITextViewer viewer = editor.getAdapter(ITextViewer.class);
        int caret = document().get().indexOf("unif") + 4;
        ICompletionProposal proposal = new Completing().computeCompletionProposals(viewer, caret)[0];
        ((ICompletionProposalExtension2) proposal).apply(viewer, '\0', 0, caret);
        assertEquals(
                MODEL.replace("exponential(rate = 2)", "uniform(min, max)"),
                document().get());
        assertEquals("min", document().get(proposal.getSelection(document()).x, proposal.getSelection(document()).y));
    }

    @Test
    void theOutlineFollowsTheText() throws Exception {
        open(MODEL);
        ContentOutline view = (ContentOutline) page.showView(IPageLayout.ID_OUTLINE);
        page.activate(editor);
        Tree tree = (Tree) view.getCurrentPage().getControl();
        replace("}", "param p = 1; }");
        await(() -> tree.getItemCount() == 1 && tree.getItem(0).getItemCount() == 3);
        assertEquals("p  parameter", tree.getItem(0).getItem(2).getText());
    }
}
