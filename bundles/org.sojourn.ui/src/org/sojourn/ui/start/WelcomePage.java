package org.sojourn.ui.start;

import java.util.Map;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.forms.events.IHyperlinkListener;
import org.eclipse.ui.forms.widgets.FormToolkit;
import org.eclipse.ui.forms.widgets.Hyperlink;
import org.eclipse.ui.forms.widgets.ScrolledForm;
import org.eclipse.ui.forms.widgets.TableWrapData;
import org.eclipse.ui.forms.widgets.TableWrapLayout;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.EditorPart;
import org.sojourn.ui.Icons;

/** What a new user sees first: how to get a result, and a link to each example. */
public final class WelcomePage extends EditorPart {
    public static final String ID = "org.sojourn.ui.welcome";

    private interface Step {
        void take() throws CoreException;
    }

    private FormToolkit toolkit;
    private ScrolledForm form;

    public static void open(IWorkbenchPage page) {
        try {
            page.openEditor(new Input(), ID);
        } catch (PartInitException e) {
            ILog.get().log(e.getStatus());
        }
    }

    @Override
    public void init(IEditorSite site, IEditorInput input) {
        setSite(site);
        setInput(input);
    }

    @Override
    public void createPartControl(Composite parent) {
        toolkit = new FormToolkit(parent.getDisplay());
        parent.addListener(SWT.Dispose, event -> toolkit.dispose());
        form = toolkit.createScrolledForm(parent);
        form.setText("Welcome to Sojourn");
        form.setImage(getTitleImage());
        TableWrapLayout layout = new TableWrapLayout();
        layout.numColumns = 2;
        layout.leftMargin = 14;
        layout.rightMargin = 14;
        layout.horizontalSpacing = 14;
        form.getBody().setLayout(layout);
        paragraph("Open a model, then press Solve or Simulate in the tool bar. The results appear below.");
        link("Tutorial", "From a first net to the best design, in under an hour.", () -> read("tutorial.md"));
        link("Manual", "The language, the analyses and the tools. It is in the Help menu too.", () -> read("index.md"));
        link("New model", "A small Petri net that runs as it is, or a blank model to write or draw.", this::newModel);
        paragraph("Examples").setFont(JFaceResources.getBannerFont());
        Example.models()
                .forEach(example -> link(
                        example.name(),
                        example.description(),
                        () -> example.open(getSite().getPage())));
    }

    private Label paragraph(String text) {
        Label label = toolkit.createLabel(form.getBody(), text, SWT.WRAP);
        label.setLayoutData(new TableWrapData(TableWrapData.FILL_GRAB, TableWrapData.TOP, 1, 2));
        return label;
    }

    private void link(String text, String description, Step step) {
        Hyperlink link = toolkit.createHyperlink(form.getBody(), text, SWT.NONE);
        link.addHyperlinkListener(IHyperlinkListener.linkActivatedAdapter(event -> {
            try {
                step.take();
            } catch (CoreException e) {
                Projects.report(e, getSite().getShell());
            }
        }));
        toolkit.createLabel(form.getBody(), LegacyActionTools.escapeMnemonics(description), SWT.WRAP)
                .setLayoutData(new TableWrapData(TableWrapData.FILL_GRAB, TableWrapData.MIDDLE));
    }

    private void read(String page) throws CoreException {
        try {
            Command manual = getSite().getService(ICommandService.class).getCommand("org.sojourn.ui.manual");
            getSite()
                    .getService(IHandlerService.class)
                    .executeCommand(ParameterizedCommand.generateCommand(manual, Map.of("page", page)), null);
        } catch (CommandException e) {
            throw new CoreException(Status.error("The manual cannot be opened", e));
        }
    }

    private void newModel() {
        NewModelWizard wizard = new NewModelWizard();
        wizard.init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
        new WizardDialog(getSite().getShell(), wizard).open();
    }

    @Override
    public void setFocus() {
        form.setFocus();
    }

    @Override
    public boolean isDirty() {
        return false;
    }

    @Override
    public boolean isSaveAsAllowed() {
        return false;
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        // The page is never dirty.
    }

    @Override
    public void doSaveAs() {
        // Not allowed.
    }

    private record Input() implements IEditorInput {
        @Override
        public <T> T getAdapter(Class<T> adapter) {
            return null;
        }

        @Override
        public boolean exists() {
            return false;
        }

        @Override
        public ImageDescriptor getImageDescriptor() {
            return Icons.named("sojourn");
        }

        @Override
        public String getName() {
            return "Welcome";
        }

        @Override
        public IPersistableElement getPersistable() {
            return null;
        }

        @Override
        public String getToolTipText() {
            return "Welcome to Sojourn";
        }
    }
}
