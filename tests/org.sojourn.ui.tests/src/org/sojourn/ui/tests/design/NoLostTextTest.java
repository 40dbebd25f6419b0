package org.sojourn.ui.tests.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sojourn.ui.tests.design.Workbook.named;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.widgets.Display;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sojourn.design.sirius.Recorded;
import org.sojourn.design.text.ModelResource;
import org.sojourn.design.text.TextFollower;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.UsageException;
import org.sojourn.ui.tests.launch.Bench;

/** What a Sirius session does to a model's resource, with a text editor beside it. */
class NoLostTextTest {
    private static final String NET = """
            // A comment before.
            net Cycle {
              place A = 1; // the start
              place B;
              place C;

              transition go: A -> B after 1;
              transition back: B -> A after 2;
            }
            """;
    private static final String BROKEN = NET.replace("place B;", "place B ??");

    private final Workbook book = new Workbook();

    @AfterEach
    void delete() throws CoreException {
        book.delete();
    }

    private static void rename(ModelResource resource, String from, String to) {
        resource.edit(draft -> draft.rename(named(resource, from), to));
    }

    @Test
    void aFileWithASyntaxErrorIsSavedAsItIs() throws Exception {
        ModelResource resource = book.load(BROKEN);
        resource.setModified(true);
        resource.save(Map.of());
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        resource.save(copy, Map.of());
        assertEquals(BROKEN, book.onDisk());
        assertEquals(BROKEN, copy.toString(StandardCharsets.UTF_8));
        assertTrue(resource.obstacle().orElseThrow().startsWith("a model.sdes, line 4: "));
    }

    @Test
    void anErrorTypedAfterAnEditIsSavedWithItAndAllThatFollows() throws Exception {
        ModelResource resource = book.load(NET);
        IDocument text = book.openEditor();
        rename(resource, "go", "forth");
        text.replace(text.get().indexOf("B;") + 1, 1, " ??");
        resource.follow(Runnable::run);
        resource.save(Map.of());
        assertEquals(BROKEN.replace("go:", "forth:"), book.onDisk());
    }

    @Test
    void whileTheTextHasAnErrorTheModelStaysAndEditsAreRefused() throws Exception {
        ModelResource resource = book.load(NET);
        EObject behindTheError = named(resource, "back");
        IDocument text = book.openEditor();
        text.set(BROKEN);
        assertThrows(UsageException.class, () -> rename(resource, "A", "Z"), "before the model has followed");
        resource.follow(Runnable::run);
        assertTrue(assertThrows(UsageException.class, () -> rename(resource, "A", "Z"))
                .getMessage()
                .contains("line 4"));
        assertEquals(BROKEN, text.get());
        text.set(NET);
        resource.follow(Runnable::run);
        assertEquals(Optional.empty(), resource.obstacle());
        assertSame(behindTheError, named(resource, "back"));
    }

    @Test
    void aChangeOfTheModelAloneNeverReachesTheFileAndIsTakenBack() throws Exception {
        ModelResource resource = book.load(NET);
        EcoreUtil.remove(named(resource, "back"));
        resource.save(Map.of());
        assertEquals(NET, book.onDisk());
        resource.follow(Runnable::run);
        assertEquals(5, resource.root().getModels().get(0).getDeclarations().size());
    }

    @Test
    void textAndModelStayInStepBeforeAnythingIsSaved() throws Exception {
        ModelResource resource = book.load(NET);
        EObject place = named(resource, "B");
        IDocument text = book.openEditor();
        TextFollower follower = new TextFollower(Display.getCurrent(), () -> resource.follow(Runnable::run));
        follower.start();
        try {
            text.set(NET.replace("B", "Busy").replace("place A", "place First;\n  place A"));
            Bench.await(
                    () -> resource.root().getModels().get(0).getDeclarations().size() == 6);
            assertSame(place, named(resource, "Busy"));
            book.closeEditorUnsaved();
            Bench.await(
                    () -> resource.root().getModels().get(0).getDeclarations().size() == 5);
        } finally {
            follower.stop();
        }
        rename(resource, "B", "Work");
        assertEquals(NET.replace("B", "Work"), book.openEditor().get());
        assertEquals(NET, book.onDisk());
    }

    @Test
    void undoRestoresTheTextButNotOverWhatWasTypedSince() throws Exception {
        ModelResource resource = book.load(NET);
        IDocument text = book.openEditor();
        Recorded edit = new Recorded("Rename", resource, () -> rename(resource, "C", "D"));
        edit.execute();
        edit.undo();
        assertEquals(NET, text.get());
        edit.redo();
        text.replace(0, 0, "// typed\n");
        edit.undo();
        resource.follow(Runnable::run);
        assertEquals("// typed\n" + NET.replace("place C", "place D"), text.get());
        assertEquals("D", named(resource, "D").getName());
    }

    @Test
    void editsThatAreDiscardedLeaveTheFileAsItWas() throws Exception {
        ModelResource resource = book.load(NET);
        rename(resource, "C", "D");
        resource.unload();
        resource.load(Map.of());
        assertEquals("C", named(resource, "C").getName());
        assertEquals(NET, book.openEditor().get());
    }

    @Test
    void windowsLineEndsAndAByteOrderMarkAreKept() throws Exception {
        String windows = "\uFEFF" + NET.replace("\n", "\r\n");
        ModelResource resource = book.load(windows);
        rename(resource, "C", "Ç");
        resource.save(Map.of());
        assertEquals(windows.replace("place C", "place Ç"), book.onDisk());
    }

    @Test
    void anAddressSurvivesInsertingAndRenamingButNotDeleting() throws Exception {
        ModelResource before = book.load(NET);
        String place = before.getURIFragment(named(before, "B"));
        String arc = before.getURIFragment(
                ((Transition) named(before, "back")).getInputs().get(0));
        String spare = before.getURIFragment(named(before, "C"));

        ModelResource inserted = book.load(NET.replace("place B;", "place `a/b~c`; place B;"));
        assertSame(named(inserted, "B"), inserted.getEObject(place));
        assertSame(named(inserted, "a/b~c"), inserted.getEObject(inserted.getURIFragment(named(inserted, "a/b~c"))));

        ModelResource renamed = book.load(NET.replace("B", "Busy").replace("Cycle", "Ring"));
        assertSame(named(renamed, "Busy"), renamed.getEObject(place));
        assertSame(((Transition) named(renamed, "back")).getInputs().get(0), renamed.getEObject(arc));

        assertNull(book.load(NET.replace("place C;", "")).getEObject(spare));
    }
}
