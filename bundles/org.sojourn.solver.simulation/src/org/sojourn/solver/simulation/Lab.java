package org.sojourn.solver.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.sojourn.engine.execution.Wiring;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.solver.simulation.crew.Plan;

/** What all the runs of one simulation share, on whichever machine they are made. */
final class Lab {
    final Design design;
    final Program program;
    /** How many times there are to report at. */
    final int times;

    final Goal goal;
    final Trace trace;

    private final BooleanSupplier stop;
    private final Map<List<Integer>, Wiring> wirings = new HashMap<>();

    Lab(Design design, Goal goal, Trace trace, BooleanSupplier stop) {
        this.design = design;
        this.program = design.program;
        this.times = design.times.length;
        this.goal = goal;
        this.trace = trace;
        this.stop = stop;
    }

    boolean mustStop() {
        return stop.getAsBoolean();
    }

    List<Query> queries(Plan plan) {
        return plan.queries().stream().map(program.queries()::get).toList();
    }

    Wiring wiring(Plan plan) {
        return wirings.computeIfAbsent(
                plan.queries(),
                key -> new Wiring(
                        program, queries(plan).stream().map(Query::reward).toList()));
    }

    Function<Walker, Course> courses(Plan plan) {
        if (plan.splitting().isEmpty()) {
            return Course.Plain::new;
        }
        RareTarget target = target(plan);
        return walker -> new Splitter(walker, target, plan.splitting().get().thresholds(), null);
    }

    /** Precondition: the plan is one of independent runs. */
    Protocol protocol(Plan plan, double length) {
        List<Query> queries = queries(plan);
        return switch (plan.runs()) {
            case UP_TO_TIMES -> new UpToTimes(program, queries, design.times);
            case UNTIL_CONDITION -> new UntilCondition(program, queries);
            case UNTIL_DEAD -> new UntilDead(queries);
            case FATES -> new Fates(queries, courses(plan), length);
            case SPLIT ->
                new SplitRuns(
                        target(plan),
                        plan.splitting().orElseThrow().thresholds(),
                        target(plan).stops(design.times));
            case LONG -> throw new IllegalArgumentException("a long run has no protocol");
        };
    }

    private RareTarget target(Plan plan) {
        return design.target(queries(plan), plan.splitting().orElseThrow().steering());
    }
}
