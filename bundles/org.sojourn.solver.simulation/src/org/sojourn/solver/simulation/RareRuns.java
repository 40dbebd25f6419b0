package org.sojourn.solver.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Query;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.solver.simulation.RareTarget.Ending;
import org.sojourn.solver.simulation.crew.Plan;
import org.sojourn.solver.simulation.crew.Thresholds;

/** An experiment with splitting. Pilot runs set the thresholds, each going further with those of the one before. */
final class RareRuns implements Experiment {
    private static final long FIRST_PILOT = 100_000;
    private static final long ALL_PILOTS = 150_000_000;
    private static final int ENOUGH_HITS = 200;
    private static final int EVENTS_PER_STRETCH = 1000;

    private final Lab lab;
    private final RareOptions options;
    private final Roster roster;
    private final Plan plan;
    private final Walker walker;
    /** None for the long run. */
    private final double[] stops;

    private RareTarget target;
    private Crossings crossings;
    private Thresholds thresholds = Thresholds.NONE;
    private Optional<Experiment> runs = Optional.empty();
    private int[] rare;
    private long budget = FIRST_PILOT;
    private double stretch;

    /** @param plan as it would be without splitting */
    RareRuns(Lab lab, Roster roster, Plan plan, RareOptions options) {
        this.lab = lab;
        this.roster = roster;
        this.plan = plan;
        this.options = options;
        this.walker = roster.pilot(plan);
        this.crossings = new Crossings(plan.queries().size());
        this.rare = IntStream.range(0, plan.queries().size()).toArray();
        this.target = lab.design.target(lab.queries(plan), steering());
        this.stops = target.stops(lab.design.times);
    }

    private List<Integer> steering() {
        return IntStream.of(rare).boxed().toList();
    }

    @Override
    public List<Query> queries() {
        return target.queries();
    }

    @Override
    public long advance(long allowed) {
        if (runs.isPresent()) {
            return runs.get().advance(allowed);
        }
        long before = walker.events();
        if (before == 0 && stops.length == 0) {
            walker.allow(Math.min(allowed, EVENTS_PER_STRETCH));
            walker.begin();
            walker.walk();
            stretch = walker.run.time() > 0 ? walker.run.time() : 1;
        }
        pilot(Math.min(allowed - (walker.events() - before), budget));
        if (before > 0 || !narrowToRarest()) {
            plan();
        }
        return walker.events() - before;
    }

    private void pilot(long events) {
        Splitter splitter = new Splitter(walker, target, thresholds, crossings);
        walker.allow(events);
        splitter.begin();
        // Stretches in which nothing fires are limited too.
        for (long made = 0; made < events; made++) {
            if (stops.length > 0 || walker.run.isDead()) {
                splitter.begin();
            }
            if (stops.length > 0) {
                splitter.start(stops);
            } else {
                splitter.start(stretch);
            }
            if (!splitter.proceed()) {
                break;
            }
        }
        crossings.endRun();
    }

    /** In a ratio such as losses over arrivals, only the rare term should steer. Tells whether some were dropped. */
    private boolean narrowToRarest() {
        long fewest = IntStream.of(rare).mapToLong(crossings::hits).min().orElseThrow();
        rare = IntStream.of(rare)
                .filter(query -> crossings.hits(query) <= 3 * fewest)
                .toArray();
        if (rare.length == queries().size() || walker.events() == 0) {
            rare = IntStream.range(0, queries().size()).toArray();
            return false;
        }
        target = lab.design.target(queries(), steering());
        crossings = new Crossings(queries().size());
        return true;
    }

    private void plan() {
        Thresholds next =
                options.complete().orElseGet(() -> crossings.thresholds(rare, options::allows, options.fixedFactor()));
        budget *= next.levels().size() > thresholds.levels().size() ? 1 : 2;
        thresholds = next;
        boolean seen = IntStream.of(rare).allMatch(query -> crossings.hits(query) >= ENOUGH_HITS);
        if (seen || options.complete().isPresent() || walker.events() + budget > ALL_PILOTS) {
            boolean renews = target.ending() == Ending.RENEW;
            if (renews && !thresholds.levels().isEmpty() && thresholds.levels().get(0) <= crossings.start()) {
                throw new UsageException(
                        "for a passage time, the thresholds must lie above the importance of the initial state");
            }
            Plan split = new Plan(
                    stops.length == 0 ? Plan.Runs.LONG : Plan.Runs.SPLIT,
                    plan.queries(),
                    Optional.of(new Plan.Splitting(steering(), thresholds)));
            runs = Optional.of(
                    stops.length == 0
                            ? new LongRuns(lab, roster, split, !renews)
                            : new Replications(lab, roster, split, 0));
        }
    }

    @Override
    public boolean canAdvance() {
        return runs.map(Experiment::canAdvance).orElse(true);
    }

    @Override
    public long effort() {
        return walker.events() + runs.map(Experiment::effort).orElse(0L);
    }

    @Override
    public Optional<Evidence> evidence() {
        return runs.flatMap(Experiment::evidence);
    }

    @Override
    public String method() {
        return "RESTART"
                + runs.map(experiment -> " with " + experiment.method()).orElse("");
    }

    @Override
    public List<Table> tables() {
        List<List<Object>> rows = IntStream.range(0, thresholds.levels().size())
                .mapToObj(i -> List.<Object>of(
                        thresholds.levels().get(i), thresholds.factors().get(i)))
                .toList();
        return rows.isEmpty()
                ? List.of()
                : List.of(new Table("thresholds", "Thresholds", List.of("importance", "splitting"), rows));
    }

    @Override
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>(runs.map(Experiment::diagnostics).orElse(List.of()));
        Subject subject = queries().get(0).subject();
        if (IntStream.of(rare).anyMatch(query -> crossings.hits(query) == 0)
                && options.complete().isEmpty()) {
            all.add(Diagnostic.warning(
                    subject.location(),
                    "the pilot runs found no way to the rare states of " + subject
                            + "; give --importance, an expression that rises by whole numbers as they come nearer"));
        }
        return all;
    }
}
