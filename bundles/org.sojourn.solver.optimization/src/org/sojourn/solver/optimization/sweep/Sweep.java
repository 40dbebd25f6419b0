package org.sojourn.solver.optimization.sweep;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Analysis;
import org.sojourn.engine.analysis.ClusterOptions;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Options;
import org.sojourn.solver.optimization.DesignOptions;
import org.sojourn.solver.optimization.Family;
import org.sojourn.solver.optimization.Grid;
import org.sojourn.solver.optimization.Interims;
import org.sojourn.solver.optimization.ParametricAnalysis;
import org.sojourn.solver.optimization.PointEvaluator;
import org.sojourn.solver.optimization.PointTask;
import org.sojourn.solver.optimization.Variation;

/** Runs another analysis at every point of a grid. */
public final class Sweep implements ParametricAnalysis {
    private static final BigDecimal STEPS_OF_A_REAL_RANGE = BigDecimal.TEN;

    private static final Option<List<Variation>> VARY = Variation.option("Every combination is a point.");

    private static final Option<Path> JOURNAL = Option.file(
            "journal",
            "Journal",
            "Keep the finished points in this file, and take those that it holds already. If not given, they are kept"
                    + " in the user's cache until the sweep is complete.");

    /** These give tables, which a sweep does not collect. */
    private static final Set<String> OF_ONE_POINT = Set.of("distribution", "reach", "path");

    private final List<Analysis> analyses;
    private final Option<String> choice;
    private final List<Option<?>> passedOn;

    /** @param analyses those that it can run, with {@code solve} and {@code simulate} among them */
    public Sweep(List<Analysis> analyses) {
        this.analyses = analyses;
        this.choice = DesignOptions.word(
                "analysis",
                "Analysis",
                "What to run at each point, with the options that follow. Auto solves, unless the model or an option"
                        + " calls for simulation.",
                Stream.concat(Stream.of(DesignOptions.AUTO), analyses.stream().map(Analysis::name))
                        .toList());
        Map<String, Option<?>> byName = new LinkedHashMap<>();
        analyses.stream()
                .flatMap(analysis -> analysis.options().stream())
                .filter(option -> !option.placeholder().equals("FILE") && !OF_ONE_POINT.contains(option.name()))
                .filter(option -> !ClusterOptions.ALL.contains(option))
                .filter(option -> option != Option.THREADS && !option.name().equals(choice.name()))
                .forEach(option -> byName.merge(option.name(), option, Sweep::either));
        this.passedOn = List.copyOf(byName.values());
    }

    /** Of two analyses' options with one name. The analysis that is chosen checks the value. */
    private static Option<?> either(Option<?> first, Option<?> second) {
        return first.choices().equals(second.choices())
                ? first
                : Option.text(first.name(), first.title(), first.placeholder(), first.description());
    }

    @Override
    public String name() {
        return "sweep";
    }

    @Override
    public String description() {
        return "Run an analysis for each combination of some parameters' values.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.of(List.<Option<?>>of(VARY, choice, JOURNAL, Option.THREADS), ClusterOptions.ALL, passedOn)
                .<Option<?>>flatMap(List::stream)
                .toList();
    }

    @Override
    public void check(Options options) {
        Variation.check(options.find(VARY).orElse(List.of()));
        Options.of(
                wanted(options).orElseGet(() -> DesignOptions.named(analyses, DesignOptions.SOLVE)),
                DesignOptions.given(options, passedOn));
    }

    /** The one that is named, or the first that has all the options where {@code solve} has not. */
    private Optional<Analysis> wanted(Options options) {
        if (!options.get(choice).equals(DesignOptions.AUTO)) {
            return Optional.of(DesignOptions.named(analyses, options.get(choice)));
        }
        Map<String, String> given = DesignOptions.given(options, passedOn);
        return analyses.stream()
                .filter(analysis -> takes(analysis, given))
                .findFirst()
                .filter(analysis -> !analysis.name().equals(DesignOptions.SOLVE));
    }

