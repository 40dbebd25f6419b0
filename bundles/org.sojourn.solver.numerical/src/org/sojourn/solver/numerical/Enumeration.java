package org.sojourn.solver.numerical;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.term.Kind;
import org.sojourn.solver.numerical.space.Explorer;
import org.sojourn.solver.numerical.space.Firings;

/** Takes a census state by state, over single firings. */
final class Enumeration implements Explorer.Visitor {
    private final Program program;
    private final Firings firings;
    private final Kind[] kinds;
    private final long[] least;
    private final long[] greatest;
    private final BitSet fired = new BitSet();
    private final Explorer explorer;
    private final Optional<RewardStructure> condition;
    private long tangible;
    private long vanishing;
    private long arcs;
    private long dead;
    private OptionalInt firstDead = OptionalInt.empty();
    private OptionalInt firstMatch = OptionalInt.empty();

    Enumeration(Program program, Monitor monitor) {
        this.program = program;
        this.firings = new Firings(program);
        this.explorer = new Explorer(program, firings, monitor);
        explorer.table().intern(program.initialState());
        this.kinds = program.variables().stream().map(Variable::kind).toArray(Kind[]::new);
        this.least = program.initialState();
        this.greatest = program.initialState();

        this.condition = program.queries().stream().map(Query::reward).findFirst();
    }

    @Override
    public void found(long[] state) {
        fired.set(firings.variant());
    }

    @Override
    public void arc(int target, double rate) {
        arcs++;
    }

    @Override
    public void endRow(int index, long[] state, boolean enabled) {
        vanishing += firings.wasVanishing() ? 1 : 0;
        tangible += firings.wasVanishing() ? 0 : 1;
        if (!enabled && dead++ == 0) {
            firstDead = OptionalInt.of(index);
        }
        for (int slot = 0; slot < kinds.length; slot++) {
            least[slot] = isBelow(slot, state[slot], least[slot]) ? state[slot] : least[slot];
            greatest[slot] = isBelow(slot, greatest[slot], state[slot]) ? state[slot] : greatest[slot];
        }
        if (firstMatch.isEmpty() && condition.isPresent()) {
            state[program.deadSlot()] = enabled ? 0 : 1;
            try {
                firstMatch =
                        program.kernel().read(condition.get().rate(), state) != 0 ? OptionalInt.of(index) : firstMatch;
            } catch (ArithmeticException e) {
                throw new Faults(program).explain(e, state);
            }
        }
    }

    private boolean isBelow(int slot, long a, long b) {
        return kinds[slot] == Kind.REAL ? Kind.REAL.toDouble(a) < Kind.REAL.toDouble(b) : a < b;
    }

    long tangible() {
        return tangible;
    }

    /** Goes on until so many states are done; nothing if there are more. */
    Optional<Census> upTo(long states) {
        if (!explorer.explore(this, 0, states)) {
            return Optional.empty();
        }
        return Optional.of(new Census(
                "breadth-first search",
                BigInteger.valueOf(tangible),
                BigInteger.valueOf(vanishing),
                BigInteger.valueOf(arcs),
                BigInteger.valueOf(dead),
                least,
                greatest,
                fired,
                witness(firstDead),
                witness(firstMatch)));
    }

    private Optional<Census.Witness> witness(OptionalInt end) {
        if (end.isEmpty()) {
            return Optional.empty();
        }
        List<long[]> path = explorer.states(explorer.path(end.getAsInt(), Integer.MAX_VALUE));
        return Optional.of(new Census.Witness(path.get(path.size() - 1), path));
    }
}
