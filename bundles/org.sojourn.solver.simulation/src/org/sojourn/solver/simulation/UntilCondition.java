package org.sojourn.solver.simulation;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.program.FleetingConditions;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Query.Question;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Runs until a condition holds in a tangible state, or nothing is enabled. The queries share that condition. */
record UntilCondition(Program program, List<Query> queries) implements Protocol {
    @Override
    public int width() {
        return queries.size();
    }

    @Override
    public Trial trial(Walker walker) {
        FleetingConditions fleeting = new FleetingConditions(program, queries);
        return new Trial() {
            @Override
            public boolean proceed(double[] outcome) {
                Execution run = walker.run;
                while (walker.mayGoOn()) {
                    double entered = run.time();
                    int variant = run.next();
                    fleeting.observe(run.state(), run.wasTangible());
                    boolean holds = run.wasTangible() && run.rewardRate(0) != 0;
                    if (holds || variant == Execution.DEAD) {
                        double passage = holds ? entered : Double.POSITIVE_INFINITY;
                        for (int i = 0; i < outcome.length; i++) {
                            outcome[i] = queries.get(i).question() == Question.PASSAGE ? passage : holds ? 1 : 0;
                        }
                        return true;
                    }
                    walker.fire(variant);
                }
                return false;
            }

            @Override
            public Set<Query> passedThrough() {
                return fleeting.passedThrough();
            }
        };
    }

    @Override
    public boolean mayNotEnd() {
        return true;
    }

    @Override
    public Diagnostic giveUp(long events) {
        Subject subject = queries.get(0).subject();
        return Diagnostic.warning(
                subject.location(),
                "a run went on for " + Wording.count(events, "event") + " without meeting the condition of " + subject
                        + ", and may never end; use 'solve', or reached{...} with --at, or allow longer runs with --max-time");
    }

    @Override
    public boolean isExact(int query, int time, double[] means) {
        return Double.isInfinite(means[query])
                || queries.get(query).question() == Question.PASSAGE && means[query] == 0;
    }

    @Override
    public List<Diagnostic> diagnostics(double[] means) {
        return IntStream.range(0, means.length)
                .filter(i -> Double.isInfinite(means[i]))
                .mapToObj(i -> queries.get(i).neverReached())
                .toList();
    }
}
