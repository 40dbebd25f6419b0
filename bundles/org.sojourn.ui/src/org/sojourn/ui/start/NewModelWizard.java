package org.sojourn.ui.start;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.sojourn.edit.ModelClass;

/** Makes a model, and its project too if there is none yet. */
public final class NewModelWizard extends StartWizard {
    public static final String ID = "org.sojourn.ui.newModel";

    private final Form form = new Form();

    public NewModelWizard() {
        super("New Sojourn Model");
    }

    @Override
    public void addPages() {
        addPage(form);
    }

    @Override
    protected void create(IWorkbenchPage page) throws CoreException {
        Projects.ensure(form.path().segment(0));
        createModel(ResourcesPlugin.getWorkspace().getRoot().getFile(form.path()), form.text(), page);
    }

    private final class Form extends WizardPage {
        private Text name;
        private Combo folder;
        private Combo start;

        Form() {
            super("model");
            setTitle("Sojourn model");
            setDescription("Start with a small Petri net that runs as it is, or with a blank model to write or draw.");
        }

        @Override
        public void createControl(Composite parent) {
            Composite page = new Composite(parent, SWT.NONE);
            new Label(page, SWT.NONE).setText("File na&me:");
            name = new Text(page, SWT.BORDER);
            new Label(page, SWT.NONE).setText("&Project or folder:");
            folder = new Combo(page, SWT.DROP_DOWN);
            new Label(page, SWT.NONE);
            new Label(page, SWT.NONE).setText("It is created if it does not exist.");
            new Label(page, SWT.NONE).setText("&Start with:");
            start = new Combo(page, SWT.READ_ONLY);
            start.add("A small Petri net");
            Stream.of(ModelClass.values()).forEach(each -> start.add(each.title() + ", blank"));
            start.select(0);
            GridLayoutFactory.swtDefaults().numColumns(2).generateLayout(page);
            folder.setItems(Stream.of(ResourcesPlugin.getWorkspace().getRoot().getProjects())
                    .filter(IProject::isOpen)
                    .map(IProject::getName)
                    .toArray(String[]::new));
            folder.setText(Optional.ofNullable(Adapters.adapt(selection.getFirstElement(), IResource.class))
                    .map(resource -> resource instanceof IFile ? resource.getParent() : resource)
                    .map(container -> container.getFullPath().makeRelative().toString())
                    .orElse("Models"));
            name.setText("model");
            for (int number = 2; exists(); number++) {
                name.setText("model" + number);
            }
            name.selectAll();
            name.addListener(SWT.Modify, event -> validate());
            folder.addListener(SWT.Modify, event -> validate());
            setControl(page);
        }

        String text() {
            return start.getSelectionIndex() == 0
                    ? Template.of(fileName())
                    : ModelClass.values()[start.getSelectionIndex() - 1].blank(Template.modelName(fileName()));
        }

        IPath path() {
            return IPath.ROOT.append(folder.getText().strip()).append(fileName());
        }

        private String fileName() {
            return name.getText().strip().replaceFirst("(\\.sdes)?$", ".sdes");
        }

        private boolean exists() {
            return ResourcesPlugin.getWorkspace().getRoot().exists(path());
        }

        private void validate() {
            IWorkspace workspace = ResourcesPlugin.getWorkspace();
            Optional<String> problem = name.getText().isBlank() || path().segmentCount() < 2
                    ? Optional.of("Give a file name and a project.")
                    : Stream.of(
                                    workspace.validateName(fileName(), IResource.FILE),
                                    workspace.validatePath(path().toString(), IResource.FILE))
                            .filter(status -> !status.isOK())
                            .map(IStatus::getMessage)
                            .findFirst()
                            .or(() -> Optional.of(path().makeRelative() + " exists already.")
                                    .filter(message -> exists()));
            setErrorMessage(problem.orElse(null));
            setPageComplete(problem.isEmpty());
        }
    }
}
