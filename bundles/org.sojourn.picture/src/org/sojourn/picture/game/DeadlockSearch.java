package org.sojourn.picture.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Program;
import org.sojourn.run.Analyses;
import org.sojourn.run.Limits;
import org.sojourn.solver.numerical.space.Explorer;
import org.sojourn.solver.numerical.space.Firings;

/** The search of the {@code states} analysis, stopped at the first dead state; so it ends on many unbounded models too. */
public final class DeadlockSearch implements Explorer.Visitor {
    private OptionalInt dead = OptionalInt.empty();

    private DeadlockSearch() {}

    /**
     * A shortest way from the initial state to a deadlock; empty if there is none.
     *
     * @throws ModelException if the states cannot be listed
     * @throws CancellationException if the monitor says so
     */
    public static Optional<List<Move>> find(Program program, Monitor monitor) {
        Analyses.named("states").obstacle(program).ifPresent(obstacle -> {
            throw new ModelException(List.of(obstacle));
        });
        return Limits.guard(program.subject().location(), () -> new DeadlockSearch().search(program, monitor));
    }

    private Optional<List<Move>> search(Program program, Monitor monitor) {
        Explorer explorer = new Explorer(program, new Firings(program), monitor);
        explorer.table().intern(program.initialState());
        try {
            explorer.explore(this, 0);
            return Optional.empty();
        } catch (CancellationException e) {
            List<long[]> states = explorer.states(explorer.path(dead.orElseThrow(() -> e), Integer.MAX_VALUE));
            Firings firings = new Firings(program);
            return Optional.of(IntStream.range(1, states.size())
                    .mapToObj(step -> between(states.get(step - 1), states.get(step), program, firings))
                    .toList());
        }
    }

    @Override
    public void found(long[] state) {
        // A state shows to be dead only when its own turn comes.
    }

    @Override
    public void arc(int target, double rate) {
        // The explorer remembers by itself how each state was first reached.
    }

    @Override
    public void endRow(int index, long[] state, boolean enabled) {
        if (!enabled) {
            dead = OptionalInt.of(index);
            throw new CancellationException();
        }
    }

    private static Move between(long[] from, long[] to, Program program, Firings firings) {
        int slots = program.variables().size();
        List<Integer> leading = new ArrayList<>();
        firings.expand(from, (state, changed, rate) -> {
            if (Arrays.equals(state, 0, slots, to, 0, slots)) {
                leading.add(firings.variant());
            }
        });
        for (Effect effect : program.variants().get(leading.get(0)).effects()) {
            long[] state = from.clone();
            if (program.kernel().read(effect.weight(), state) > 0) {
                program.kernel().apply(effect.index(), state);
                if (Arrays.equals(state, 0, slots, to, 0, slots)) {
                    return new Move(OptionalInt.of(leading.get(0)), OptionalInt.of(effect.index()));
                }
            }
        }
        throw new IllegalStateException("no effect leads to " + program.describe(to));
    }
}
