package org.sojourn.ui.launch.results;

import java.util.ArrayList;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.model.support.UsageException;
import org.sojourn.run.Request;
import org.sojourn.ui.launch.LaunchSettings;
import org.sojourn.ui.launch.LaunchTypes;
import org.sojourn.ui.launch.ModelSource;
import org.sojourn.ui.results.Run;

/** The runs that users most often want next, each of which sets one option. They are offered where the analysis has it. */
public enum FollowUp {
    OVER_TIME("at", "Over time...", "over time", "Plot the measures over time", "0.5..20:0.5"),
    DISTRIBUTIONS(
            "distribution",
            "Distributions...",
            "distributions",
            "Chart the distribution of tokens, or of any expression",
            "all");

    final String label;
    final String purpose;
    private final String option;
    private final String suffix;
    private final String suggestion;

    FollowUp(String option, String label, String suffix, String purpose, String suggestion) {
        this.option = option;
        this.label = label;
        this.suffix = suffix;
        this.purpose = purpose;
        this.suggestion = suggestion;
    }

    Optional<Option<?>> optionOf(Run run) {
        return run.request().analysis().options().stream()
                .filter(each -> each.name().equals(option))
                .findFirst();
    }

    static Optional<ILaunchConfiguration> configurationOf(Run run) throws CoreException {
        return Stream.of(LaunchTypes.manager()
                        .getLaunchConfigurations(LaunchTypes.of(run.request().analysis())))
                .filter(each -> each.getName().equals(run.name()))
                .findFirst();
    }

    /** A configuration with the settings that a run of it had, which it may have lost since. Nothing is saved. */
    public static ILaunchConfiguration asItRan(ILaunchConfiguration configuration, Run run) throws CoreException {
        Request request = run.request();
        if (LaunchSettings.of(configuration).resolved(run.file()).equals(request)) {
            return configuration;
        }
        ILaunchConfigurationWorkingCopy copy = configuration.getWorkingCopy();
        copy.setAttribute(LaunchSettings.MODEL, request.model().orElse(null));
        copy.setAttribute(LaunchSettings.MEASURES, new ArrayList<>(request.measures()));
        LaunchSettings.put(copy, LaunchSettings.PARAMETERS, request.settings());
        copy.removeAttribute(LaunchSettings.PARAMETER_FILE);
        LaunchSettings.put(copy, LaunchSettings.OPTIONS, request.options());
        return copy;
    }

    Optional<String> ask(Run run, Shell shell) {
        Analysis analysis = run.request().analysis();
        InputDialog dialog = new InputDialog(
                shell,
                purpose,
                LaunchTypes.reword(optionOf(run).orElseThrow().description(), analysis),
                run.request().options().getOrDefault(option, suggestion),
                text -> {
                    try {
                        Options.of(analysis, Map.of(option, text.strip()));
                        return text.isBlank() ? "" : null;
                    } catch (UsageException e) {
                        return LaunchTypes.reword(e.getMessage(), analysis);
                    }
                });
        return dialog.open() == Window.OK ? Optional.of(dialog.getValue().strip()) : Optional.empty();
    }

    /** A configuration like another but for this option. The other stays as it is, unless it is such a one already. */
    public ILaunchConfiguration vary(ILaunchConfiguration base, String value) throws CoreException {
        String name = base.getName().contains(" " + suffix) ? base.getName() : base.getName() + " " + suffix;
        ModelSource source = LaunchSettings.of(base).source();
        ILaunchConfigurationWorkingCopy varied = null;
        for (ILaunchConfiguration each : LaunchTypes.manager().getLaunchConfigurations(base.getType())) {
            if (each.getName().equals(name)
                    && each.isLocal()
                    && LaunchSettings.of(each).source().equals(source)) {
                varied = each.getWorkingCopy();
            }
        }
        if (varied == null) {
            varied = base.getType().newInstance(null, LaunchTypes.manager().generateLaunchConfigurationName(name));
        }
        varied.setAttributes(base.getAttributes());
        Map<String, String> options =
                new TreeMap<>(LaunchSettings.of(base).request().options());
        options.put(option, value);
        LaunchSettings.put(varied, LaunchSettings.OPTIONS, options);
        return varied.doSave();
    }
}
