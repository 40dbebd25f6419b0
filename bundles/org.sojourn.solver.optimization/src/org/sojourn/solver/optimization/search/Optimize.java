package org.sojourn.solver.optimization.search;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.ClusterOptions;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.model.support.UsageException;
import org.sojourn.solver.optimization.DesignOptions;
import org.sojourn.solver.optimization.Family;
import org.sojourn.solver.optimization.Grid;
import org.sojourn.solver.optimization.ParametricAnalysis;
import org.sojourn.solver.optimization.Variation;

/** Searches for the values of some parameters at which a measure is greatest or least. */
public final class Optimize implements ParametricAnalysis {
    /** A grid this small takes fewer full evaluations than a search. */
    private static final int SMALL_GRID = 40;

    /** A real range is divided into at least 1,000 cells, by a step that is a power of ten. */
    private static final int DIGITS_OF_A_REAL_RANGE = 4;

    private static final Option<List<Variation>> VARY =
            Variation.option("A range of a real parameter needs no step, and a list holds alternatives in no order.");

    private static final Option<String> MAXIMIZE = Option.text(
            "maximize",
            "Maximize",
            "MEASURE",
            "The measure to make greatest, or an expression of measures and parameters.");

    private static final Option<String> MINIMIZE =
            Option.text("minimize", "Minimize", "MEASURE", "The measure to make least, in place of that.");

    private static final Option<List<Constraint>> SUBJECT_TO = Option.repeated(
            "subject-to",
            "Subject to",
            "CONSTRAINT",
            "What must hold, as in loss <= 0.01. Semicolons separate several.",
            Constraint::parse);

    private static final Option<Search.Strategy> STRATEGY = Option.choice(
            "strategy",
            "Strategy",
            "Auto tries every point of a small grid, and else searches in two phases.",
            List.of(Search.Strategy.values()));

    private static final Option<String> FIRST_PHASE = DesignOptions.word(
            "first-phase",
            "First phase",
            "The cheap evaluation that finds the promising region.",
            List.of("simulation", Effort.BOUNDS));

    private static final Option<String> ANALYSIS = DesignOptions.word(
            "analysis",
            "Analysis",
            "The full evaluation. Auto solves the points at which that is cheaper than to simulate.",
            List.of(DesignOptions.AUTO, DesignOptions.SOLVE, DesignOptions.SIMULATE));

    private static final Option<Long> EVALUATIONS =
            Option.count("evaluations", "Evaluations", "End the search after about so many full evaluations.");

    private static final Option<Double> ERROR = Option.real(
            "error",
            "Relative error",
            "Simulate a point until each interval's half-width is at most this share of its value.",
            "0.01",
            1);

    private static final Option<Long> EVENTS = DesignOptions.count(
            "events",
            "Events",
            "The most firings of a full evaluation. One of the first phase has a fiftieth.",
            2_000_000);

    private static final Option<Double> MAX_TIME = Option.real(
            "max-time",
            "Time limit (s)",
            "The most seconds of real time for the last simulation, that of the winner.",
            "60",
            Double.POSITIVE_INFINITY);

    private static final Option<List<Double>> AT = new Option<>(
            Option.AT.name(),
            "Time",
            "T",
            "Take the measures at this model time, not in the long run.",
            "",
            List.of(),
            Option.AT.parser());

    private final List<Analysis> analyses;

    /** @param analyses with {@code solve}, {@code simulate} and {@code bounds} among them */
    public Optimize(List<Analysis> analyses) {
        this.analyses = analyses;
    }

    @Override
    public String name() {
        return "optimize";
    }

    @Override
    public String description() {
        return "Search for the parameters' values at which a measure is greatest or least.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                VARY,
                MAXIMIZE,
                MINIMIZE,
                SUBJECT_TO,
                AT,
                STRATEGY,
                FIRST_PHASE,
                ANALYSIS,
                EVALUATIONS,
                Option.SEED,
                ERROR,
                EVENTS,
                Option.CONFIDENCE,
                MAX_TIME,
                Option.THREADS,
                ClusterOptions.CLUSTER,
                ClusterOptions.CERTIFICATE);
    }

    @Override
    public void check(Options options) {
        Variation.check(options.find(VARY).orElse(List.of()));
        if (options.find(MAXIMIZE).isPresent() == options.find(MINIMIZE).isPresent()) {
            throw new UsageException("name one measure, with either --maximize or --minimize");
        } else if (options.times().length > 1) {
            throw new UsageException("a search takes one time for --at");
        } else if (options.times().length > 0 && options.get(FIRST_PHASE).equals(Effort.BOUNDS)) {
            throw new UsageException("bounds hold in the long run only, so they cannot be the --first-phase with --at");
        }
    }

    @Override
    public Conclusion run(Family family, Options options, Monitor monitor) {
        Grid grid = Grid.of(options.get(VARY), family, Optimize::resolution);
        Objective objective = new Objective(
                options.find(MAXIMIZE)
                        .or(() -> options.find(MINIMIZE))
                        .orElseThrow()
                        .strip(),
                options.find(MAXIMIZE).isPresent(),
                options.find(SUBJECT_TO).orElse(List.of()));
        family.check(objective.definitions());
        Effort effort = effort(family, options);
        SearchLog log = new SearchLog(grid, objective, effort.seed(), monitor);
        Judge judge = new Judge(family.evaluator(), grid, objective, effort, log, monitor);
        long budget = options.find(EVALUATIONS).orElse(Long.MAX_VALUE);
        Search search = new Search(
                grid, family.parameters(Map.of()), judge, effort.seed(), () -> log.fullEvaluations() < budget);
        Search.Strategy strategy = options.get(STRATEGY) != Search.Strategy.AUTO
                ? options.get(STRATEGY)
                : grid.size() <= SMALL_GRID && options.find(FIRST_PHASE).isEmpty()
                        ? Search.Strategy.GRID
                        : Search.Strategy.TWO_PHASE;
        if (strategy == Search.Strategy.TWO_PHASE && effort.bounds()) {
            judge.requireBounds(search.sample(), family.subject());
        }
        Verdict verdict = new Verdict(family, grid, objective, judge, log, method(strategy, effort));
        try {
            Score winner = search.run(strategy);
            return verdict.on(winner, log.fullEvaluations() >= budget);
        } catch (CancellationException e) {
            return verdict.interrupted().orElseThrow(() -> e);
        }
    }

    private static BigDecimal resolution(BigDecimal from, BigDecimal to) {
        BigDecimal length = to.subtract(from);
        return BigDecimal.ONE.scaleByPowerOfTen(length.precision() - length.scale() - DIGITS_OF_A_REAL_RANGE);
    }

    private Effort effort(Family family, Options options) {
        String analysis = options.get(ANALYSIS);
        return new Effort(
                analysis.equals(DesignOptions.AUTO) && DesignOptions.needsSimulation(family, analyses)
                        ? DesignOptions.SIMULATE
                        : analysis,
                options.get(FIRST_PHASE).equals(Effort.BOUNDS),
                options.get(EVENTS),
                options.get(ERROR),
                DesignOptions.seed(options),
                DesignOptions.given(options, List.of(AT, Option.CONFIDENCE, MAX_TIME)));
    }

    private static String method(Search.Strategy strategy, Effort effort) {
        return switch (strategy) {
            case GRID -> "every point";
            case ANNEALING -> "adaptive simulated annealing";
            case AUTO, TWO_PHASE ->
                "two-phase annealing with " + (effort.bounds() ? "bounds" : "short runs") + " first";
        };
    }
}
