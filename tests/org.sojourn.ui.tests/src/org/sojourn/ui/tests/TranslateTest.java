package org.sojourn.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sojourn.ui.ModelEditors;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.tests.launch.Bench;
import org.sojourn.ui.translate.ExportWizard;
import org.sojourn.ui.translate.ImportWizard;
import org.sojourn.ui.translate.TranslationTask;

/** Translating a statechart, following its trace, importing and exporting, in the workbench. */
class TranslateTest {
    private static final String CHART = """
            statechart Lamp {
              initial Off;
              state Off, On;
              transition Off -> On after 3;
              transition On -> Off after 1;
            }
            """;

    private final IWorkbench workbench = PlatformUI.getWorkbench();
    private final IWorkbenchPage page = workbench.getWorkbenchWindows()[0].getActivePage();
    private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("charts");
    private final IFile chart = project.getFile("lamp.sdes");

    @BeforeEach
    void createChart() throws CoreException {
        project.create(null);
        project.open(null);
        chart.create(new ByteArrayInputStream(CHART.getBytes(StandardCharsets.UTF_8)), true, null);
    }

    @AfterEach
    void deleteProject() throws CoreException {
        page.closeAllEditors(false);
        project.delete(true, true, null);
    }

    private void execute(String id) throws Exception {
        ParameterizedCommand command = ParameterizedCommand.generateCommand(
                workbench.getService(ICommandService.class).getCommand(id), Map.of());
        page.getWorkbenchWindow().getService(IHandlerService.class).executeCommand(command, null);
    }

    private void awaitEditor(String name) {
        Bench.await(() -> page.getActiveEditor() != null
                && page.getActiveEditor().getTitle().equals(name));
    }

    private String selected() {
        return ((ITextSelection) ((ITextEditor) page.getActiveEditor())
                        .getSelectionProvider()
                        .getSelection())
                .getText();
    }

    @Test
    void theTraceLeadsToTheNetAndBack() throws Exception {
        Path file = chart.getLocation().toPath();
        ModelEditors.open(page, file, 5);
        execute("org.sojourn.ui.translate");
        awaitEditor("lamp-net.sdes");
        ModelEditors.open(page, file, 5);
        execute("org.sojourn.ui.followTrace");
        assertTrue(selected().contains("transition Ttrans_On_Off: in_On -> in_Off after 1;"), selected());
        execute("org.sojourn.ui.followTrace");
        assertEquals("  transition On -> Off after 1;", selected());
    }

    @Test
    void whatALaunchExportsTheWizardImports() throws CoreException {
        ILaunchConfigurationWorkingCopy export = DebugPlugin.getDefault()
                .getLaunchManager()
                .getLaunchConfigurationType("org.sojourn.launch.translate")
                .newInstance(null, "export");
        export.setAttribute(LaunchSettings.FILE, "charts/lamp.sdes");
        export.setAttribute(TranslationTask.FORM, "uml");
        export.setAttribute(TranslationTask.OUTPUT, "drawn.uml");
        export.launch(ILaunchManager.RUN_MODE, null);
        awaitEditor("drawn.uml");

        ImportWizard wizard = new ImportWizard();
        wizard.init(workbench, new StructuredSelection(project.getFile("drawn.uml")));
        WizardDialog dialog = new WizardDialog(page.getWorkbenchWindow().getShell(), wizard);
        dialog.create();
        assertTrue(wizard.canFinish() && wizard.performFinish());
        dialog.close();
        assertTrue(project.getFile("drawn.sdes").readString().contains("transition Off -> On after 3;"));
    }

    @Test
    void theExportWizardWritesBesideTheModel() throws CoreException {
        ExportWizard wizard = new ExportWizard();
        wizard.init(workbench, new StructuredSelection(chart));
        WizardDialog dialog = new WizardDialog(page.getWorkbenchWindow().getShell(), wizard);
        dialog.create();
        Bench.await(wizard::canFinish);
        assertTrue(wizard.performFinish());
        dialog.close();
        assertTrue(project.getFile("lamp.pnml").readString().contains("<text>in_Off</text>"));
    }

    @Test
    void aTimeNetFileIsToldFromOtherXml() throws CoreException {
        IFile net = project.getFile("net.xml");
        net.create("<net xmlns=\"urn:any\" netclass=\"eDSPN\"/>".getBytes(StandardCharsets.UTF_8), true, false, null);
        assertEquals(
                "org.sojourn.ui.diagram.xml",
                net.getContentDescription().getContentType().getId());
    }
}
