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
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Option;
import org.sojourn.exchange.csv.CsvParameters;
import org.sojourn.run.Analyses;
import org.sojourn.run.Request;

/**
 * What a launch configuration holds. The keys are in users' {@code .launch} files, and so must never change.
 *
 * @param verb the name of what is launched
 */
public record LaunchSettings(
        String verb,
        ModelSource source,
        Optional<String> model,
        Map<String, String> parameters,
        List<String> measures,
        Map<String, String> options,
        Optional<String> parameterFile) {
    public static final String FILE = "org.sojourn.file";
    public static final String MODEL = "org.sojourn.model";
    public static final String PARAMETERS = "org.sojourn.parameters";
    public static final String PARAMETER_FILE = "org.sojourn.parameterFile";
    public static final String MEASURES = "org.sojourn.measures";
    public static final String OPTIONS = "org.sojourn.options";

    public static LaunchSettings of(ILaunchConfiguration configuration) throws CoreException {
        return new LaunchSettings(
                LaunchTypes.verb(configuration.getType()),
                new ModelSource(configuration.getAttribute(FILE, "")),
                Optional.of(configuration.getAttribute(MODEL, "")).filter(name -> !name.isEmpty()),
                new TreeMap<>(configuration.getAttribute(PARAMETERS, Map.of())),
                List.copyOf(configuration.getAttribute(MEASURES, List.of())),
                new TreeMap<>(configuration.getAttribute(OPTIONS, Map.of())),
                Optional.of(configuration.getAttribute(PARAMETER_FILE, "")).filter(name -> !name.isEmpty()));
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

    /**
     * The values in the file of parameters, which is looked for beside the model.
     *
     * @throws ModelException if that cannot be read
     */
    public Map<String, String> spreadsheet(Path modelFile) {
        try {
            return parameterFile
                    .map(modelFile::resolveSibling)
                    .map(CsvParameters::read)
                    .orElse(Map.of());
        } catch (InvalidPathException e) {
            throw new ModelException(
                    Location.NOWHERE, "'" + parameterFile.orElseThrow() + "' cannot be the name of a file");
        }
    }

    /** The values of parameters, with those from their file if that can be read. */
    public Map<String, String> allParameters(Path modelFile) {
        Map<String, String> all = new TreeMap<>();
        try {
            all.putAll(spreadsheet(modelFile));
        } catch (ModelException e) {
            // A launch asks for the spreadsheet first, and fails with this message.
            all.clear();
        }
        all.putAll(parameters);
        return all;
    }

    /** Precondition: the verb is an analysis. */
    public Request request() {
        return new Request(Analyses.named(verb), model, parameters, measures, options);
    }

    /** The request, with all its parameters, and with the files of its options beside the model. */
    public Request resolved(Path modelFile) {
        Analysis analysis = Analyses.named(verb);
        Map<String, String> placed = new TreeMap<>(options);
        for (Option<?> option : analysis.options()) {
            if (namesFile(option)) {
                placed.computeIfPresent(option.name(), (name, file) -> besideModel(modelFile, file));
            }
        }
        return new Request(analysis, model, allParameters(modelFile), measures, placed);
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
