package org.sojourn.solver.numerical;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Side;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.engine.program.Program;
import org.sojourn.solver.numerical.chain.Stationary;
import org.sojourn.solver.numerical.phases.Delays;
import org.sojourn.solver.numerical.phases.Expansion;
import org.sojourn.solver.numerical.space.MarkovSpace;
import org.sojourn.solver.numerical.time.AgeGrid;
import org.sojourn.solver.numerical.time.Transient;

/** The numerical solution of a model: exact where its delays allow, and else by an approximation on request. */
public final class Solve implements Analysis {
    private enum Method {
        AUTO(Stationary.Method.AUTO, Transient.Choice.AUTO),
        GTH(Stationary.Method.GTH, Transient.Choice.AUTO),
        GAUSS_SEIDEL(Stationary.Method.GAUSS_SEIDEL, Transient.Choice.AUTO),
        MULTILEVEL(Stationary.Method.MULTILEVEL, Transient.Choice.AUTO),
        STRUCTURED(Stationary.Method.AUTO, Transient.Choice.AUTO),
        UNIFORMISATION(Stationary.Method.AUTO, Transient.Choice.UNIFORMISATION),
        SQUARING(Stationary.Method.AUTO, Transient.Choice.SQUARING),
        IMPLICIT(Stationary.Method.AUTO, Transient.Choice.IMPLICIT),
        GRID(Stationary.Method.AUTO, Transient.Choice.AUTO);

        private final Stationary.Method stationary;
        private final Transient.Choice overTime;

        Method(Stationary.Method stationary, Transient.Choice overTime) {
            this.stationary = stationary;
            this.overTime = overTime;
        }
    }

    public static final Option<Double> GRID_ERROR = Option.real(
            "grid-error", "Grid error", "The relative error to aim at where fluid levels need a grid.", "0.001", 1);

    private static final Option<Method> METHOD = Option.choice(
            "method",
            "Method",
            "Prefer this method where it applies, to check one against another.",
            List.of(Method.values()));
    private static final Option<Long> ORDER = Option.count(
            "order",
            "Approximation order",
            "Approximate each delay that is not phase-type by so many phases, and estimate the error from half as"
                    + " many. For general delays that overlap.");

    private static final int WORTH_A_COLLECTION = 1_000_000;

    private final Continuation continuation;

    public Solve() {
        this(Continuation.NONE);
    }

    /** For the points of a sweep or a search, one after the other. */
    public Solve(Continuation continuation) {
        this.continuation = continuation;
    }

    /** Whether fluid is to be discretised even where it need not be. */
    public static boolean prefersGrid(Options options) {
        return options.get(METHOD) == Method.GRID;
    }

    @Override
    public String name() {
        return "solve";
    }

    @Override
    public String description() {
        return "Compute the measures numerically, each with an estimate of its error.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Option.AT, DistributionTables.OPTION, ORDER, GRID_ERROR, METHOD, Option.THREADS);
    }

    @Override
    public List<Side> sides(Options options, Supplier<List<String>> stateNames) {
        return DistributionTables.sides(options, stateNames);
    }

    @Override
    public Optional<Diagnostic> obstacle(Program program) {
        return Analysis.super
                .obstacle(program)
                .or(() -> States.readsTime(program))
                .or(() -> new Delays(program).obstacle());
    }

    @Override
    public Optional<Diagnostic> foresee(Program program) {
        return obstacle(program)
                .or(() -> Foresight.trial(program, (unfolded, brief) -> {
                    Expansion expansion = new Delays(unfolded).exact();
                    MarkovSpace.explore(expansion, brief.apply(expansion.program()));
                }));
    }

    @Override
    public Report run(Program compiled, Options options, Monitor monitor) {
        Program program = compiled.unfolded(monitor::isCancelled);
        Delays delays = new Delays(program);
        Optional<Long> order = options.find(ORDER).filter(given -> delays.needsApproximation());
        if (order.isEmpty()) {
            return solve(delays.exact(), options, monitor);
        }
        int phases = (int) Math.min(order.get(), 100_000);
        int other = phases == 1 ? 2 : phases / 2;
        return TwoOrders.compare(
                program,
                solve(delays.approximate(phases), options, monitor),
                phases,
                solve(delays.approximate(other), options, monitor),
                other);
    }

    private Report solve(Expansion expansion, Options options, Monitor monitor) {
        Method method = options.get(METHOD);
        StructuredSolution structured = new StructuredSolution(expansion, continuation.warmStart(), monitor);
        boolean insisting = method == Method.STRUCTURED;
        if (method != Method.AUTO && !insisting || !structured.applies(options)) {
            return solve(expansion, continuation.explore(expansion, monitor), false, options, monitor);
        }
        Optional<MarkovSpace> small = insisting
                ? Optional.empty()
                : continuation.exploreUpTo(StructuredSolution.WORTH_A_TRY, expansion, monitor);
        if (small.isPresent()) {
            return solve(expansion, small.get(), false, options, monitor);
        }
        Optional<Report> swept = structured.solve(insisting, options.threads());
        if (swept.isPresent() && !structured.hasStalled()) {
            return swept.get();
        }
        Report listed =
                solve(expansion, continuation.explore(expansion, monitor), structured.hasStalled(), options, monitor);
        return Refinement.better(swept.orElse(listed), listed);
    }

    private Report solve(
            Expansion expansion, MarkovSpace space, boolean sweepsStall, Options options, Monitor monitor) {
        if (space.chain().size() > WORTH_A_COLLECTION) {
            // The solver's vectors can then take the place of the exploration's tables, which lowers the peak.
            System.gc();
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(
                "states",
                IntStream.range(0, space.chain().size())
                        .filter(space::takesTime)
                        .count());
        facts.put(
                "arcs",
                IntStream.range(0, space.chain().size())
                        .filter(space::takesTime)
                        .mapToLong(space.chain()::degree)
                        .sum());
        space.step().ifPresent(step -> facts.put("step", step));
        Method method = options.get(METHOD);
        try (Workers workers = new Workers(options.threads())) {
            return Refinement.best(precision -> {
                        Set<String> used = new LinkedHashSet<>(expansion.methods());
                        Stationary stationary = new Stationary(method.stationary, precision, workers, monitor, used)
                                .startingFrom(continuation.warmStart())
                                .knowingThatSweepsStall(sweepsStall);
                        Answers answers = new MarkovAnswers(
                                        new Methods(space, stationary, method.overTime, monitor, used, AgeGrid.FINE),
                                        options.times())
                                .find();
                        Report report =
                                answers.report(used.isEmpty() ? "graph search" : String.join(", ", used), facts);
                        return Optional.of(new Refinement.Attempt(report, stationary.couldRefine()));
                    })
                    .orElseThrow();
        }
    }
}
