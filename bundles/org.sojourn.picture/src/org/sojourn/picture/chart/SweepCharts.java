package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Table;
import org.sojourn.picture.Ink;
import org.sojourn.report.Comparison;
import org.sojourn.report.TextReport;
import org.sojourn.solver.optimization.DesignTables;

/** Curves and heat maps of a sweep. The time counts as one more parameter, and of several runs each has its own curves. */
final class SweepCharts {
    /** With this many values each way, a map says more than curves. */
    private static final int FINE_MAP = 5;

    private static final int MOST_MAPS = 24;

    /** An estimate, with its value of each dimension. */
    private record Sample(int run, Map<String, Object> at, Estimate estimate) {}

    private final Map<String, List<Sample>> byMeasure;
    private final List<String> measures;
    private final Map<String, List<Object>> values = new LinkedHashMap<>();
    /** Those with more than one value, the one with most first. */
    private final List<String> dimensions;

    private final boolean compares;
    private final boolean warns;

    private SweepCharts(List<Table> runs, Set<String> chosen, boolean warns) {
        this.warns = warns;
        this.compares = runs.size() > 1;
        List<Sample> samples = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            List<String> names = DesignTables.parameters(runs.get(run));
            for (DesignTables.Entry entry : DesignTables.entries(runs.get(run))) {
                Map<String, Object> at = new LinkedHashMap<>();
                names.forEach(name -> at.put(name, entry.point().get(at.size())));
                entry.estimate().time().ifPresent(time -> at.put("time", time));
                samples.add(new Sample(run, at, entry.estimate()));
            }
        }
        byMeasure = samples.stream()
                .collect(Collectors.groupingBy(each -> each.estimate.name(), LinkedHashMap::new, Collectors.toList()));
        measures = Charts.narrow(byMeasure.keySet().stream(), chosen);
        samples.stream()
                .flatMap(each -> each.at.keySet().stream())
                .distinct()
                .forEach(name -> values.put(
                        name,
                        samples.stream()
                                .map(each -> each.at.get(name))
                                .filter(Objects::nonNull)
                                .distinct()
                                .sorted(Comparator.comparingDouble(SweepCharts::number))
                                .toList()));
        dimensions = values.keySet().stream()
                .filter(name ->
                        values.get(name).size() > 1 || values.values().stream().allMatch(each -> each.size() == 1))
                .sorted(Comparator.comparingInt(name -> -values.get(name).size()))
                .toList();
    }

    static List<Chart> of(List<Table> runs, Set<String> chosen, boolean warns) {
        SweepCharts charts = new SweepCharts(runs, chosen, warns);
        if (charts.dimensions.isEmpty()) {
            return List.of();
        } else if (charts.dimensions.size() == 1
                || charts.values.get(charts.dimensions.get(1)).size() == 1) {
            return List.of(charts.curves());
        }
        return charts.values.get(charts.dimensions.get(1)).size() >= FINE_MAP
                ? List.of(charts.maps(), charts.curves())
                : List.of(charts.curves(), charts.maps());
    }

    /** A truth value counts as 0 or 1. */
    static double number(Object value) {
        return value instanceof Number number ? number.doubleValue() : Boolean.TRUE.equals(value) ? 1 : 0;
    }

    /** Its run, and its values of the dimensions from one on. */
    private String label(Sample sample, int first) {
        String rest = dimensions.stream()
                .skip(first)
                .filter(sample.at::containsKey)
                .map(name -> name + " = " + TextReport.cell(sample.at.get(name)))
                .collect(Collectors.joining(", "));
        return compares ? Comparison.letter(sample.run) + (rest.isEmpty() ? "" : ": " + rest) : rest;
    }

    private Map<String, List<Sample>> slices(String measure, int axes) {
        return byMeasure.get(measure).stream()
                .filter(sample -> sample.at.keySet().containsAll(dimensions.subList(0, axes)))
                .collect(Collectors.groupingBy(sample -> label(sample, axes), LinkedHashMap::new, Collectors.toList()));
    }

    private Chart curves() {
        String across = dimensions.get(0);
        List<String> all = measures.stream()
                .flatMap(measure -> slices(measure, 1).keySet().stream())
                .distinct()
                .toList();
        List<String> shown = MapPanel.spread(all, Ink.SERIES_COUNT);
        List<Panel> panels = new ArrayList<>();
        for (String measure : measures) {
            Map<String, List<Sample>> slices = slices(measure, 1);
            List<List<Mark>> series = shown.stream()
                    .map(label -> slices.getOrDefault(label, List.of()).stream()
                            .map(sample -> Mark.of(number(sample.at.get(across)), sample.estimate))
                            .sorted(Comparator.comparingDouble(Mark::x))
                            .toList())
                    .toList();
            boolean truths = values.get(across).get(0) instanceof Boolean;
            panels.add(new CurvePanel(
                    measure,
                    across + (truths ? " (0 is false, 1 is true)" : ""),
                    kind(values.get(across)),
                    scale(measure).kind(),
                    series,
                    warns));
        }
        return new Chart(
                "Curves",
                all.size() > 1 ? shown : List.of(),
                panels,
                shown.size() < all.size()
                        ? List.of(shown.size() + " of " + all.size() + " curves are shown.")
                        : List.of());
    }

    /** Logarithmic where that spaces the values far more evenly. */
    private static Axis.Kind kind(List<Object> rising) {
        double first = number(rising.get(0));
        double middle = number(rising.get((rising.size() - 1) / 2));
        double last = number(rising.get(rising.size() - 1));
        return first > 0 && rising.size() > 2 && last / first >= 30 && middle - first < (last - first) / 5
                ? Axis.Kind.LOGARITHMIC
                : rising.get(0) instanceof Double ? Axis.Kind.LINEAR : Axis.Kind.WHOLE;
    }

    /** Logarithmic where most values would else lie flat on the axis. */
    private Axis scale(String measure) {
        double[] rising = byMeasure.get(measure).stream()
                .mapToDouble(each -> each.estimate.value())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        boolean steep = rising.length > 2
                && rising[0] > 0
                && rising[rising.length - 1] > Math.max(1000 * rising[0], 20 * rising[rising.length / 2]);
        return Axis.around(DoubleStream.of(rising), steep ? Axis.Kind.LOGARITHMIC : Axis.Kind.LINEAR);
    }

    private Chart maps() {
        String across = dimensions.get(0);
        String up = dimensions.get(1);
        List<Panel> panels = new ArrayList<>();
        int count = 0;
        for (String measure : measures) {
            Axis range = scale(measure);
            Map<String, List<Sample>> slices = slices(measure, 2);
            count += slices.size();
            for (String label :
                    MapPanel.spread(List.copyOf(slices.keySet()), Math.max(2, MOST_MAPS / measures.size()))) {
                Map<List<Object>, Estimate> cells = new HashMap<>();
                slices.get(label)
                        .forEach(sample ->
                                cells.put(List.of(sample.at.get(across), sample.at.get(up)), sample.estimate));
                panels.add(new MapPanel(
                        measure + (label.isEmpty() ? "" : " (" + label + ")"),
                        new MapPanel.Side(across, values.get(across)),
                        new MapPanel.Side(up, values.get(up)),
                        cells,
                        range,
                        warns));
            }
        }
        return new Chart(
                "Heat maps",
                List.of(),
                panels,
                panels.size() < count ? List.of(panels.size() + " of " + count + " maps are shown.") : List.of());
    }
}
