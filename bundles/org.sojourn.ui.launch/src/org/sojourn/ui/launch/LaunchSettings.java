package org.sojourn.ui.launch;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.sojourn.engine.analysis.Option;
import org.sojourn.run.Request;

/** What a launch configuration holds. The keys are in users' {@code .launch} files, and so must never change. */
public record LaunchSettings(ModelSource source, Request request) {
    public static final String FILE = "org.sojourn.file";
    public static final String MODEL = "org.sojourn.model";
    public static final String PARAMETERS = "org.sojourn.parameters";
    public static final String MEASURES = "org.sojourn.measures";
    public static final String OPTIONS = "org.sojourn.options";

    public static LaunchSettings of(ILaunchConfiguration configuration) throws CoreException {
        return new LaunchSettings(
                new ModelSource(configuration.getAttribute(FILE, "")),
                new Request(
                        LaunchTypes.analysis(configuration.getType()),
                        Optional.of(configuration.getAttribute(MODEL, "")).filter(name -> !name.isEmpty()),
                        new TreeMap<>(configuration.getAttribute(PARAMETERS, Map.of())),
                        List.copyOf(configuration.getAttribute(MEASURES, List.of())),
                        new TreeMap<>(configuration.getAttribute(OPTIONS, Map.of()))));
    }

    /** Leaves out what is empty, which keeps shared files short. */
    public static void put(ILaunchConfigurationWorkingCopy configuration, String key, Map<String, String> values) {
        configuration.setAttribute(key, values.isEmpty() ? null : new HashMap<>(values));
    }

    public static void putModel(
            ILaunchConfigurationWorkingCopy configuration, ModelSource source, Optional<String> model) {
        configuration.setAttribute(FILE, source.name());
        configuration.setAttribute(MODEL, model.orElse(null));
        configuration.setMappedResources(
                source.inWorkspace().map(file -> new IResource[] {file}).orElse(null));
    }

    /** The request, with the files that its options name taken to be beside the model. */
    public Request resolved(Path modelFile) {
        Map<String, String> options = new TreeMap<>(request.options());
        for (Option<?> option : request.analysis().options()) {
            if (namesFile(option)) {
                options.computeIfPresent(option.name(), (name, file) -> besideModel(modelFile, file));
            }
        }
        return new Request(request.analysis(), request.model(), request.settings(), request.measures(), options);
    }

    private static String besideModel(Path modelFile, String file) {
        try {
            return modelFile.resolveSibling(file).toString();
        } catch (InvalidPathException e) {
            // The option's own parser says what is wrong with it.
            return file;
        }
    }

    public static boolean namesFile(Option<?> option) {
        return option.placeholder().equals("FILE");
    }
}
