package org.sojourn.solver.numerical;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Program;
import org.sojourn.solver.numerical.space.Explorer;

/** A short trial of a search through the states, to see whether it will fail. */
final class Foresight {
    /** How many variants it may examine, over all its states. */
    private static final int WORK = 2_000_000;

    private Foresight() {}

    /** @param search gets the unfolded program, and for the program that it explores a monitor that ends the trial */
    static Optional<Diagnostic> trial(Program program, BiConsumer<Program, Function<Program, Monitor>> search) {
        try {
            search.accept(
                    program.unfolded(patience(WORK / 50)::isCancelled),
                    explored -> patience(WORK
                            / Explorer.STATES_PER_CHECK
                            / (10 + explored.variants().size())));
            return Optional.empty();
        } catch (ModelException e) {
            return Optional.of(e.diagnostics().get(0));
        } catch (CancellationException e) {
            return Optional.empty();
        }
    }

    private static Monitor patience(long looks) {
        AtomicLong left = new AtomicLong(looks);
        return () -> left.decrementAndGet() < 0;
    }
}
