package org.sojourn.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Findings;

/** The estimates of several runs side by side, matched by measure and time. The runs are called A, B and so on. */
public final class Comparison {
    private record Key(String name, OptionalDouble time) {}

    private final List<Findings> runs;
    private final List<Map<Key, Estimate>> estimates = new ArrayList<>();
    private final List<Key> keys;
    private final boolean timed;

    public Comparison(List<Findings> runs) {
        this.runs = List.copyOf(runs);
        Map<String, Set<Key>> byName = new LinkedHashMap<>();
        for (Findings run : runs) {
            Map<Key, Estimate> own = new HashMap<>();
            for (Estimate estimate : run.report().estimates()) {
                Key key = new Key(estimate.name(), estimate.time());
                own.put(key, estimate);
                byName.computeIfAbsent(
                                key.name(),
                                name -> new TreeSet<>(Comparator.comparingDouble(
                                        each -> each.time().orElse(Double.POSITIVE_INFINITY))))
                        .add(key);
            }
            estimates.add(own);
        }
        keys = byName.values().stream().flatMap(Set::stream).toList();
        timed = keys.stream().anyMatch(key -> key.time().isPresent());
    }

    public static String letter(int run) {
        return (run < 26 ? "" : letter(run / 26 - 1)) + (char) ('A' + run % 26);
    }

    /** For each run its letter, and what sets it apart from the others. */
    public static List<String> labels(List<Findings> runs) {
        List<Map<String, String>> traits = runs.stream().map(Comparison::traits).toList();
        return IntStream.range(0, runs.size())
                .mapToObj(run -> letter(run) + ": "
                        + Optional.of(traits.get(run).entrySet().stream()
                                        .filter(trait -> traits.stream()
                                                .anyMatch(other ->
                                                        !trait.getValue().equals(other.get(trait.getKey()))))
                                        .map(Map.Entry::getValue)
                                        .collect(Collectors.joining(", ")))
                                .filter(differences -> !differences.isEmpty())
                                .orElse(runs.get(run).model()))
                .toList();
    }

    private static Map<String, String> traits(Findings run) {
        Map<String, String> traits = new LinkedHashMap<>();
        traits.put("model", run.model());
        traits.put("analysis", run.analysis());
        run.parameters().forEach((name, value) -> traits.put("=" + name, name + " = " + TextReport.cell(value)));
        run.options().forEach((name, value) -> traits.put("--" + name, name + " " + value));
        run.seed().ifPresent(seed -> traits.put("--seed", "seed " + seed));
        return traits;
    }

    public boolean isAccurate(int row) {
        return estimates.stream()
                .map(own -> own.get(keys.get(row)))
                .allMatch(found -> found == null || found.accurate());
    }

    /** For people to read, with the difference where there are two runs. Rows are worded when they are asked for. */
    public Table text() {
        List<String> columns = new ArrayList<>(timed ? List.of("measure", "time") : List.of("measure"));
        for (int run = 0; run < runs.size(); run++) {
            boolean bounded = runs.get(run).report().estimates().stream()
                    .allMatch(estimate -> estimate.uncertainty() instanceof Estimate.ErrorBound);
            columns.addAll(List.of(letter(run), (bounded ? "error of " : "interval of ") + letter(run)));
        }
        if (runs.size() == 2) {
            columns.add("B − A");
        }
        return new Table("measures", "Measures", columns, Tables.lazily(keys, this::row));
    }

    private List<Object> row(Key key) {
        List<Object> cells = new ArrayList<>(List.of(key.name()));
        if (timed) {
            cells.add(key.time().isPresent() ? Wording.number(key.time().getAsDouble()) : "long run");
        }
        for (Map<Key, Estimate> own : estimates) {
            List<Object> words = own.containsKey(key) ? TextReport.row(own.get(key)) : List.of("", "", "");
            int end = words.size();
            cells.add((words.get(end - 3) + " " + words.get(end - 1)).strip());
            cells.add(words.get(end - 2));
        }
        if (runs.size() == 2) {
            cells.add(
                    estimates.stream().allMatch(own -> own.containsKey(key))
                            ? difference(
                                    estimates.get(0).get(key), estimates.get(1).get(key))
                            : "");
        }
        return cells;
    }

    private static String difference(Estimate a, Estimate b) {
        double difference = b.value() - a.value();
        boolean overlap = a.low() <= b.high() && b.low() <= a.high();
        return Double.isNaN(difference)
                ? ""
                : (difference > 0 ? "+" : "")
                        + Wording.number(difference, 3)
                        + (overlap && difference != 0 ? " (intervals overlap)" : "");
    }

    /** At full precision, one estimate a row. */
    public Table exact() {
        List<String> labels = labels(runs);
        List<List<Object>> rows = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            for (Estimate each : runs.get(run).report().estimates()) {
                Object time = each.time().isPresent() ? each.time().getAsDouble() : "";
                rows.add(List.of(
                        labels.get(run), each.name(), time, each.value(), each.low(), each.high(), each.accurate()));
            }
        }
        return new Table(
                "measures", "Measures", List.of("run", "name", "time", "value", "low", "high", "accurate"), rows);
    }
}
