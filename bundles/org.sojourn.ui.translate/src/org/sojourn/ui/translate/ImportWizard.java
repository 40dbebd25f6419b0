package org.sojourn.ui.translate;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.BusyIndicator;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IImportWizard;
import org.eclipse.ui.IWorkbench;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.ui.Icons;
import org.sojourn.ui.ModelEditors;
import org.sojourn.ui.launch.ModelSource;
import org.sojourn.ui.start.Projects;

/** Turns another tool's file into a model in Sojourn's language, and first shows what cannot be carried over. */
public final class ImportWizard extends Wizard implements IImportWizard {
    private static final List<String> ENDINGS =
            List.of("pnml", "xml", "PNPRO", "net", "def", "jsimg", "jsimw", "uml", "xmi");

    private final Form form = new Form();
    private IWorkbench workbench;
    private Optional<IResource> selected = Optional.empty();
    private Optional<Document> imported = Optional.empty();

    @Override
    public void init(IWorkbench owner, IStructuredSelection selection) {
        workbench = owner;
        selected = Optional.ofNullable(Adapters.adapt(selection.getFirstElement(), IResource.class));
        setWindowTitle("Import a Model");
        setDefaultPageImageDescriptor(Icons.named("wizard"));
    }

    @Override
    public void addPages() {
        addPage(form);
    }

    /** The findings head the new file as comments, so that they outlast the wizard. */
    @Override
    public boolean performFinish() {
        Document document = imported.orElseThrow();
        String heading = Stream.concat(
                        Stream.of("Imported from " + document.file().getFileName() + "."),
                        FindingsText.lines(document.diagnostics()))
                .map(line -> "// " + line.replaceAll("\\R", " ") + "\n")
                .collect(Collectors.joining());
        byte[] text = (heading + Conversion.TEXT.write(document, Optional.empty())).getBytes(StandardCharsets.UTF_8);
        try {
            Projects.ensure(form.target().segment(0));
            IFile file =
                    Projects.ensure(ResourcesPlugin.getWorkspace().getRoot().getFile(form.target()), text);
            Projects.show(file, workbench.getActiveWorkbenchWindow().getActivePage());
            // Sirius shows its own progress, which has to wait until the wizard has closed.
            workbench.getDisplay().asyncExec(() -> {
                if (file.exists()) {
                    ModelEditors.openDiagram(file.getLocation().toPath());
                }
            });
            return true;
        } catch (CoreException e) {
            Projects.report(e, getShell());
            return false;
        }
    }

    private final class Form extends WizardPage {
        private Text source;
        private Text target;
        private Text findings;

        Form() {
            super("import");
            setTitle("Model of another tool");
            setDescription("Choose a file of TimeNET, GreatSPN, PIPE or JMT, a PNML file, or UML state machines.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite page = new Composite(parent, SWT.NONE);
            new Label(page, SWT.NONE).setText("F&ile:");
            source = new Text(page, SWT.BORDER);
            Button browse = new Button(page, SWT.PUSH);
            browse.setText("B&rowse...");
            new Label(page, SWT.NONE).setText("New &model:");
            target = new Text(page, SWT.BORDER);
            target.setMessage("project/folder/name.sdes");
            GridDataFactory.fillDefaults().span(2, 1).applyTo(target);
            findings = FindingsText.create(page);
            GridLayoutFactory.swtDefaults().numColumns(3).generateLayout(page);
            browse.addListener(SWT.Selection, event -> browse());
            source.addListener(SWT.Modify, event -> BusyIndicator.showWhile(page.getDisplay(), this::read));
            target.addListener(SWT.Modify, event -> validate());
            setControl(page);
            setPageComplete(false);
            selected.filter(resource ->
                            ENDINGS.stream().anyMatch(ending -> ending.equalsIgnoreCase(resource.getFileExtension())))
                    .map(IResource::getLocation)
                    .ifPresent(location -> source.setText(location.toOSString()));
        }

        private void browse() {
            FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
            String known = ENDINGS.stream()
                    .flatMap(ending -> Stream.of(ending.toLowerCase(Locale.ROOT), ending.toUpperCase(Locale.ROOT)))
                    .collect(Collectors.joining(";*.", "*.", ""));
            dialog.setFilterExtensions(new String[] {known, "*"});
            dialog.setFilterNames(new String[] {"Models of other tools", "All files"});
            Optional.ofNullable(dialog.open()).ifPresent(source::setText);
        }

        private void read() {
            ModelSource file = new ModelSource(source.getText().strip());
            imported = Optional.empty();
            findings.setText("");
            if (file.location().isPresent()) {
                try {
                    imported = Optional.of(Document.read(file.location().get()));
                    List<Diagnostic> diagnostics = imported.get().diagnostics();
                    String summary = "Found " + Wording.list(imported.get().modelNames()) + ". "
                            + (diagnostics.isEmpty() ? "Everything carries over." : "These need your attention:");
                    findings.setText(summary + "\n\n" + FindingsText.of(diagnostics));
                    String folder = selected.map(
                                    resource -> resource instanceof IFile ? resource.getParent() : resource)
                            .map(container ->
                                    container.getFullPath().makeRelative().toString())
                            .orElse("Models");
                    target.setText(folder + "/" + file.shortName() + ".sdes");
                } catch (ModelException e) {
                    findings.setText(FindingsText.of(e.diagnostics()));
                }
            }
            validate();
        }

        IPath target() {
            return IPath.ROOT.append(target.getText().strip().replaceFirst("(\\.sdes)?$", ".sdes"));
        }

        private void validate() {
            String problem = null;
            if (imported.isEmpty()) {
                problem = findings.getText().isEmpty() ? "Choose a file that exists." : "The file cannot be imported.";
            } else if (!ResourcesPlugin.getWorkspace()
                    .validatePath(target().toString(), IResource.FILE)
                    .isOK()) {
                problem = "Give the new model as project/name.sdes.";
            } else if (ResourcesPlugin.getWorkspace().getRoot().exists(target())) {
                problem = target().makeRelative() + " exists already.";
            }
            setErrorMessage(problem);
            setPageComplete(problem == null);
        }
    }
}
