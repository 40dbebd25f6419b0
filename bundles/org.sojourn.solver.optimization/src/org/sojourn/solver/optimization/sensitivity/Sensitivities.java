package org.sojourn.solver.optimization.sensitivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.ClusterOptions;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.term.Ball;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.UsageException;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.derivative.Derivatives;
import org.sojourn.solver.optimization.DesignOptions;
import org.sojourn.solver.optimization.Family;
import org.sojourn.solver.optimization.ParametricAnalysis;
import org.sojourn.solver.optimization.PointTask;

/** The derivative of each measure by each real parameter: exact for a Markov chain, and else by differences. */
public final class Sensitivities implements ParametricAnalysis {
    private static final Option<List<String>> BY = Option.repeated(
            "by",
            "Differentiate by",
            "NAME",
            "Differentiate by this real parameter. By all if not given. Semicolons separate several.",
            DesignOptions::unquoted);

    private static final Option<String> ANALYSIS = DesignOptions.word(
            "analysis",
            "Analysis",
            "How the measures are found. Auto solves where the model allows.",
            List.of(DesignOptions.AUTO, DesignOptions.SOLVE, DesignOptions.SIMULATE));

    private static final Option<Long> EVENTS = DesignOptions.count(
            "events", "Events", "Where it simulates: the firings of each of the 20 runs for a parameter.", 500_000);

    /** The ways to a derivative, each with the error that it aims at: of the elasticity, or relative if that is above 1. */
    private enum Way {
        EQUATIONS("sensitivity equations", 1e-6),
        SOLUTIONS("extrapolated differences", 1e-3),
        SIMULATIONS("differences with common random numbers", 0.1);

        private final String words;
        private final double aim;

        Way(String words, double aim) {
            this.words = words;
            this.aim = aim;
        }
    }

    /** @param slopes in the order of the estimates */
    private record Column(String parameter, double value, Way way, List<Ball> slopes) {}

    private final List<Analysis> analyses;

    /** @param analyses with {@code solve} and {@code simulate} among them */
    public Sensitivities(List<Analysis> analyses) {
        this.analyses = analyses;
    }

    @Override
    public String name() {
        return "sensitivities";
    }

