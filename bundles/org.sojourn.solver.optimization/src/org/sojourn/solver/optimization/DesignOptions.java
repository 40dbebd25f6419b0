package org.sojourn.solver.optimization;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/** What the options of sweeps, sensitivities and searches have in common. */
public final class DesignOptions {
    public static final String AUTO = "auto";
    public static final String SOLVE = "solve";
    public static final String SIMULATE = "simulate";

    static final String NO_PARAMETERS = "the model has no parameters; declare one as 'param N: int = 4;'";

    private DesignOptions() {}

    /** One of some words; the first is the preset. */
    public static Option<String> word(String name, String title, String description, List<String> words) {
        return new Option<>(name, title, "NAME", description, words.get(0), words, text -> {
            if (!words.contains(text)) {
                throw new UsageException(
                        "--" + name + " must be one of " + String.join(", ", words) + ", not '" + text + "'");
            }
            return text;
        });
    }

    public static Option<Long> count(String name, String title, String description, long preset) {
        return new Option<>(
                name,
                title,
                "N",
                description,
                Long.toString(preset),
                List.of(),
                Option.count(name, title, description).parser());
    }

    public static long seed(Options options) {
        return options.find(Option.SEED).orElseGet(() -> new SplittableRandom().nextLong(1_000_000_000));
    }

    /** Those of some options that were given, as they were typed, in a map that may be added to. */
    public static Map<String, String> given(Options options, List<Option<?>> wanted) {
        Map<String, String> given = new TreeMap<>(options.given());
        given.keySet().retainAll(wanted.stream().map(Option::name).toList());
        return given;
    }

    /** Whether simulation is the only way, as far as that shows beforehand. */
    public static boolean needsSimulation(Family family, List<Analysis> analyses) {
        return !family.admits(named(analyses, SOLVE)) && family.admits(named(analyses, SIMULATE));
    }

    public static Analysis named(List<Analysis> analyses, String name) {
        return analyses.stream()
                .filter(analysis -> analysis.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The value of a parameter that the user has named. */
    public static Object parameter(Map<String, Object> parameters, String name) {
        if (!parameters.containsKey(name)) {
            throw new UsageException(
                    parameters.isEmpty()
                            ? NO_PARAMETERS
                            : "the model has no parameter '" + name + "'; it has " + Wording.list(parameters.keySet()));
        }
        return parameters.get(name);
    }

    /** A name without the backticks that it may stand in. */
    public static String unquoted(String name) {
        return name.strip().replaceAll("^`([^`]*)`$", "$1");
    }
}
