package org.sojourn.solver.simulation;

import java.util.List;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.program.Query;
import org.sojourn.model.support.Wording;

/** Adds rewards up until nothing is enabled. */
record UntilDead(List<Query> queries) implements Protocol {
    @Override
    public int width() {
        return queries.size();
    }

    @Override
    public Trial trial(Walker walker) {
        return outcome -> {
            boolean ended = walker.walk();
            if (ended && !walker.run.isDead()) {
                queries.stream()
                        .filter(query -> !query.reward().rate().isZero())
                        .findFirst()
                        .ifPresent(query -> {
                            throw query.neverAbsorbed("fluid goes on flowing for ever");
                        });
            }
            for (int query = 0; ended && query < outcome.length; query++) {
                outcome[query] = walker.run.takeEarned(query);
            }
            return ended;
        };
    }

    @Override
    public boolean mayNotEnd() {
        return true;
    }

    @Override
    public Diagnostic giveUp(long events) {
        throw queries.get(0).neverAbsorbed("a run was still going after " + Wording.count(events, "event"));
    }
}