    /** Several analyses have a --method, each with choices of its own. */
    private static boolean takes(Analysis analysis, Map<String, String> given) {
        return has(analysis, given.keySet())
                && analysis.options().stream()
                        .filter(option -> option.name().equals("method") && given.containsKey(option.name()))
                        .allMatch(option -> option.choices().contains(given.get(option.name())));
    }

    private static boolean has(Analysis analysis, Set<String> options) {
        return analysis.options().stream().map(Option::name).toList().containsAll(options);
    }

    @Override
    public Conclusion run(Family family, Options options, Monitor monitor) {
        Grid grid = Grid.of(options.get(VARY), family, Sweep::realStep);
        SweepResults results = new SweepResults(grid, family);
        Map<String, String> given = DesignOptions.given(options, passedOn);
        Analysis analysis = wanted(options).orElseGet(() -> {
            boolean simulates = takes(DesignOptions.named(analyses, DesignOptions.SIMULATE), given)
                    && DesignOptions.needsSimulation(family, analyses);
            return DesignOptions.named(analyses, simulates ? DesignOptions.SIMULATE : DesignOptions.SOLVE);
        });
        String subject = family.fingerprint() + analysis.name() + given;
        Journal journal = options.find(JOURNAL)
                .map(file -> Journal.named(file, subject, DesignOptions.seed(options)))
                .orElseGet(() -> Journal.cached(subject + grid, DesignOptions.seed(options)));
        if (has(analysis, Set.of(Option.SEED.name()))) {
            given.put(Option.SEED.name(), Long.toString(journal.seed()));
        }
        results.start(analysis.name(), given, journal);
        Map<PointTask, List<Integer>> open = new LinkedHashMap<>();
        results.open().forEach(point -> open.put(new PointTask(analysis.name(), grid.settings(point), given), point));
        Interims interims = new Interims(monitor);
        results.tell(monitor);
        family.evaluator()
                .evaluate(
                        series(open, grid, analysis),
                        (task, result) -> {
                            results.add(open.get(task), result, journal);
                            results.tell(monitor);
                            interims.offer(results::report);
                        },
                        monitor);
        if (results.open().isEmpty()) {
            journal.complete();
        }
        return results.conclusion(journal);
    }

    /** Whole ends that are not neighbours are most likely meant to be counted through. */
    private static BigDecimal realStep(BigDecimal from, BigDecimal to) {
        BigDecimal length = to.subtract(from);
        boolean whole = from.stripTrailingZeros().scale() <= 0
                && to.stripTrailingZeros().scale() <= 0;
        return whole && length.compareTo(BigDecimal.ONE) > 0 ? BigDecimal.ONE : length.divide(STEPS_OF_A_REAL_RANGE);
    }

    /**
     * Points that differ in real parameters only are solved in series. About the root of their number are in each,
     * which leaves work for many threads, and does not depend on how many there are.
     */
    private static List<PointEvaluator.Series> series(
            Map<PointTask, List<Integer>> open, Grid grid, Analysis analysis) {
        boolean alike = analysis.name().equals(DesignOptions.SOLVE)
                && grid.axes().stream().anyMatch(axis -> axis.isReal() && axis.size() > 1);
        int length = alike ? (int) Math.ceil(Math.sqrt(open.size())) : 1;
        Map<List<Object>, List<PointTask>> groups = new LinkedHashMap<>();
        open.forEach((task, point) -> groups.computeIfAbsent(
                        grid.values(point).stream()
                                .filter(value -> !(value instanceof Double))
                                .toList(),
                        key -> new ArrayList<>())
                .add(task));
        List<PointEvaluator.Series> series = new ArrayList<>();
        for (List<PointTask> group : groups.values()) {
            for (int first = 0; first < group.size(); first += length) {
                series.add(
                        new PointEvaluator.Series(group.subList(first, Math.min(group.size(), first + length)), alike));
            }
        }
        return series;
    }
}
