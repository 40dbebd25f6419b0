package org.sojourn.solver.simulation;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Side;
import org.sojourn.model.support.Numbers;
import org.sojourn.model.support.UsageException;
import org.sojourn.solver.simulation.crew.Thresholds;

/** The options of rare-event simulation. What the user leaves open, pilot runs decide. */
record RareOptions(Optional<String> measure, List<Long> levels, List<Long> factors) {
    static final Option<String> RARE = Option.text(
            "rare",
            "Rare measure",
            "MEASURE",
            "Estimate only this measure, with RESTART splitting towards its rare states.");
    static final Option<String> IMPORTANCE = Option.text(
            "importance",
            "Importance",
            "EXPRESSION",
            "With --rare: rises by whole numbers as the rare states come nearer. If not given, minus the firings"
                    + " that they are away.");
    static final Option<List<Long>> THRESHOLDS = wholeNumbers(
            "thresholds", "Thresholds", "With --rare: the levels of importance at which to split, rising.");
    static final Option<List<Long>> SPLITTING = wholeNumbers(
            "splitting",
            "Splitting factors",
            "With --rare: into how many to split; one number, or one for each threshold.");

    private static Option<List<Long>> wholeNumbers(String name, String title, String description) {
        return new Option<>(
                name,
                title,
                "N,...",
                description,
                "",
                List.of(),
                text -> Side.items(text).stream()
                        .map(item -> Numbers.integer(item, "--" + name))
                        .toList());
    }

    static RareOptions of(Options options) {
        RareOptions rare = new RareOptions(
                options.find(RARE),
                options.find(THRESHOLDS).orElse(List.of()),
                options.find(SPLITTING).orElse(List.of()));
        if (rare.measure.isEmpty()
                && Stream.of(IMPORTANCE, THRESHOLDS, SPLITTING)
                        .anyMatch(option -> options.find(option).isPresent())) {
            throw new UsageException("--importance, --thresholds and --splitting need --rare");
        } else if (!rare.levels.equals(List.copyOf(new TreeSet<>(rare.levels)))) {
            throw new UsageException("--thresholds must rise");
        } else if (rare.factors.stream().anyMatch(factor -> factor < 1)
                || rare.factors.size() > 1 && rare.factors.size() != rare.levels.size()) {
            throw new UsageException("--splitting takes one factor of at least 1, or one for each of --thresholds");
        }
        return rare;
    }

    /** The thresholds, if nothing is left open. */
    Optional<Thresholds> complete() {
        return levels.isEmpty() || factors.isEmpty()
                ? Optional.empty()
                : Optional.of(new Thresholds(
                        levels, factors.size() == 1 ? Collections.nCopies(levels.size(), factors.get(0)) : factors));
    }

    boolean allows(long level) {
        return levels.isEmpty() || levels.contains(level);
    }

    OptionalLong fixedFactor() {
        return factors.stream().mapToLong(factor -> factor).findFirst();
    }
}