    @Override
    public String description() {
        return "Differentiate the measures by the real parameters, and rank those by their effect.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                BY,
                Option.AT,
                ANALYSIS,
                Option.SEED,
                EVENTS,
                Option.THREADS,
                ClusterOptions.CLUSTER,
                ClusterOptions.CERTIFICATE);
    }

    @Override
    public void check(Options options) {
        if (options.get(ANALYSIS).equals(DesignOptions.SOLVE)
                && options.find(EVENTS).isPresent()) {
            throw new UsageException("--events is for simulation, but --analysis is solve");
        }
    }

    @Override
    public Optional<Diagnostic> obstacle(Program program) {
        return lacksReals(program.parameters(), program.subject());
    }

    private static Optional<Diagnostic> lacksReals(Map<String, Object> parameters, Subject model) {
        return parameters.values().stream().anyMatch(Double.class::isInstance)
                ? Optional.empty()
                : Optional.of(Diagnostic.error(
                        model.location(),
                        "the model has no real parameter; declare one as 'param rate = 0.5;', or 'sweep' a whole one"));
    }

    @Override
    public Conclusion run(Family family, Options options, Monitor monitor) {
        Map<String, Object> parameters = family.parameters(Map.of());
        Map<String, Double> chosen = chosen(parameters, options, family.subject());
        boolean simulates = options.get(ANALYSIS).equals(DesignOptions.AUTO)
                ? DesignOptions.needsSimulation(family, analyses)
                : options.get(ANALYSIS).equals(DesignOptions.SIMULATE);
        Map<String, String> given = DesignOptions.given(options, List.of(Option.AT));
        if (simulates) {
            given.put(Option.SEED.name(), Long.toString(DesignOptions.seed(options)));
        }
        monitor.progress("finding the measures", 0);
        PointTask centre = new PointTask(simulates ? DesignOptions.SIMULATE : DesignOptions.SOLVE, Map.of(), given);
        Report base = family.evaluator()
                .evaluateAll(List.of(centre), false, monitor)
                .get(0)
                .orThrow();
        Differences differences = new Differences(family.evaluator(), centre, base.estimates(), monitor);
        List<Column> columns = new ArrayList<>();
        try (Workers workers = new Workers(options.threads())) {
            // A product form is solved with no states, of which there may be infinitely many.
            Optional<Derivatives> exact = base.facts().containsKey("arcs") && !simulates
                    ? Derivatives.of(family.compile(Map.of()), options.times(), workers, monitor::isCancelled)
                    : Optional.empty();
            chosen.forEach((name, value) -> {
                monitor.progress("differentiating by " + name, (1.0 + columns.size()) / (1 + chosen.size()));
                columns.add(
                        simulates
                                ? new Column(
                                        name,
                                        value,
                                        Way.SIMULATIONS,
                                        differences.simulated(name, value, options.get(EVENTS)))
                                : solved(
                                        name,
                                        value,
                                        exact.flatMap(chain -> chain.by(
                                                value,
                                                near -> family.compile(Map.of(name, Double.toString(near))),
                                                base.estimates())),
                                        differences));
            });
        }
        return new Conclusion(parameters, report(base, columns, family.subject()));
    }

    /** Over a very long time the equations lose digits, which differences may keep. */
    private static Column solved(String name, double value, Optional<List<Ball>> exact, Differences differences) {
        List<Estimate> measures = differences.estimates();
        Optional<Column> good = exact.map(slopes -> new Column(name, value, Way.EQUATIONS, slopes))
                .filter(column -> IntStream.range(0, measures.size())
                        .allMatch(row -> !Double.isFinite(measures.get(row).value())
                                || sensitivity(measures.get(row), column, column.slopes.get(row))
                                        .accurate()));
        return good.orElseGet(() -> {
            List<Ball> rough = differences.solved(name, value);
            return new Column(
                    name,
                    value,
                    Way.SOLUTIONS,
                    IntStream.range(0, rough.size())
                            .mapToObj(row -> exact.map(slopes -> slopes.get(row))
                                    .filter(slope ->
                                            slope.radius() < rough.get(row).radius())
                                    .orElse(rough.get(row)))
                            .toList());
        });
    }

    private static Map<String, Double> chosen(Map<String, Object> parameters, Options options, Subject model) {
        lacksReals(parameters, model).ifPresent(obstacle -> {
            throw new ModelException(List.of(obstacle));
        });
        Map<String, Double> chosen = new LinkedHashMap<>();
        List<String> named = options.find(BY).orElse(List.of());
        for (String name : named.isEmpty() ? parameters.keySet() : named) {
            if (DesignOptions.parameter(parameters, name) instanceof Double value && Double.isFinite(value)) {
                chosen.put(name, value);
            } else if (!named.isEmpty()) {
                throw new UsageException(
                        "--by takes real parameters, and '" + name + "' is not one; 'sweep' shows its effect");
            }
        }
        if (chosen.isEmpty()) {
            throw model.error("no real parameter has a finite value");
        }
        return chosen;
    }

    private static Report report(Report base, List<Column> columns, Subject model) {
        List<Sensitivity> all = new ArrayList<>();
        for (int index = 0; index < base.estimates().size(); index++) {
            int row = index;
            columns.stream()
                    .sorted(Comparator.comparingDouble(column -> -effect(column, row)))
                    .forEach(column -> all.add(sensitivity(base.estimates().get(row), column, column.slopes.get(row))));
        }
        List<Diagnostic> diagnostics = new ArrayList<>(base.diagnostics());
        for (Column column : columns) {
            List<String> missed = all.stream()
                    .filter(each -> !each.accurate() && each.parameter().equals(column.parameter))
                    .map(Sensitivity::measure)
                    .distinct()
                    .toList();
            if (!missed.isEmpty()) {
                diagnostics.add(Diagnostic.warning(
                        model.location(),
                        "the derivative by '" + column.parameter + "' is not reliable for "
                                + Wording.list(missed)
                                + (column.way == Way.SIMULATIONS
                                        ? "; allow more with --events"
                                        : "; a measure may have a corner or a jump at this value, or no"
                                                + " value next to it")));
            }
            if (column.way == Way.SOLUTIONS && columns.stream().anyMatch(other -> other.way == Way.EQUATIONS)) {
                diagnostics.add(Diagnostic.note(
                        model.location(), "the derivatives by '" + column.parameter + "' are found by differences"));
            }
        }
        String method =
                columns.stream().map(column -> column.way.words).distinct().collect(Collectors.joining(", "));
        return new Report(
                base.method() + ", " + method,
                base.facts(),
                base.estimates(),
                List.of(Sensitivity.table(all)),
                diagnostics);
    }

    /** The order of the elasticities, also where the measure is 0. */
    private static double effect(Column column, int row) {
        double effect = Math.abs(column.value * column.slopes.get(row).value());
        return Double.isNaN(effect) ? -1 : effect;
    }

    private static Sensitivity sensitivity(Estimate measure, Column column, Ball found) {
        Ball slope = Double.isFinite(measure.value()) ? found : Ball.UNDEFINED;
        double scale =
                Math.max(Math.abs(slope.value()), Math.abs(measure.value() / (column.value == 0 ? 1 : column.value)));
        return new Sensitivity(
                measure.name(),
                measure.time(),
                column.parameter,
                slope.value() == 0 ? 0 : slope.value() * column.value / measure.value() + 0.0,
                slope.value() + 0.0,
                slope.radius(),
                Double.isFinite(slope.value()) && slope.radius() <= column.way.aim * scale + Double.MIN_NORMAL);
    }
}
