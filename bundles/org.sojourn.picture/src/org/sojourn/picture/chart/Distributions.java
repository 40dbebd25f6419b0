package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Severity;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.support.Wording;
import org.sojourn.report.Comparison;
import org.sojourn.run.Findings;

/** Charts the table "distribution" of a report, whose columns are name, perhaps time, value, probability and error. */
final class Distributions {
    private static final double LONG_RUN = Double.POSITIVE_INFINITY;

    private final List<Findings> runs;
    /** For each run, by name and by time. */
    private final List<Map<String, NavigableMap<Double, List<Mark>>>> marks;

    private final List<String> names;

    Distributions(List<Findings> runs, Set<String> chosen) {
        this.runs = runs;
        marks = runs.stream().map(Distributions::read).toList();
        names = Charts.narrow(marks.stream().flatMap(run -> run.keySet().stream()), chosen);
    }

    private static Map<String, NavigableMap<Double, List<Mark>>> read(Findings run) {
        Map<String, NavigableMap<Double, List<Mark>>> marks = new LinkedHashMap<>();
        run.report().tables().stream()
                .filter(table -> table.key().equals("distribution"))
                .forEach(table -> {
                    for (List<Object> row : table.rows()) {
                        double probability = number(table, row, "probability");
                        double error = number(table, row, "error");
                        Mark mark = new Mark(
                                number(table, row, "value"),
                                probability,
                                probability - error,
                                probability + error,
                                true);
                        double time = number(table, row, "time");
                        if (Double.isFinite(mark.x()) && Double.isFinite(mark.value())) {
                            marks.computeIfAbsent(row.get(0).toString(), name -> new TreeMap<>())
                                    .computeIfAbsent(Double.isNaN(time) ? LONG_RUN : time, key -> new ArrayList<>())
                                    .add(mark);
                        }
                    }
                });
        return marks;
    }

    static double number(Table table, List<Object> row, String column) {
        int index = table.columns().indexOf(column);
        Object cell = index < 0 ? Double.NaN : row.get(index);
        return cell instanceof Number number
                ? number.doubleValue()
                : cell instanceof Boolean truth ? truth ? 1 : 0 : Double.NaN;
    }

    /** In the long run, or at each run's last time. */
    List<Panel> histograms() {
        List<Panel> panels = new ArrayList<>();
        for (String name : names) {
            Set<String> when = new LinkedHashSet<>();
            List<List<Mark>> bars = new ArrayList<>();
            boolean doubtful = false;
            for (int run = 0; run < runs.size(); run++) {
                NavigableMap<Double, List<Mark>> times = marks.get(run).get(name);
                List<Mark> last = times == null ? List.of() : times.lastEntry().getValue();
                bars.add(isTime(name) ? centred(last) : last);
                if (times != null) {
                    when.add(
                            times.lastKey() == LONG_RUN
                                    ? "in the long run"
                                    : "at time " + Wording.number(times.lastKey()));
                    doubtful |= isDoubtful(run, name);
                }
            }
            String suffix = when.equals(Set.of("in the long run")) ? "" : " " + String.join(" and ", when);
            panels.add(new HistogramPanel(name + suffix, isTime(name) ? "time" : "value", bars, doubtful));
        }
        return panels;
    }

    private static boolean isTime(String name) {
        return name.matches("(?s)passage\\s*\\{.*");
    }

    /** The table names each bin of a time by its upper end. The first holds the time 0 alone. */
    private static List<Mark> centred(List<Mark> bins) {
        double half = gap(bins.stream().mapToDouble(Mark::x).sorted().toArray()) / 2;
        return bins.stream()
                .filter(bin -> bin.x() > 0 || bin.value() > 0 || bins.size() == 1)
                .map(bin -> new Mark(bin.x() - half, bin.value(), bin.low(), bin.high(), true))
                .toList();
    }

    List<Panel> overTime() {
        List<Panel> panels = new ArrayList<>();
        for (String name : names) {
            for (int run = 0; run < runs.size(); run++) {
                NavigableMap<Double, List<Mark>> times = marks.get(run).get(name);
                if (times != null && times.size() > 1) {
                    panels.add(new HeatPanel(
                            (runs.size() > 1 ? Comparison.letter(run) + ": " : "") + name,
                            times,
                            run,
                            isDoubtful(run, name)));
                }
            }
        }
        return panels;
    }

    /** A table has no verdicts; its warnings name the distribution that they are about. */
    private boolean isDoubtful(int run, String name) {
        return runs.get(run).report().diagnostics().stream()
                .anyMatch(each ->
                        each.severity() != Severity.NOTE && each.message().contains("'" + name + "'"));
    }

    /** The least distance between values in rising order, or 1 if there is only one. */
    static double gap(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .min()
                .orElse(1);
    }

    private static boolean areWhole(double[] values) {
        return DoubleStream.of(values).allMatch(value -> value == Math.rint(value));
    }

    /** With room for the outer bars. Precondition: there is a value. */
    static Axis axis(double[] values) {
        double half = gap(values) / 2;
        return Axis.around(
                DoubleStream.of(values[0] - half, values[values.length - 1] + half),
                areWhole(values) ? Axis.Kind.WHOLE : Axis.Kind.LINEAR);
    }
}
