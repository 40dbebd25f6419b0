package org.sojourn.solver.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.execution.Wiring;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.Variant;

/**
 * Long-run averages from a {@link SingleRun}. Its first fifth is left out, and the rest is cut into eight sections, which
 * {@link BatchMeans} takes as its runs. It leaves out the start of each, which keeps them apart; and it accepts them only
 * when batches of a 32nd of a section or less are hardly correlated.
 */
final class Sections implements Experiment {
    private static final int SECTIONS = 8;

    /** The length of the run, in sections. */
    private static final int WHOLE = 10;

    private static final int MOST_BATCHES = WHOLE * Lanes.MOST_BATCHES;
    private static final int ROUND = WHOLE * BatchMeans.PARTS;

    /** The run reports, and can move its load, after about so many events or one batch. */
    private static final double STRETCH_EVENTS = 1e6;

    /** A report takes time for each variant, so a large model starts with longer batches. */
    private static final int VARIANTS_PER_EVENT = 64;

    /** A delay is too long for the run if it is above the length of one of so many parts. */
    private static final int LONG_WAITS = 64;

    private final Lab lab;
    private final SingleRun run;
    private final List<Query> queries;
    private final FiringCounts counts;
    private final StateTrend trend;
    private final long[] firings;

    /** Of the last reviews, which stand in for several runs. */
    private final Deque<SingleRun.Stretch> recent = new ArrayDeque<>();

    /** By batch and query: the mean over the batch. */
    private List<double[]> batches = new ArrayList<>();

    private double length;
    private double eventsPerBatch = 1;
    private long events;
    private boolean over;
    private Optional<BatchMeans> latest = Optional.empty();
    private double warmUp;

    Sections(Lab lab, SingleRun run, long seed) {
        this.lab = lab;
        this.run = run;
        this.queries = lab.program.queries();
        this.counts = new FiringCounts(lab.program);
        this.trend = new StateTrend(lab.program);
        this.firings = new long[lab.program.dependencies().effects().size()];
        this.length = pilot(lab.program, seed)
                * Integer.highestOneBit(1 + lab.program.variants().size() / VARIANTS_PER_EVENT);
        if (lab.trace.isRecording()) {
            lab.trace.fired(0, "", lab.program.initialState());
        }
    }

    private static double pilot(Program program, long seed) {
        Execution pilot = new Execution(new Wiring(program, List.of()), new SplitMix64(seed));
        DoubleStream.Builder sojourns = DoubleStream.builder();
        for (int i = 0, variant; i < LongRuns.PILOT_EVENTS && (variant = pilot.next()) >= 0; i++) {
            sojourns.add(pilot.sojourn());
            pilot.fire(variant);
        }
        return LongRuns.timeScale(sojourns.build());
    }

    @Override
    public List<Query> queries() {
        return queries;
    }

    @Override
    public long advance(long allowed) {
        if (batches.size() == MOST_BATCHES) {
            batches = new ArrayList<>(
                    IntStream.range(0, MOST_BATCHES / 2).mapToObj(this::merged).toList());
            length *= 2;
            eventsPerBatch *= 2;
        }
        double affordable = Math.min(STRETCH_EVENTS, 0.9 * allowed) / eventsPerBatch;
        int count = (int) Math.max(1, Math.min(ROUND - batches.size() % ROUND, affordable));
        Optional<SingleRun.Stretch> made = run.advance(length, count, allowed);
        if (made.isEmpty()) {
            over = true;
            return lab.mustStop() ? 0 : allowed;
        }
        SingleRun.Stretch stretch = made.get();
        if (stretch.dead()) {
            throw lab.program
                    .subject()
                    .error("the run ends in the dead state " + lab.program.describe(stretch.state())
                            + ", and the one run of Time Warp cannot tell how others would end; use plain 'simulate'");
        }
        for (double[] earned : stretch.earned()) {
            batches.add(queries.stream()
                    .mapToDouble(query -> earned[query.reward().index()] / length)
                    .toArray());
        }
        Arrays.setAll(firings, effect -> firings[effect] + stretch.firings()[effect]);
        events += stretch.events();
        eventsPerBatch = Math.max(1, (double) stretch.events() / count);
        if (batches.size() % ROUND == 0) {
            review(stretch);
        }
        return stretch.events();
    }

    private double[] merged(int pair) {
        return IntStream.range(0, queries.size())
                .mapToDouble(query -> (batches.get(2 * pair)[query] + batches.get(2 * pair + 1)[query]) / 2)
                .toArray();
    }

    private void review(SingleRun.Stretch last) {
        double elapsed = batches.size() * length;
        counts.review(elapsed, effect -> firings[effect]);
        recent.add(last);
        if (recent.size() > SECTIONS) {
            recent.remove();
        }
        Optional<Evidence.Doubt> moving = recent.size() < SECTIONS
                ? Optional.empty()
                : trend.observe(elapsed, recent.stream().map(SingleRun.Stretch::state));
        Optional<Evidence.Doubt> doubt = batches.size() < MOST_BATCHES / 2 || events < LongRuns.LEAST_EVENTS
                ? Optional.of(new Evidence.Doubt("the run is too short to tell", false))
                : moving.or(() -> counts.slow(v -> recent.stream()
                                .filter(seen -> seen.waits()[v] > elapsed / LONG_WAITS)
                                .count()
                        >= recent.size() / 4));
        int size = batches.size() / WHOLE;
        List<double[][]> sections = IntStream.range(WHOLE - SECTIONS, WHOLE)
                .mapToObj(section ->
                        batches.subList(section * size, (section + 1) * size).toArray(double[][]::new))
                .toList();
        latest = Optional.of(new BatchMeans(sections, size, size * length, events, queries, lab.goal, doubt));
        warmUp = (WHOLE - SECTIONS) * size * length;
    }

    @Override
    public boolean canAdvance() {
        return !over;
    }

    @Override
    public long effort() {
        return events;
    }

    @Override
    public Optional<Evidence> evidence() {
        return latest.map(Evidence.class::cast);
    }

    @Override
    public OptionalDouble warmUp() {
        return latest.isPresent() ? OptionalDouble.of(warmUp) : OptionalDouble.empty();
    }

    @Override
    public String method() {
        return "Time Warp with batch means";
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return Stream.concat(run.diagnostics().stream(), latest.stream().flatMap(any -> counts.idle().stream()))
                .toList();
    }

    /** Adds the run's facts. What fires only at its start may have decided its fate, and no length of it makes up for that. */
    Report complete(Report report) {
        Map<String, Object> facts = new LinkedHashMap<>(report.facts());
        facts.putAll(run.facts());
        List<Diagnostic> diagnostics = new ArrayList<>(report.diagnostics());
        Optional<Variant> early = counts.ofStartUp();
        early.ifPresent(variant -> diagnostics.add(Diagnostic.warning(
                variant.subject().location(),
                "no measure is reliable: " + variant + " fired only early in the run, so other runs may settle on other"
                        + " values; plain 'simulate' takes the mean over many")));
        return new Report(report.method(), facts, report.estimates(), report.tables(), diagnostics)
                .doubting(any -> early.isPresent());
    }
}
