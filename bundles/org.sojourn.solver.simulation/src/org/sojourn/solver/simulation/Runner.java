package org.sojourn.solver.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.engine.execution.Tally;
import org.sojourn.engine.program.Query;
import org.sojourn.solver.simulation.crew.Assignment;
import org.sojourn.solver.simulation.crew.Plan;
import org.sojourn.solver.simulation.crew.Progress;

/** Makes independent runs, one after the other, and adds their outcomes up. An order of another length starts afresh. */
final class Runner implements Unit {
    /** A run that need not end is given up after so many events, unless the user has set a limit. */
    static final long PATIENCE = 50_000_000;

    private final Lab lab;
    private final Plan plan;
    private final Walker walker;
    private final List<Query> queries;
    /** By the place in an outcome. */
    private final Map<Integer, Tally> tallies = new HashMap<>();

    private Protocol.Trial trial;
    private boolean impatient;
    private double[] outcome;
    private double[] sums;
    private double length = Double.NaN;
    private long complete;
    private long eventsAtBegin = -1;

    Runner(Lab lab, Plan plan, Walker walker) {
        this.lab = lab;
        this.plan = plan;
        this.walker = walker;
        this.queries = lab.queries(plan);
    }

    private void start(Protocol protocol) {
        trial = protocol.trial(walker);
        impatient = !lab.goal.limited() && protocol.mayNotEnd();
        outcome = new double[protocol.width()];
        sums = new double[outcome.length];
        complete = 0;
        for (int query : Histograms.wanted(lab.program, queries)) {
            IntStream.range(0, Math.max(1, lab.times))
                    .forEach(time -> tallies.put(
                            protocol.offset(time) + query,
                            new Tally(queries.get(query).subject())));
        }
    }

    @Override
    public Progress work(Assignment.Order order) {
        if (length != order.length()) {
            length = order.length();
            start(lab.protocol(plan, length));
        }
        walker.allow(order.events());
        boolean endless = !makeRuns(order.wanted()) && impatient && walker.events() - eventsAtBegin >= PATIENCE;
        List<Integer> passedThrough =
                trial.passedThrough().stream().map(Query::index).toList();
        return new Progress(
                walker.events(),
                complete == order.wanted(),
                new Progress.Sums(sums, passedThrough, endless),
                Unit.shares(sums.length, tallies.keySet(), tallies::get));
    }

    /** False if the walker has paused within a run. */
    private boolean makeRuns(long wanted) {
        while (complete < wanted && !(complete % 1024 == 1023 && lab.mustStop())) {
            if (eventsAtBegin < 0) {
                walker.begin();
                trial.begin();
                eventsAtBegin = walker.events();
                if (impatient) {
                    walker.allowInAll(eventsAtBegin + PATIENCE);
                }
            }
            if (!trial.proceed(outcome)) {
                return false;
            }
            for (int i = 0; i < sums.length; i++) {
                sums[i] += outcome[i];
            }
            if (!tallies.isEmpty()) {
                tallies.forEach((place, tally) -> trial.tally(
                        place % queries.size(),
                        Histograms.coarse(lab.program, queries.get(place % queries.size()), outcome[place]),
                        tally));
            }
            complete++;
            eventsAtBegin = -1;
        }
        return true;
    }
}
