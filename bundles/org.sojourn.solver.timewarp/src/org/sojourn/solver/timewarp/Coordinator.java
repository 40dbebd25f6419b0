package org.sojourn.solver.timewarp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.simulation.SingleRun;
import org.sojourn.solver.timewarp.partition.Outcome;
import org.sojourn.solver.timewarp.partition.Partition;
import org.sojourn.solver.timewarp.partition.Plan;
import org.sojourn.solver.timewarp.process.Order;
import org.sojourn.solver.timewarp.process.Summary;
import org.sojourn.solver.timewarp.process.Summary.Finding;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.transport.Transport;
import org.sojourn.solver.timewarp.unit.Event;

/** One run by Time Warp. It puts the committed histories of the units together, in an order that no placement changes. */
public final class Coordinator implements SingleRun {
    /** Shorter batches would have too few ticks of a {@link Moment}. */
    private static final double SHORTEST_BATCH = 1e-11;

    /** @param window the most steps that a process may hold uncommitted */
    public record Setup(long seed, int window, Transport transport, Placement placement) {}

    private final Partition partition;
    private final Program program;
    private final Processes processes;
    private final Recorder recorder;

    /** The first warning of each kind. */
    private final Map<Finding.Kind, Diagnostic> warnings = new EnumMap<>(Finding.Kind.class);

    /** Of the last span: by unit, and by effect. */
    private long[] steps = {};

    private long[] firings = {};
    private long undoneLately;
    private long[] state;
    private Moment now = Moment.ZERO;
    private long committed;
    private long undone;
    private int mostHeld;

    public Coordinator(Partition partition, Setup setup, Recorder recorder, BooleanSupplier stop) {
        this.partition = partition;
        this.program = partition.program();
        this.processes = new Processes(partition, setup, stop);
        this.recorder = recorder;
        this.state = program.initialState();
    }

    @Override
    public Optional<Stretch> advance(double length, int batches, long mostEvents) {
        Order.Span span = new Order.Span(now, length, batches, mostEvents, recorder.isRecording());
        if (length < SHORTEST_BATCH || !span.end().isBefore(Moment.NEVER)) {
            throw program.subject()
                    .error("Time Warp counts time in steps of 1e-18 up to 4e18, which does not suit the"
                            + " delays of this model; choose another unit of time, or use plain 'simulate'");
        }
        return processes.advance(span, steps, firings, undoneLately).flatMap(summaries -> conclude(span, summaries));
    }

    private Optional<Stretch> conclude(Order.Span span, List<Summary> summaries) {
        List<Finding> findings = summaries.stream()
                .flatMap(summary -> summary.findings().stream())
                .sorted(Comparator.comparing(Finding::stamp).thenComparing(Finding::message))
                .toList();
        Optional<Finding> fault = findings.stream()
                .filter(finding -> finding.kind() == Finding.Kind.FAULT)
                .findFirst();
        record(summaries, fault.map(Finding::stamp).orElse(Stamp.NEVER), span.mostEvents());
        if (fault.isPresent()) {
            throw new ModelException(List.of(fault.get().diagnostic()));
        }
        firings = new long[program.dependencies().effects().size()];
        for (Summary summary : summaries) {
            Arrays.setAll(firings, effect -> firings[effect] + summary.firings()[effect]);
        }
        if (summaries.get(0).halted() || LongStream.of(firings).sum() > span.mostEvents()) {
            return Optional.empty();
        }
        findings.forEach(finding -> warnings.putIfAbsent(finding.kind(), finding.diagnostic()));
        undoneLately = summaries.stream().mapToLong(Summary::undone).sum();
        undone += undoneLately;
        summaries.forEach(summary -> mostHeld = Math.max(mostHeld, summary.mostHeld()));
        now = span.end();
        return Optional.of(stretch(
                span.batches(),
                summaries.stream()
                        .flatMap(summary -> summary.accounts().stream())
                        .sorted(Comparator.comparingInt(Summary.Account::unit))
                        .toList()));
    }

    private Stretch stretch(int batches, List<Summary.Account> accounts) {
        double[][] earned = new double[batches][program.rewards().size()];
        double[] waits = new double[program.variants().size()];
        state = program.initialState();
        for (Summary.Account account : accounts) {
            Plan plan = partition.plans().get(account.unit());
            int columns = plan.rewards().length;
            for (int i = 0; i < account.earned().length; i++) {
                earned[i / columns][plan.rewards()[i % columns]] += account.earned()[i];
            }
            for (int i = 0; i < plan.slots().length; i++) {
                state[plan.slots()[i]] = account.values()[i];
            }
            for (Plan.Activity activity : plan.activities()) {
                waits[activity.origin()] = account.waits()[activity.index()];
            }
        }
        steps = accounts.stream().mapToLong(Summary.Account::steps).toArray();
        committed += LongStream.of(steps).sum();
        return new Stretch(earned, firings, state, waits, accounts.stream().allMatch(Summary.Account::idle));
    }

    /** Plays the firings before a time on the whole state. */
    private void record(List<Summary> summaries, Stamp before, long most) {
        long[] played = state.clone();
        summaries.stream()
                .flatMap(summary -> summary.trace().stream())
                .filter(firing -> firing.event().stamp().isBefore(before))
                .sorted(Comparator.comparing(firing -> firing.event().stamp()))
                .limit(most)
                .forEachOrdered(firing -> {
                    Event event = firing.event();
                    Outcome outcome = partition.outcome(event.effect());
                    int[] written = program.dependencies().written(event.effect());
                    for (int i = 0; i < written.length; i++) {
                        played[written[i]] =
                                event.payload()[i] + (outcome.increments().get(i) ? played[written[i]] : 0);
                    }
                    if (recorder.isRecording()
                            && !program.variants().get(outcome.variant()).internal()) {
                        recorder.fired(
                                event.stamp().time().value(),
                                partition.describe(outcome.variant(), firing.binding()),
                                played);
                    }
                });
    }

    @Override
    public Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("units", (long) partition.plans().size());
        facts.put("processes", (long) processes.count());
        facts.put("steps", committed);
        facts.put("undone", undone);
        facts.put("uncommitted", (long) mostHeld);
        facts.put("migrations", processes.migrations());
        return facts;
    }

    @Override
    public List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>(warnings.values());
        Location model = program.subject().location();
        if (partition.plans().stream()
                        .filter(plan -> plan.activities().length > 0)
                        .count()
                == 1) {
            all.add(Diagnostic.note(
                    model, "all that fires is in one atomic unit, so Time Warp has nothing to share out"));
        }
        if (processes.losses() > 0) {
            all.add(Diagnostic.note(
                    model,
                    "a worker was lost " + Wording.count(processes.losses(), "time")
                            + "; its work was done again, with the same result"));
        }
        return all;
    }

    @Override
    public void close() {
        processes.close();
    }
}
