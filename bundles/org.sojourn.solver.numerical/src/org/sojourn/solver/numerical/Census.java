package org.sojourn.solver.numerical;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.term.Kind;
import org.sojourn.solver.numerical.space.Explorer;
import org.sojourn.solver.numerical.space.Firings;

/** Counts what an exploration of single firings meets. */
final class Census implements Explorer.Visitor {
    private final Program program;
    private final Firings firings;
    private final Kind[] kinds;
    private final long[] least;
    private final long[] greatest;
    private final boolean[] fired;
    private final Optional<RewardStructure> condition;
    private long tangible;
    private long vanishing;
    private long arcs;
    private long dead;
    private OptionalInt firstDead = OptionalInt.empty();
    private OptionalInt firstMatch = OptionalInt.empty();

    Census(Program program, Firings firings) {
        this.program = program;
        this.firings = firings;
        this.kinds = program.variables().stream().map(Variable::kind).toArray(Kind[]::new);
        this.least = program.initialState();
        this.greatest = program.initialState();
        this.fired = new boolean[program.variants().size()];
        this.condition = program.queries().stream().map(Query::reward).findFirst();
    }

    @Override
    public void found(long[] state) {
        fired[firings.variant()] = true;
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

    Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("states", tangible);
        facts.put("vanishing", vanishing);
        facts.put("arcs", arcs);
        facts.put("deadlocks", dead);
        return facts;
    }

    Table bounds() {
        List<List<Object>> rows = IntStream.range(0, kinds.length)
                .filter(slot -> !program.variables().get(slot).internal())
                .mapToObj(slot -> List.of(
                        program.variables().get(slot).subject().name(),
                        kinds[slot].box(least[slot]),
                        kinds[slot].box(greatest[slot])))
                .toList();
        return new Table("bounds", "Bounds", List.of("name", "min", "max"), rows);
    }

    List<String> neverFired() {
        return IntStream.range(0, fired.length)
                .filter(v -> !fired[v] && !program.variants().get(v).internal())
                .mapToObj(v -> program.variants().get(v).name())
                .toList();
    }

    OptionalInt firstDead() {
        return firstDead;
    }

    OptionalInt firstMatch() {
        return firstMatch;
    }
}
