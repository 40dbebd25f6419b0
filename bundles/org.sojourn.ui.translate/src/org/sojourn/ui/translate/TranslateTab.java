package org.sojourn.ui.translate;

import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Conversion;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.ModelSource;

/** What to translate, into which form, and where to. */
final class TranslateTab extends AbstractLaunchConfigurationTab {
    private Text file;
    private Text model;
    private Combo form;
    private Text output;

    @Override
    public String getName() {
        return "Translation";
    }

    @Override
    public void createControl(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        file = field(page, "&File:", "project/folder/file, or an absolute path");
        model = field(page, "&Model:", "all in the file");
        new Label(page, SWT.NONE).setText("&Into:");
        form = new Combo(page, SWT.READ_ONLY);
        form.setItems(Forms.ALL.stream().map(Forms::title).toArray(String[]::new));
        form.addListener(SWT.Selection, event -> updateLaunchConfigurationDialog());
        output = field(page, "&Output:", "beside the file, and named after it");
        new Label(page, SWT.NONE);
        new Label(page, SWT.NONE).setText("Each run replaces the output.");
        GridLayoutFactory.swtDefaults().numColumns(2).generateLayout(page);
        setControl(page);
    }

    private Text field(Composite page, String title, String hint) {
        new Label(page, SWT.NONE).setText(title);
        Text field = new Text(page, SWT.BORDER);
        field.setMessage(hint);
        field.addListener(SWT.Modify, event -> scheduleUpdateJob());
        return field;
    }

    @Override
    public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
        configuration.setAttribute(TranslationTask.FORM, Conversion.NET.word());
        Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow())
                .map(IWorkbenchWindow::getActivePage)
                .flatMap(ModelSource::current)
                .ifPresent(source -> LaunchSettings.putModel(configuration, source, Optional.empty()));
    }

    @Override
    public void initializeFrom(ILaunchConfiguration configuration) {
        try {
            TranslationTask task = TranslationTask.of(configuration);
            file.setText(task.source().name());
            model.setText(task.model().orElse(""));
            form.select(Math.max(0, Forms.ALL.indexOf(task.form())));
            output.setText(task.output());
        } catch (CoreException | UsageException e) {
            form.select(0);
            setErrorMessage(e.getMessage());
        }
    }

    @Override
    public void performApply(ILaunchConfigurationWorkingCopy configuration) {
        LaunchSettings.putModel(configuration, new ModelSource(file.getText().strip()), given(model));
        configuration.setAttribute(
                TranslationTask.FORM,
                Forms.ALL.get(Math.max(0, form.getSelectionIndex())).word());
        configuration.setAttribute(TranslationTask.OUTPUT, given(output).orElse(null));
    }

    private static Optional<String> given(Text field) {
        return Optional.of(field.getText().strip()).filter(text -> !text.isEmpty());
    }

    @Override
    public boolean isValid(ILaunchConfiguration configuration) {
        boolean exists = new ModelSource(file.getText().strip()).location().isPresent();
        setErrorMessage(exists ? null : "Give the name of a model's file.");
        return exists;
    }
}
