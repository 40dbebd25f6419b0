package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.support.Wording;
import org.sojourn.report.Comparison;
import org.sojourn.run.Findings;

/** Charts the table "distributionFunction" of a report: how the levels of fluid places are distributed. */
final class LevelCharts {
    private static final int MOST_CURVES = 5;
    private static final int BANDS = 32;

    private record Point(double level, double mass, double atMost, double error) {}

    /** For each run, by name and by time; the long run is an infinite time. */
    private final List<Map<String, NavigableMap<Double, List<Point>>>> functions;

    private final List<Findings> runs;
    private final List<String> names;

    LevelCharts(List<Findings> runs, Set<String> chosen) {
        this.runs = runs;
        functions = runs.stream().map(LevelCharts::read).toList();
        names = Charts.narrow(functions.stream().flatMap(run -> run.keySet().stream()), chosen);
    }

    private static Map<String, NavigableMap<Double, List<Point>>> read(Findings run) {
        Map<String, NavigableMap<Double, List<Point>>> points = new LinkedHashMap<>();
        run.report().tables().stream()
                .filter(table -> table.key().equals("distributionFunction"))
                .forEach(table -> table.rows().forEach(row -> {
                    ToDoubleFunction<String> cell = column -> Distributions.number(table, row, column);
                    double time = cell.applyAsDouble("time");
                    points.computeIfAbsent(row.get(0).toString(), name -> new TreeMap<>())
                            .computeIfAbsent(
                                    Double.isNaN(time) ? Double.POSITIVE_INFINITY : time, key -> new ArrayList<>())
                            .add(new Point(
                                    cell.applyAsDouble("level"),
                                    cell.applyAsDouble("mass"),
                                    cell.applyAsDouble("atMost"),
                                    cell.applyAsDouble("error")));
                }));
        return points;
    }

    /** @param legend that of the runs, which is empty for a single one; its curves then are those of some of its times */
    Chart overLevel(List<String> legend) {
        List<Double> times = legend.isEmpty() && !names.isEmpty()
                ? spread(List.copyOf(functions.get(0).get(names.get(0)).keySet()))
                : List.of();
        List<Panel> panels = new ArrayList<>();
        for (String name : names) {
            Stream<List<Point>> curves = legend.isEmpty()
                    ? times.stream().map(functions.get(0).get(name)::get)
                    : functions.stream()
                            .map(run -> run.containsKey(name)
                                    ? run.get(name).lastEntry().getValue()
                                    : List.of());
            panels.add(new CurvePanel(
                    "P{" + name + " ≤ level}",
                    "level",
                    Axis.Kind.LINEAR,
                    curves.map(LevelCharts::curve).toList(),
                    false));
        }
        return new Chart(
                Charts.DISTRIBUTION_FUNCTIONS,
                legend.isEmpty()
                        ? times.stream()
                                .filter(Double::isFinite)
                                .map(time -> "time " + Wording.number(time))
                                .toList()
                        : legend,
                panels,
                List.of());
    }

    /** Up to the last, and closer among the first, where most changes. */
    private static List<Double> spread(List<Double> times) {
        return times.size() <= MOST_CURVES
                ? times
                : IntStream.rangeClosed(1, MOST_CURVES)
                        .mapToObj(i -> times.get(Math.max(i, (times.size() - 1) * i * i / (MOST_CURVES * MOST_CURVES))))
                        .toList();
    }

    private static List<Mark> curve(List<Point> points) {
        return points.stream()
                .flatMap(point -> DoubleStream.of(point.atMost - point.mass, point.atMost)
                        .distinct()
                        .mapToObj(value -> new Mark(
                                point.level,
                                value,
                                Math.max(0, value - point.error),
                                Math.min(1, value + point.error),
                                true)))
                .toList();
    }

    Chart overTime() {
        List<Panel> panels = new ArrayList<>();
        for (String name : names) {
            for (int run = 0; run < runs.size(); run++) {
                NavigableMap<Double, List<Mark>> bands = new TreeMap<>();
                functions
                        .get(run)
                        .getOrDefault(name, new TreeMap<>())
                        .forEach((time, points) -> bands.put(time, bands(curve(points))));
                if (bands.size() > 1) {
                    panels.add(new HeatPanel(
                            (runs.size() > 1 ? Comparison.letter(run) + ": " : "") + name, bands, run, false));
                }
            }
        }
        return new Chart(
                "Levels over time",
                List.of(),
                panels,
                List.of("The stronger the colour, the more probable the level."));
    }

    /** The probabilities of even bands of levels. The lowest has the empty place too. */
    private static List<Mark> bands(List<Mark> curve) {
        double width = curve.get(curve.size() - 1).x() / BANDS;
        return IntStream.range(0, BANDS)
                .mapToObj(band -> {
                    double probability = Math.max(
                            0, valueAt(curve, (band + 1) * width) - (band == 0 ? 0 : valueAt(curve, band * width)));
                    return new Mark((band + 0.5) * width, probability, probability, probability, true);
                })
                .toList();
    }

    private static double valueAt(List<Mark> curve, double level) {
        for (int i = 1; i < curve.size(); i++) {
            Mark below = curve.get(i - 1);
            Mark above = curve.get(i);
            if (above.x() > level) {
                return below.value() + (above.value() - below.value()) * (level - below.x()) / (above.x() - below.x());
            }
        }
        return curve.get(curve.size() - 1).value();
    }
}
