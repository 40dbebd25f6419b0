package org.sojourn.ui.launch.tabs;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.FilteredResourcesSelectionDialog;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Document;
import org.sojourn.run.Parameters;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.Launcher;
import org.sojourn.ui.launch.ModelSource;
import org.sojourn.ui.launch.Verb;

/** The file, the model in it, the values of its parameters, and measures in place of its own. */
final class ModelTab extends AnalysisTab {
    private static final int CHECK_DELAY_MILLIS = 300;

    private Text file;
    private Combo model;
    private ParameterTable parameters;
    private Text parameterFile;
    private Text measures;
    private Optional<Document> document = Optional.empty();
    private Optional<String> unreadable = Optional.empty();
    private Optional<String> refusal = Optional.empty();
    private Job check = Job.createSystem("", monitor -> {});

    ModelTab(Verb verb) {
        super(verb, "Model", "model");
    }

    @Override
    protected void fill(Composite page) {
        label(page, "&File:", 1);
        file = new Text(page, SWT.BORDER);
        file.setMessage("project/model.sdes");
        GridDataFactory.fillDefaults().grab(true, false).hint(200, SWT.DEFAULT).applyTo(file);
        createPushButton(page, "&Browse...", null).addListener(SWT.Selection, event -> browse());
        label(page, "&Model:", 1);
        model = new Combo(page, SWT.READ_ONLY);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(model);
        label(page, "&Parameters:", 3);
        parameters = new ParameterTable(page, this::edited);
        label(page, "&Spreadsheet:", 1);
        parameterFile = new Text(page, SWT.BORDER);
        parameterFile.setMessage("a CSV file with values of parameters, beside the model");
        GridDataFactory.fillDefaults().grab(true, false).hint(200, SWT.DEFAULT).applyTo(parameterFile);
        createPushButton(page, "Br&owse...", null).addListener(SWT.Selection, event -> browseParameters());
        parameterFile.addListener(SWT.Modify, event -> edited());
        label(page, "M&easures in place of the model's, one a line, such as   busy = P{#Queue > 0}", 3)
                .setVisible(verb.reportsMeasures());
        measures = new Text(page, SWT.BORDER | SWT.MULTI | SWT.V_SCROLL);
        measures.setVisible(verb.reportsMeasures());
        GridDataFactory.fillDefaults()
                .span(3, 1)
                .hint(200, 3 * measures.getLineHeight())
                .exclude(!verb.reportsMeasures())
                .applyTo(measures);
        measures.addListener(SWT.Traverse, event -> event.doit |= event.detail == SWT.TRAVERSE_TAB_NEXT);
        measures.addListener(SWT.Modify, event -> edited());
        file.addListener(SWT.Modify, event -> {
            read(chosenModel());
            showParameters(parameters.settings());
        });
        model.addListener(SWT.Selection, event -> showParameters(parameters.settings()));
    }

    private void browse() {
        FilteredResourcesSelectionDialog dialog = new FilteredResourcesSelectionDialog(
                getShell(), false, ResourcesPlugin.getWorkspace().getRoot(), IResource.FILE);
        dialog.setTitle("Choose a Model");
        dialog.setInitialPattern("*.sdes");
        if (dialog.open() == Window.OK) {
            ModelSource.of(dialog.getFirstResult()).ifPresent(source -> file.setText(source.name()));
        }
    }

    private void browseParameters() {
        Optional<Path> folder = source().location().map(Path::getParent);
        FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
        dialog.setText("Choose a File of Parameters");
        dialog.setFilterExtensions(new String[] {"*.csv;*.tsv;*.txt", "*"});
        folder.map(Path::toString).ifPresent(dialog::setFilterPath);
        Optional.ofNullable(dialog.open())
                .map(Path::of)
                .ifPresent(chosen ->
                        parameterFile.setText(folder.filter(own -> own.getRoot().equals(chosen.getRoot()))
                                .map(own -> own.relativize(chosen))
                                .orElse(chosen)
                                .toString()
                                .replace(File.separatorChar, '/')));
    }

    private Optional<String> chosenParameterFile() {
        return Optional.of(parameterFile.getText().strip()).filter(name -> !name.isEmpty());
    }

