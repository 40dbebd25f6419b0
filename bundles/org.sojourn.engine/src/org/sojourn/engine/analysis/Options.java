package org.sojourn.engine.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;

/** The options that a user gave an analysis, as they were typed. All are known to be valid. */
public record Options(Map<String, String> given) {
    public static Options of(Analysis analysis, Map<String, String> given) {
        given.forEach((name, text) -> analysis.options().stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException(analysis.name() + " has no option '" + name + "'; it has "
                        + Wording.list(
                                analysis.options().stream().map(Option::name).toList())))
                .parser()
                .apply(text));
        return new Options(Collections.unmodifiableMap(new TreeMap<>(given)));
    }

    /** The value that was given, without regard to the preset. */
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(given.get(option.name())).map(option.parser());
    }

    /** Precondition: the option has a preset. */
    public <T> T get(Option<T> option) {
        return find(option).orElseGet(() -> option.parser().apply(option.preset()));
    }

    /** In rising order; none for the long run. */
    public double[] times() {
        return find(Option.AT).orElse(List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    public int threads() {
        return (int) Math.min(
                1024, find(Option.THREADS).orElse((long) Runtime.getRuntime().availableProcessors()));
    }
}
