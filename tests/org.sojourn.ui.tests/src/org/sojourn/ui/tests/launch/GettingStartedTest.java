package org.sojourn.ui.tests.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.forms.widgets.Hyperlink;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sojourn.ui.start.Example;
import org.sojourn.ui.start.NewModelWizard;
import org.sojourn.ui.start.NewProjectWizard;
import org.sojourn.ui.start.WelcomePage;

class GettingStartedTest {
    private final IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();

    @AfterEach
    void clear() throws CoreException {
        Bench.clear();
        for (String name : List.of(Example.PROJECT, "Models", "Fresh")) {
            root.getProject(name).delete(true, true, null);
        }
    }

    @Test
    void aLinkOnTheWelcomePageOpensAnExampleThatSolves() throws CoreException {
        WelcomePage.open(Bench.page());
        Event enter = new Event();
        enter.character = SWT.CR;
        Bench.widgets(Bench.page().getWorkbenchWindow().getShell(), Hyperlink.class).stream()
                .filter(link -> link.getText().equals("mm1k"))
                .findFirst()
                .orElseThrow()
                .notifyListeners(SWT.KeyDown, enter);
        assertEquals(
                Bench.full(10, 0.8),
                Bench.first(Bench.run("solve", edited(), Map.of(), Map.of())).value(),
                1e-12);
    }

    @Test
    void everyExampleIsDescribedAndNoneIsOverwritten() throws CoreException, IOException {
        Example.models().forEach(example -> assertFalse(example.description().isBlank(), example.name()));
        IFile file = Example.models().get(0).open(Bench.page());
        file.setContents(new ByteArrayInputStream("// mine".getBytes(StandardCharsets.UTF_8)), true, false, null);
        Example.models().get(0).open(Bench.page());
        assertEquals("// mine", Files.readString(file.getLocation().toPath()));
    }

    @Test
    void aNewModelRunsAsItIsWhateverItsName() throws CoreException {
        finish(new NewModelWizard(), "2nd try");
        assertEquals("/Models/2nd try.sdes", edited().getFullPath().toString());
        // The machine repair model: the probability of k machines down is proportional to 4! / (4 - k)! 0.2^k.
        double allUp = 1 / (1 + 4 * 0.2 + 12 * 0.04 + 24 * 0.008 + 24 * 0.0016);
        assertEquals(
                5 * (1 - allUp),
                Bench.first(Bench.run("solve", edited(), Map.of(), Map.of())).value(),
                1e-12);
    }

    @Test
    void aNewProjectHasAFirstModel() {
        finish(new NewProjectWizard(), "Fresh");
        assertEquals("/Fresh/model.sdes", edited().getFullPath().toString());
    }

    private static IFile edited() {
        return Bench.page().getActiveEditor().getEditorInput().getAdapter(IFile.class);
    }

    private static void finish(INewWizard wizard, String name) {
        wizard.init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
        WizardDialog dialog = new WizardDialog(Bench.page().getWorkbenchWindow().getShell(), wizard);
        dialog.create();
        Bench.widgets(wizard.getStartingPage().getControl(), Text.class).get(0).setText(name);
        assertTrue(wizard.canFinish() && wizard.performFinish());
        dialog.close();
    }
}
