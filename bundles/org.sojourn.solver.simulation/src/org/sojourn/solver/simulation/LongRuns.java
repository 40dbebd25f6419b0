package org.sojourn.solver.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.program.Query;
import org.sojourn.solver.simulation.crew.Plan;
import org.sojourn.solver.simulation.crew.Progress;

/**
 * Long-run averages from a few long runs. If something happens only at their start, that may decide their fate, and a
 * few runs cannot tell how often each fate occurs. Then many runs take over, each as long as these took to settle.
 */
final class LongRuns implements Experiment {
    private static final int LANES = 32;

    /** For runs with coloured tokens or many variants, which have to fetch much into the cache at each turn. */
    private static final int HEAVY_LANES = 8;

    private static final int MANY_VARIANTS = 2000;

    static final int PILOT_EVENTS = 100;
    static final int LEAST_EVENTS = 500 * LANES;

    private final Lab lab;
    private final List<Query> queries;
    private final Roster roster;
    private final Plan plan;
    private final boolean averagesFates;

    private final StateTrend trend;
    private final FiringCounts counts;
    /** Null before the pilot run. */
    private Lanes lanes;

    private Optional<BatchMeans> latest = Optional.empty();
    private Optional<Replications> fates = Optional.empty();

    /** @param averagesFates whether the mean over runs with different fates is what the queries ask for */
    LongRuns(Lab lab, Roster roster, Plan plan, boolean averagesFates) {
        this.roster = roster;
        this.plan = plan;
        this.averagesFates = averagesFates;
        this.lab = lab;
        this.trend = new StateTrend(lab.program);
        this.queries = lab.queries(plan);
        this.counts = new FiringCounts(lab.program);
    }

    @Override
    public List<Query> queries() {
        return queries;
    }

    @Override
    public long advance(long allowed) {
        if (fates.isPresent()) {
            return fates.get().advance(allowed);
        } else if (lanes == null) {
            return pilot(allowed);
        }
        long used = lanes.advance(allowed);
        if (lanes.team.isBetweenRounds()) {
            review();
        }
        return used;
    }

    private long pilot(long allowed) {
        Walker walker = roster.pilot(plan);
        walker.allow(Math.min(allowed, PILOT_EVENTS));
        walker.begin();
        DoubleStream.Builder sojourns = DoubleStream.builder();
        for (int variant; walker.mayGoOn() && (variant = walker.run.next()) >= 0; walker.fire(variant)) {
            sojourns.add(walker.run.sojourn());
        }
        int count = lab.program.coloring().isPresent() || lab.program.variants().size() > MANY_VARIANTS
                ? HEAVY_LANES
                : LANES;
        lanes = new Lanes(roster.team(plan, count, 1), timeScale(sojourns.build()));
        return walker.events();
    }

    /** The length of the first batches, from a pilot run. Too short a one costs little, since batches double. */
    static double timeScale(DoubleStream sojourns) {
        double[] sorted = sojourns.filter(sojourn -> sojourn > 0).sorted().toArray();
        // A power of two keeps sums of whole delays exact.
        return sorted.length == 0 ? 1 : Math.scalb(1.0, Math.getExponent(sorted[sorted.length / 2]));
    }

    private void review() {
        double elapsed = lanes.elapsed();
        List<Progress.Batches> seen = lanes.latest();
        counts.review(
                elapsed,
                effect ->
                        seen.stream().mapToLong(lane -> lane.firings()[effect]).sum());
        long dead = seen.stream().filter(Progress.Batches::dead).count();
        Optional<Evidence.Doubt> moving = trend.observe(elapsed, seen.stream().map(Progress.Batches::sample));
        boolean brief = lanes.complete() < Lanes.MOST_BATCHES / 2
                || lanes.team.events() < LEAST_EVENTS * (seen.size() - dead) / seen.size();
        Optional<Evidence.Doubt> doubt = brief
                ? Optional.of(new Evidence.Doubt("the runs are too short to tell", false))
                : moving.or(() -> longStay(seen, elapsed))
                        .or(() -> counts.slow(v -> seen.stream()
                                        .filter(lane -> lane.waits()[v] > elapsed / 8)
                                        .count()
                                >= seen.size() / 4));
        BatchMeans means = new BatchMeans(lanes, queries, lab.goal, doubt);
        boolean hadStartUp = dead > 0 || counts.ofStartUp().isPresent();
        if (averagesFates && hadStartUp && IntStream.range(0, queries.size()).allMatch(means::hasSettled)) {
            fates = Optional.of(new Replications(lab, roster, plan.with(Plan.Runs.FATES), elapsed));
            means = new BatchMeans(
                    lanes,
                    queries,
                    lab.goal,
                    Optional.of(
                            new Evidence.Doubt("runs may end in different ways, and too few have been made", false)));
        }
        latest = Optional.of(means);
    }

    /**
     * Copies count where they are made, so a stay above a threshold that crosses the start or the end of the observed
     * batches is out of balance. All runs may be alike in that, and then no interval shows it.
     */
    private Optional<Evidence.Doubt> longStay(List<Progress.Batches> seen, double elapsed) {
        return seen.stream().anyMatch(lane -> lane.longestStay() > elapsed * lab.goal.error() / 4)
                ? Optional.of(new Evidence.Doubt("the runs are too short for their stays above the thresholds", false))
                : Optional.empty();
    }

    @Override
    public boolean canAdvance() {
        return fates.map(Replications::canAdvance).orElse(lanes == null || lanes.elapsed() < 1e300);
    }

    @Override
    public long effort() {
        return (lanes == null ? 0 : lanes.team.events())
                + fates.map(Replications::effort).orElse(0L);
    }

    @Override
    public Optional<Evidence> evidence() {
        return fates.flatMap(Replications::evidence).or(() -> latest);
    }

    @Override
    public OptionalDouble warmUp() {
        return fates.isEmpty() && latest.isPresent()
                ? OptionalDouble.of(latest.get().warmUp())
                : OptionalDouble.empty();
    }

    @Override
    public String method() {
        return fates.map(Replications::method).orElse("batch means");
    }

    @Override
    public boolean admitsControls() {
        return fates.isEmpty();
    }

    @Override
    public List<Map<Double, Double>> shares(int query, int time) {
        return fates.map(runs -> runs.shares(query, time))
                .orElseGet(() -> lanes == null ? List.of() : lanes.team.shares(query));
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return fates.isPresent() || latest.isEmpty() ? List.of() : counts.idle();
    }
}
