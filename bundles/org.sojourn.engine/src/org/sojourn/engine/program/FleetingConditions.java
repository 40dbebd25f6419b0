package org.sojourn.engine.program;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Notices where the condition of a query holds in a vanishing state, and not in the tangible state that follows. */
public final class FleetingConditions {
    private final Kernel kernel;
    private final Query[] queries;
    private final boolean[] held;
    /** Where the condition held in the tangible state before, its first time has passed already. */
    private final boolean[] met;

    private final Set<Query> passedThrough = new LinkedHashSet<>();

    public FleetingConditions(Program program, List<Query> watched) {
        kernel = program.kernel();
        queries = watched.stream().filter(Query::stopsAtCondition).toArray(Query[]::new);
        held = new boolean[queries.length];
        met = new boolean[queries.length];
    }

    public boolean isEmpty() {
        return queries.length == 0;
    }

    public void observe(long[] state, boolean tangible) {
        for (int i = 0; i < queries.length; i++) {
            if (tangible && held[i] && !met[i] && !holds(queries[i], state)) {
                passedThrough.add(queries[i]);
            }
            held[i] = !tangible && (held[i] || holds(queries[i], state));
        }
    }

    /** Says which tangible state the next ones come from. */
    public void leave(long[] state) {
        for (int i = 0; i < queries.length; i++) {
            met[i] = holds(queries[i], state);
        }
    }

    public Set<Query> passedThrough() {
        return passedThrough;
    }

    private boolean holds(Query query, long[] state) {
        try {
            return kernel.read(query.reward().rate(), state) != 0;
        } catch (ArithmeticException e) {
            // A condition need not be defined in a vanishing state; in a tangible one, its own query reports it.
            return false;
        }
    }
}
