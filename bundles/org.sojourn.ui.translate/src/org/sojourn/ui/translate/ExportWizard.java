package org.sojourn.ui.translate;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.IMessageProvider;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IExportWizard;
import org.eclipse.ui.IWorkbench;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Checked;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Conversion;
import org.sojourn.run.Document;
import org.sojourn.ui.Icons;
import org.sojourn.ui.launch.ModelSource;

/** Writes a model in another tool's format, and first shows what that format cannot hold. */
public final class ExportWizard extends Wizard implements IExportWizard {
    private final Form form = new Form();
    private Optional<ModelSource> source = Optional.empty();
    private Optional<Document> document = Optional.empty();
    private Optional<String> written = Optional.empty();

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        source = ModelSource.of(selection.getFirstElement())
                .or(() ->
                        ModelSource.current(workbench.getActiveWorkbenchWindow().getActivePage()))
                .filter(file -> file.location().isPresent());
        setWindowTitle("Export a Model");
        setDefaultPageImageDescriptor(Icons.named("wizard"));
    }

    @Override
    public void addPages() {
        addPage(form);
    }

    @Override
    public boolean performFinish() {
        try {
            document.orElseThrow().refuseAsOutput(form.target());
            TranslationTask.write(form.target(), written.orElseThrow());
            return true;
        } catch (CoreException | ModelException | UsageException e) {
            form.setErrorMessage(e.getMessage());
            return false;
        }
    }

    private final class Form extends WizardPage {
        private Combo model;
        private Combo format;
        private Text target;
        private Text findings;
        /** Tells the latest conversion from those that it has overtaken. */
        private int round;

        private String status = "Open a model first, or select its file.";

        Form() {
            super("export");
            setTitle("Model for another tool");
            setDescription("Choose a format. What it cannot hold is listed below.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite page = new Composite(parent, SWT.NONE);
            model = choice(page, "&Model:");
            format = choice(page, "F&ormat:");
            format.setItems(Forms.EXPORTED.stream().map(Forms::title).toArray(String[]::new));
            format.select(0);
            new Label(page, SWT.NONE).setText("&To file:");
            target = new Text(page, SWT.BORDER);
            Button browse = new Button(page, SWT.PUSH);
            browse.setText("B&rowse...");
            findings = FindingsText.create(page);
            GridLayoutFactory.swtDefaults().numColumns(3).generateLayout(page);
            browse.addListener(
                    SWT.Selection,
                    event -> Optional.ofNullable(new FileDialog(getShell(), SWT.SAVE).open())
                            .ifPresent(target::setText));
            target.addListener(SWT.Modify, event -> validate());
            setControl(page);
            try {
                document = source.map(ModelSource::read);
            } catch (ModelException e) {
                status = "The model has errors.";
                findings.setText(FindingsText.of(e.diagnostics()));
            }
            document.ifPresent(read -> {
                model.setItems(read.modelNames().toArray(String[]::new));
                model.select(0);
                convert();
            });
            validate();
        }

        private Combo choice(Composite page, String title) {
            new Label(page, SWT.NONE).setText(title);
            Combo combo = new Combo(page, SWT.READ_ONLY);
            GridDataFactory.fillDefaults().span(2, 1).applyTo(combo);
            combo.addListener(SWT.Selection, event -> document.ifPresent(read -> convert()));
            return combo;
        }

        /** Some formats list the states, which can take long. */
        private void convert() {
            Conversion conversion = Forms.EXPORTED.get(format.getSelectionIndex());
            Optional<String> name = Optional.of(model.getText()).filter(given -> model.getItemCount() > 1);
            ModelSource file = source.orElseThrow();
            Display display = getControl().getDisplay();
            int mine = ++round;
            written = Optional.empty();
            status = "";
            findings.setText("Working...");
            target.setText(file.location()
                    .orElseThrow()
                    .resolveSibling(conversion.fileName(name.orElse(file.shortName())))
                    .toString());
            Job.create("Converting " + file.shortName(), (ICoreRunnable) monitor -> {
                        Checked<Optional<String>> outcome = outcome(conversion, file, name);
                        display.asyncExec(() -> {
                            if (mine == round && !findings.isDisposed()) {
                                show(outcome);
                            }
                        });
                    })
                    .schedule();
        }

        private static Checked<Optional<String>> outcome(
                Conversion conversion, ModelSource file, Optional<String> name) {
            try {
                Checked<String> text = conversion.convert(file.read(), name);
                return new Checked<>(Optional.of(text.value()), text.diagnostics());
            } catch (ModelException e) {
                return new Checked<>(Optional.empty(), e.diagnostics());
            }
        }

        private void show(Checked<Optional<String>> outcome) {
            written = outcome.value();
            status = written.isPresent() ? "" : "The model cannot be written in this format.";
            findings.setText(
                    outcome.diagnostics().isEmpty()
                            ? "Everything carries over."
                            : FindingsText.of(outcome.diagnostics()));
            validate();
        }

        Path target() {
            return Path.of(target.getText().strip());
        }

        private void validate() {
            String problem = status;
            boolean exists = false;
            try {
                Path folder = target().getParent();
                exists = Files.isRegularFile(target());
                if (problem.isEmpty() && (!target().isAbsolute() || folder == null || !Files.isDirectory(folder))) {
                    problem = "Give the whole path of a file, in a folder that exists.";
                }
            } catch (InvalidPathException e) {
                problem = "That is no name of a file.";
            }
            setErrorMessage(problem.isEmpty() ? null : problem);
            setMessage(
                    exists ? target().getFileName() + " exists, and will be replaced." : null,
                    IMessageProvider.WARNING);
            setPageComplete(problem.isEmpty() && written.isPresent());
        }
    }
}