    @Override
    protected void show(LaunchSettings settings) {
        file.setText(settings.source().name());
        read(settings.model());
        measures.setText(String.join("\n", settings.measures()));
        showParameters(settings.parameters());
        parameterFile.setText(settings.parameterFile().orElse(""));
    }

    private void read(Optional<String> wanted) {
        try {
            document = Optional.of(source().read());
            unreadable = Optional.empty();
        } catch (ModelException e) {
            document = Optional.empty();
            unreadable = Optional.of(firstOf(e));
        }
        Set<String> names =
                new LinkedHashSet<>(document.map(Document::modelNames).orElse(List.of()));
        if (names.isEmpty()) {
            wanted.ifPresent(names::add);
        }
        model.setItems(names.toArray(String[]::new));
        model.select(Math.max(0, wanted.map(model::indexOf).orElse(0)));
        model.setEnabled(names.size() > 1);
    }

    private void showParameters(Map<String, String> settings) {
        Map<String, String> declared;
        try {
            declared = document.map(read -> Parameters.of(read, read.model(chosenModel())))
                    .orElse(Map.of());
        } catch (ModelException e) {
            unreadable = Optional.of(firstOf(e));
            declared = Map.of();
        }
        parameters.show(declared, settings);
        edited();
    }

    /** Compiles in the background, to say early what a run would refuse. */
    private void edited() {
        refusal = Optional.empty();
        check.cancel();
        Display display = file.getDisplay();
        LaunchSettings settings = new LaunchSettings(
                verb.name(),
                source(),
                chosenModel(),
                parameters.settings(),
                definitions(),
                Map.of(),
                chosenParameterFile());
        parameters.showDefaults(settings.allParameters(source().location().orElse(Path.of(""))));
        document.ifPresent(read -> {
            check = Job.createSystem("Checking the model", monitor -> {
                Optional<String> found = refusal(read, settings);
                Job own = Job.getJobManager().currentJob();
                display.asyncExec(() -> {
                    if (!file.isDisposed() && own == check && found.isPresent()) {
                        refusal = found;
                        changed();
                    }
                });
            });
            check.schedule(CHECK_DELAY_MILLIS);
        });
        changed();
    }

    private Optional<String> refusal(Document read, LaunchSettings settings) {
        synchronized (read) {
            try {
                settings.spreadsheet(read.file());
                return verb.obstacle(read, settings).map(Diagnostic::message);
            } catch (ModelException e) {
                return Optional.of(firstOf(e));
            } catch (UsageException e) {
                return Optional.of(e.getMessage());
            }
        }
    }

    private static String firstOf(ModelException failure) {
        return failure.diagnostics().stream()
                .min(Comparator.comparing(Diagnostic::severity))
                .orElseThrow()
                .message();
    }

    private ModelSource source() {
        return new ModelSource(file.getText().strip());
    }

    /** A file's only model is not named, so that it can be renamed. */
    private Optional<String> chosenModel() {
        return Optional.of(model.getText())
                .filter(name -> !name.isEmpty() && (document.isEmpty() || model.getItemCount() > 1));
    }

    private List<String> definitions() {
        return measures.getText()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    @Override
    public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
        Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow())
                .map(IWorkbenchWindow::getActivePage)
                .flatMap(ModelSource::current)
                .ifPresent(source -> {
                    LaunchSettings.putModel(configuration, source, Optional.empty());
                    configuration.rename(Launcher.freeName(verb, source, Optional.empty()));
                });
    }

    @Override
    public void performApply(ILaunchConfigurationWorkingCopy configuration) {
        LaunchSettings.putModel(configuration, source(), chosenModel());
        LaunchSettings.put(configuration, LaunchSettings.PARAMETERS, parameters.settings());
        configuration.setAttribute(
                LaunchSettings.PARAMETER_FILE, chosenParameterFile().orElse(null));
        configuration.setAttribute(LaunchSettings.MEASURES, definitions().isEmpty() ? null : definitions());
    }

    /** A model with errors may be launched: the Results view lists them all, each with a link to its line. */
    @Override
    public boolean isValid(ILaunchConfiguration configuration) {
        showProblem(unreadable.or(() -> refusal));
        return source().location().isPresent();
    }
}
