package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Table;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Shape;
import org.sojourn.run.Findings;
import org.sojourn.solver.optimization.DesignTables;
import org.sojourn.solver.optimization.sensitivity.Sensitivity;

/** Finds the charts of sweeps, sensitivities and searches, by the tables in their reports. */
final class DesignCharts {
    private static final int MOST_RANKED = 15;

    private DesignCharts() {}

    /** None unless all runs are of one such kind. */
    static List<Chart> of(List<Findings> runs, List<String> legend, Set<String> chosen, boolean warns) {
        Function<String, List<Table>> tables = key -> {
            List<Table> found = runs.stream()
                    .flatMap(run -> DesignTables.find(run.report(), key).stream())
                    .toList();
            return found.size() == runs.size() ? found : List.of();
        };
        List<Chart> charts = new ArrayList<>(SweepCharts.of(tables.apply(DesignTables.POINTS), chosen, warns));
        charts.add(ranking(tables.apply(DesignTables.SENSITIVITIES), legend, chosen, warns));
        charts.add(overTime(tables.apply(DesignTables.SENSITIVITIES), chosen, warns));
        if (runs.size() == 1) {
            tables.apply(DesignTables.EVALUATIONS)
                    .forEach(table ->
                            charts.addAll(new SearchCharts(table, runs.get(0).report()).all()));
        }
        return charts.stream().filter(chart -> !chart.isEmpty()).toList();
    }

    /** By measure, those of its last time, in the order of their ranks. */
    private static Map<String, List<Sensitivity>> last(Table table) {
        List<Sensitivity> all = Sensitivity.of(table);
        return all.stream()
                .filter(each -> each.time().equals(all.get(all.size() - 1).time()))
                .collect(Collectors.groupingBy(Sensitivity::measure, LinkedHashMap::new, Collectors.toList()));
    }

    private static Chart ranking(List<Table> tables, List<String> legend, Set<String> chosen, boolean warns) {
        List<Map<String, List<Sensitivity>>> runs =
                tables.stream().map(DesignCharts::last).toList();
        double longestName = runs.stream()
                .flatMap(run -> run.values().stream().flatMap(List::stream))
                .mapToDouble(each -> Shape.Text.width(each.parameter(), Panel.TITLE))
                .max()
                .orElse(0);
        List<Panel> panels = new ArrayList<>();
        for (String measure : Charts.narrow(runs.stream().flatMap(run -> run.keySet().stream()), chosen)) {
            List<List<Estimate>> bars = runs.stream()
                    .map(run -> run.getOrDefault(measure, List.of()).stream()
                            .map(Sensitivity::elasticityAsEstimate)
                            .toList())
                    .toList();
            List<Estimate> all = bars.stream().flatMap(List::stream).toList();
            List<BarPanel.Row> rows = all.stream()
                    .map(Estimate::name)
                    .distinct()
                    .limit(MOST_RANKED)
                    .map(name -> new BarPanel.Row(
                            name,
                            bars.stream()
                                    .map(run -> run.stream()
                                            .filter(bar -> bar.name().equals(name))
                                            .findFirst())
                                    .toList()))
                    .toList();
            panels.add(new TitledPanel(
                    "Elasticities of " + measure + all.get(0).when(), new BarPanel(rows, longestName, warns)));
        }
        return new Chart(
                "Ranking",
                legend,
                panels,
                List.of("An elasticity says by how many percent a measure rises if a parameter rises by one percent."));
    }

    private static Chart overTime(List<Table> tables, Set<String> chosen, boolean warns) {
        List<Sensitivity> all = tables.size() == 1 ? Sensitivity.of(tables.get(0)) : List.of();
        boolean moves = all.stream().map(Sensitivity::time).distinct().count() > 1;
        List<String> parameters = all.stream()
                .map(Sensitivity::parameter)
                .distinct()
                .limit(Ink.SERIES_COUNT)
                .toList();
        List<Panel> panels =
                Charts.narrow(all.stream().filter(each -> moves).map(Sensitivity::measure), chosen).stream()
                        .<Panel>map(measure -> new CurvePanel(
                                measure,
                                "time",
                                Axis.Kind.LINEAR,
                                parameters.stream()
                                        .map(parameter -> all.stream()
                                                .filter(each -> each.measure().equals(measure)
                                                        && each.parameter().equals(parameter))
                                                .map(each ->
                                                        Mark.of(each.time().orElseThrow(), each.elasticityAsEstimate()))
                                                .toList())
                                        .toList(),
                                warns))
                        .toList();
        return new Chart("Elasticities over time", parameters, panels, List.of());
    }
}
