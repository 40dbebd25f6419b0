package org.sojourn.ui.launch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.custom.BusyIndicator;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.core.Model;
import org.sojourn.model.support.UsageException;

/** Runs an analysis on a file with no questions asked where none are needed, keeping a configuration for next time. */
public final class Launcher {
    private Launcher() {}

    /** Call it on the UI thread. */
    public static void run(Verb verb, ModelSource source, Shell shell) {
        try {
            List<String> models = modelNames(source);
            Optional<String> model = models.size() > 1 ? choose(models, verb, shell) : Optional.empty();
            if (models.size() <= 1 || model.isPresent()) {
                boolean unseen = verb.needsSettingUp() && existing(verb, source).isEmpty();
                ILaunchConfiguration configuration = configuration(verb, source, model);
                if (unseen || !isComplete(verb, configuration)) {
                    DebugUITools.openLaunchConfigurationDialog(
                            shell, configuration, IDebugUIConstants.ID_RUN_LAUNCH_GROUP, null);
                } else {
                    DebugUITools.launch(configuration, ILaunchManager.RUN_MODE);
                }
            }
        } catch (CoreException e) {
            ErrorDialog.openError(shell, "Sojourn", "The run cannot be started.", e.getStatus());
        }
    }

    /** A sweep, for one, cannot start before it is told what to vary. */
    private static boolean isComplete(Verb verb, ILaunchConfiguration configuration) throws CoreException {
        try {
            verb.check(LaunchSettings.of(configuration).options());
            return true;
        } catch (UsageException e) {
            return false;
        }
    }

    private static List<String> modelNames(ModelSource source) {
        List<String> names = new ArrayList<>();
        BusyIndicator.showWhile(null, () -> {
            try {
                names.addAll(
                        source.read().mainModels().stream().map(Model::getName).toList());
            } catch (ModelException e) {
                // The run meets the same errors, and shows them in the Results view.
                names.clear();
            }
        });
        return names;
    }

    private static Optional<String> choose(List<String> models, Verb verb, Shell shell) {
        ElementListSelectionDialog dialog = new ElementListSelectionDialog(shell, new LabelProvider());
        dialog.setTitle(LaunchTypes.of(verb).getName());
        dialog.setMessage("The file holds several models. Choose one:");
        dialog.setElements(models.toArray());
        dialog.setHelpAvailable(false);
        dialog.setSize(50, 8);
        return dialog.open() == Window.OK ? Optional.of((String) dialog.getFirstResult()) : Optional.empty();
    }

    /** Those of an analysis for a file, the one with the shortest name first: variations have longer ones. */
    static List<ILaunchConfiguration> existing(Verb verb, ModelSource source) throws CoreException {
        List<ILaunchConfiguration> found = new ArrayList<>();
        for (ILaunchConfiguration each : LaunchTypes.manager().getLaunchConfigurations(LaunchTypes.of(verb))) {
            if (LaunchSettings.of(each).source().equals(source)) {
                found.add(each);
            }
        }
        found.sort(Comparator.comparingInt(each -> each.getName().length()));
        return found;
    }

    /** The model's configuration for an analysis, which is made if there is none. */
    public static ILaunchConfiguration configuration(Verb verb, ModelSource source, Optional<String> model)
            throws CoreException {
        for (ILaunchConfiguration each : existing(verb, source)) {
            if (model.isEmpty() || LaunchSettings.of(each).model().equals(model)) {
                return each;
            }
        }
        ILaunchConfigurationWorkingCopy made = LaunchTypes.of(verb).newInstance(null, freeName(verb, source, model));
        LaunchSettings.putModel(made, source, model);
        return made.doSave();
    }

    public static String freeName(Verb verb, ModelSource source, Optional<String> model) {
        return LaunchTypes.manager()
                .generateLaunchConfigurationName(
                        source.shortName() + model.map(name -> " " + name).orElse("") + " " + verb.name());
    }
}
