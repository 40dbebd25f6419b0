package org.sojourn.solver.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.ClusterOptions;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.compile.Tracker;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.simulation.crew.Crew;

/** Discrete-event simulation, for a model with any delays and any number of states. */
public final class Simulate implements Analysis {
    private static final Option<Double> ERROR = Option.real(
            "error",
            "Relative error",
            "Go on until each interval's half-width is at most this share of its value.",
            "0.01",
            1);
    private static final Option<Double> MAX_TIME = Option.real(
            "max-time",
            "Time limit (s)",
            "Stop after so many seconds of real time. With --events, there is no limit unless it is given.",
            "60",
            Double.POSITIVE_INFINITY);
    private static final Option<Long> EVENTS =
            Option.count("events", "Events", "Stop after so many firings; sooner only if --error is given and met.");
    private static final Option<Path> TRACE = Option.file(
            "trace",
            "Trace file",
            "Write the events of all runs as CSV, up to " + Wording.count(Trace.MOST_ROWS, "row") + ".");

    private final Optional<Crew.Source> elsewhere;
    private final SingleRun.Source timeWarp;

    public Simulate(SingleRun.Source timeWarp) {
        this.elsewhere = Optional.empty();
        this.timeWarp = timeWarp;
    }

    /** One whose runs are not made on this machine. */
    public Simulate(Crew.Source elsewhere, SingleRun.Source timeWarp) {
        this.elsewhere = Optional.of(elsewhere);
        this.timeWarp = timeWarp;
    }

    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String description() {
        return "Estimate the measures by simulation, each with a confidence interval.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                Option.AT,
                Option.SEED,
                Option.CONFIDENCE,
                ERROR,
                MAX_TIME,
                EVENTS,
                DistributionTables.OPTION,
                Controls.OPTION,
                RareOptions.RARE,
                RareOptions.IMPORTANCE,
                RareOptions.THRESHOLDS,
                RareOptions.SPLITTING,
                SamplePath.OPTION,
                TRACE,
                WarpOptions.METHOD,
                WarpOptions.WINDOW,
                Option.THREADS,
                ClusterOptions.CLUSTER,
                ClusterOptions.CERTIFICATE);
    }

    @Override
    public List<Side> sides(Options options, Supplier<List<String>> stateNames) {
        WarpOptions.check(options);
        if (options.find(RareOptions.RARE).isPresent()
                && Stream.of(DistributionTables.OPTION, Controls.OPTION, TRACE)
                        .anyMatch(option -> options.find(option).isPresent())) {
            throw new UsageException("--rare cannot be combined with --distribution, --control or --trace");
        }
        if (options.find(TRACE).isPresent()
                && options.find(ClusterOptions.CLUSTER).isPresent()) {
            throw new UsageException(
                    "--trace cannot be combined with --cluster; the same --seed gives the same runs without it");
        }
        List<Side> sides = new ArrayList<>(DistributionTables.sides(options, stateNames));
        sides.addAll(Controls.sides(options));
        options.find(RareOptions.IMPORTANCE)
                .ifPresent(text -> sides.add(new Side(RareOptions.IMPORTANCE, text, "E{" + text + "}")));
        return sides;
    }

    @Override
    public Optional<Diagnostic> obstacle(Program program) {
        try {
            Tracker.tracked(program);
            return Optional.empty();
        } catch (ModelException e) {
            return Optional.of(e.diagnostics().get(0));
        }
    }

    @Override
    public Report run(Program compiled, Options options, Monitor monitor) {
        if (WarpOptions.isChosen(options)) {
            WarpOptions.check(compiled);
        }
        Program program = prepared(compiled, options, monitor::isCancelled);
        long seed = options.find(Option.SEED).orElseGet(() -> new SplittableRandom().nextLong(1_000_000_000));
        Optional<Long> events = options.find(EVENTS);
        double seconds = events.isPresent() && options.find(MAX_TIME).isEmpty()
                ? Double.POSITIVE_INFINITY
                : options.get(MAX_TIME);
        Design design = new Design(program, options);
        long start = System.nanoTime();
        BooleanSupplier stop = () -> monitor.isCancelled() || System.nanoTime() - start > seconds * 1e9;
        try (Trace trace = new Trace(program, options.find(TRACE))) {
            Lab lab = new Lab(design, goal(options), trace, stop);
            boolean exhaust = events.isPresent() && options.find(ERROR).isEmpty();
            if (WarpOptions.isChosen(options)) {
                try (SingleRun run = timeWarp.start(program, seed, options, trace, stop)) {
                    Sections sections = new Sections(lab, run, seed);
                    return sections.complete(new Campaign(lab, List.of(sections), seed).run(events, exhaust, monitor));
                }
            }
            try (Crew crew =
                    elsewhere.isPresent() ? elsewhere.get().hire(stop) : new Workshop(lab, options.threads())) {
                Report report = new Campaign(lab, design.experiments(lab, new Roster(lab, crew, seed)), seed)
                        .run(events, exhaust, monitor);
                return options.find(SamplePath.OPTION)
                        .map(end -> SamplePath.addTo(report, program, end, seed))
                        .orElse(report);
            }
        }
    }

    /** The threads of this machine, as the crew of a simulation that is led from another with the same program and options. */
    @SuppressWarnings("resource") // A trace without a file holds nothing.
    public static Crew crew(Program compiled, Options options, BooleanSupplier stop) {
        Program program = prepared(compiled, options, stop);
        return new Workshop(
                new Lab(new Design(program, options), goal(options), new Trace(program, Optional.empty()), stop),
                options.threads());
    }

    private static Program prepared(Program compiled, Options options, BooleanSupplier cancelled) {
        options.find(RareOptions.RARE).ifPresent(measure -> compiled.requireDiscrete("a simulation with --rare"));
        boolean readsWholeState = options.find(RareOptions.RARE).isPresent()
                || options.find(Controls.OPTION).isPresent();
        return Tracker.tracked(readsWholeState ? compiled.unfolded(cancelled) : compiled);
    }

    private static Goal goal(Options options) {
        return new Goal(
                options.get(Option.CONFIDENCE),
                options.get(ERROR),
                options.find(MAX_TIME).isPresent() || options.find(EVENTS).isPresent());
    }
}
