package org.sojourn.engine.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.program.Program;

/** A way to get answers from a program. It is a verb of the command line, and a type of launch configuration. */
public interface Analysis {
    /** The verb. */
    String name();

    String description();

    List<Option<?>> options();

    /** Whether the user's measures are what it answers. */
    default boolean reportsMeasures() {
        return ownMeasures(new Options(Map.of())).isEmpty();
    }

    /** Measures to compile in place of the model's, each as {@code name = expression}; empty to keep those. */
    default Optional<List<String>> ownMeasures(Options options) {
        return Optional.empty();
    }

    /** @param stateNames of all that {@code #} can read in the model; listing them may take a flattening */
    default List<Side> sides(Options options, Supplier<List<String>> stateNames) {
        return List.of();
    }

    /** Why it cannot be used on a program, as far as that shows without running it. */
    default Optional<Diagnostic> obstacle(Program program) {
        return program.beyondDiscrete("'" + name() + "'");
    }

    /** The same after a short trial, which may show more. */
    default Optional<Diagnostic> foresee(Program program) {
        return obstacle(program);
    }

    /**
     * Precondition: there is no obstacle.
     *
     * @throws ModelException if the model turns out to be wrong or too large
     * @throws CancellationException if it is cancelled and has nothing to show
     */
    Report run(Program program, Options options, Monitor monitor);
}
