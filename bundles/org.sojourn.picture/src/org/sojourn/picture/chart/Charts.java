package org.sojourn.picture.chart;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.picture.Shape;
import org.sojourn.report.Comparison;
import org.sojourn.run.Convergence;
import org.sojourn.run.Findings;

/** Finds the charts that suit some runs. It knows reports only, so any analysis of any model class gets them. */
public final class Charts {
    public static final String DISTRIBUTIONS = "Distributions";
    static final String DISTRIBUTION_FUNCTIONS = "Distribution functions";
    public static final String CONVERGENCE = "Convergence";

    /** Measures share an axis as long as the smallest bar is not shorter than this share of the longest. */
    private static final double SHORTEST_BAR = 0.02;

    private static final int MOST_BARS = 200;
    /** Estimates from before this share of a run are so rough that they would flatten the rest of its curve. */
    private static final double EARLIEST = 0.003;

    private final List<Plotted> runs;
    private final boolean warns;
    private final List<Map<String, List<Estimate>>> estimates;
    private final List<String> names;

    private Charts(List<Plotted> runs, Set<String> chosen, boolean warns) {
        this.runs = runs;
        this.warns = warns;
        estimates = runs.stream()
                .<Map<String, List<Estimate>>>map(run -> run.findings().report().estimates().stream()
                        .collect(Collectors.groupingBy(Estimate::name, LinkedHashMap::new, Collectors.toList())))
                .toList();
        names = narrow(estimates.stream().flatMap(run -> run.keySet().stream()), chosen);
    }

    /**
     * @param chosen the names to show; where none of them occurs, all are shown
     * @param finished false while estimates are still converging, and so are not marked as unreliable
     */
    public static List<Chart> of(List<Plotted> runs, Set<String> chosen, boolean finished) {
        List<Findings> findings = runs.stream().map(Plotted::findings).toList();
        List<String> legend = runs.size() > 1 ? Comparison.labels(findings) : List.of();
        List<Chart> ofDesign = DesignCharts.of(findings, legend, chosen, finished);
        if (!ofDesign.isEmpty()) {
            return ofDesign;
        }
        Charts charts = new Charts(runs, chosen, finished);
        Distributions distributions = new Distributions(findings, chosen);
        LevelCharts levels = new LevelCharts(findings, chosen);
        boolean overTime =
                charts.estimates.stream().flatMap(run -> run.values().stream()).anyMatch(each -> each.size() > 1);
        List<String> cut = charts.names.size() > MOST_BARS
                ? List.of("The first " + MOST_BARS + " of " + charts.names.size() + " are shown.")
                : List.of();
        return Stream.of(
                        overTime
                                ? new Chart("Over time", legend, charts.curves(), List.of())
                                : new Chart("Measures", legend, charts.bars(), cut),
                        new Chart(DISTRIBUTIONS, legend, distributions.histograms(), List.of()),
                        new Chart(
                                "Distributions over time",
                                List.of(),
                                distributions.overTime(),
                                List.of("The stronger the colour, the more probable the value.")),
                        new Chart("Sample path", legend, PathPanel.of(findings, chosen), List.of()),
                        levels.overLevel(legend),
                        levels.overTime(),
                        new Chart(CONVERGENCE, legend, charts.convergence(), List.of()))
                .filter(chart -> !chart.isEmpty())
                .toList();
    }

    static List<String> narrow(Stream<String> names, Set<String> chosen) {
        List<String> all = names.distinct().toList();
        List<String> narrowed = all.stream().filter(chosen::contains).toList();
        return narrowed.isEmpty() ? all : narrowed;
    }

    private List<Estimate> estimates(int run, String name) {
        return estimates.get(run).getOrDefault(name, List.of());
    }

    private <T> List<T> perRun(IntFunction<T> part) {
        return IntStream.range(0, runs.size()).mapToObj(part).toList();
    }

    private List<Panel> curves() {
        return names.stream()
                .<Panel>map(name -> new CurvePanel(
                        name,
                        "time",
                        Axis.Kind.LINEAR,
                        perRun(run -> estimates(run, name).stream()
                                .map(estimate -> Mark.of(estimate.time().orElse(Double.NaN), estimate))
                                .toList()),
                        warns))
                .toList();
    }

    private List<Panel> bars() {
        List<BarPanel.Row> rows = names.stream()
                .limit(MOST_BARS)
                .map(name -> new BarPanel.Row(
                        name, perRun(run -> estimates(run, name).stream().findFirst())))
                .toList();
        TreeSet<Double> longest = new TreeSet<>();
        split(
                rows.stream()
                        .map(BarPanel.Row::size)
                        .filter(size -> size > 0)
                        .sorted()
                        .toList(),
                longest);
        double longestName = rows.stream()
                .mapToDouble(row -> Shape.Text.width(row.name(), Panel.TITLE))
                .max()
                .orElse(0);
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Objects.requireNonNullElse(longest.ceiling(row.size()), 0.0),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .<Panel>map(group -> new BarPanel(group, longestName, warns))
                .toList();
    }

    /** Parts rising sizes at their widest gaps until each part fits one axis, and collects the largest of each. */
    private static void split(List<Double> sizes, Set<Double> longest) {
        if (sizes.isEmpty()) {
            return;
        }
        double last = sizes.get(sizes.size() - 1);
        longest.add(last);
        if (sizes.get(0) < SHORTEST_BAR * last) {
            int gap = IntStream.range(1, sizes.size())
                    .boxed()
                    .max(Comparator.comparingDouble(i -> sizes.get(i) / sizes.get(i - 1)))
                    .orElseThrow();
            split(sizes.subList(0, gap), longest);
            split(sizes.subList(gap, sizes.size()), longest);
        }
    }

    private List<Panel> convergence() {
        if (runs.stream().allMatch(run -> run.convergence().samples().size() < 2)) {
            return List.of();
        }
        return names.stream()
                .<Panel>map(name -> new CurvePanel(
                        name + lastTimes(name),
                        "events",
                        Axis.Kind.LOGARITHMIC,
                        perRun(run -> history(run, name)),
                        warns))
                .toList();
    }

    private String lastTimes(String name) {
        return perRun(run -> estimates(run, name)).stream()
                .filter(own -> !own.isEmpty())
                .map(own -> own.get(own.size() - 1).when())
                .distinct()
                .collect(Collectors.joining());
    }

    /** A run without a history, such as a numerical one, is the level that the others should reach. */
    private List<Mark> history(int run, String name) {
        List<Estimate> own = estimates(run, name);
        List<Convergence.Sample> samples = runs.get(run).convergence().samples();
        if (samples.isEmpty()) {
            return own.isEmpty() ? List.of() : List.of(Mark.of(Double.NaN, own.get(own.size() - 1)));
        }
        // Early estimates are rough by nature; only the last one is judged.
        Convergence.Sample last = samples.get(samples.size() - 1);
        return samples.stream()
                .filter(sample -> sample.effort() >= EARLIEST * last.effort())
                .flatMap(sample -> sample.estimates().stream()
                        .filter(each -> each.name().equals(name))
                        .map(each -> new Mark(
                                sample.effort(),
                                each.value(),
                                each.low(),
                                each.high(),
                                sample != last || each.accurate())))
                .toList();
    }
}
