package org.sojourn.solver.optimization.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.diagnostic.Severity;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Report;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.optimization.DesignTables;
import org.sojourn.solver.optimization.Family;
import org.sojourn.solver.optimization.Grid;
import org.sojourn.solver.optimization.ParametricAnalysis;
import org.sojourn.solver.optimization.PointResult;
import org.sojourn.solver.optimization.sensitivity.Sensitivity;

/** Collects the results of a sweep, and reports them. A point that failed or is not yet done has unknown values. */
final class SweepResults {
    private static final int MOST_MESSAGES = 20;

    private final Grid grid;
    private final Family family;
    private final List<List<Integer>> points;
    private final Map<List<Integer>, PointResult> results = new HashMap<>();
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private String analysis = "";
    private int resumed;

    SweepResults(Grid grid, Family family) {
        this.grid = grid;
        this.family = family;
        this.points = grid.points();
    }

    /** Takes what the journal holds. */
    void start(String verb, Map<String, String> options, Journal journal) {
        analysis = verb;
        facts.put("pointCount", (long) points.size());
        Optional.ofNullable(options.get(Option.SEED.name())).ifPresent(seed -> facts.put("seed", Long.valueOf(seed)));
        for (List<Integer> point : points) {
            journal.find(grid.settings(point), family.subject().location())
                    .ifPresent(report -> results.put(point, PointResult.of(report)));
        }
        resumed = results.size();
    }

    List<List<Integer>> open() {
        return points.stream().filter(point -> !results.containsKey(point)).toList();
    }

    void add(List<Integer> point, PointResult result, Journal journal) {
        Optional<Report> brief = result.report().map(SweepResults::brief);
        brief.ifPresent(report -> journal.add(grid.settings(point), report));
        results.put(point, new PointResult(brief, result.errors()));
    }

    /** All that a sweep keeps. Where an analysis has no measures, its counts take their place. */
    private static Report brief(Report report) {
        List<Estimate> estimates = new ArrayList<>(report.estimates());
        if (estimates.isEmpty()) {
            report.facts().forEach((name, fact) -> {
                if (fact instanceof Number number) {
                    estimates.add(new Estimate(
                            name, OptionalDouble.empty(), number.doubleValue(), new Estimate.ErrorBound(0), true));
                }
            });
        }
        estimates.addAll(
                Sensitivity.of(report).stream().map(Sensitivity::asEstimate).toList());
        return new Report(report.method(), Map.of(), estimates, List.of(), report.diagnostics());
    }

    void tell(Monitor monitor) {
        monitor.progress(
                analysis + ": " + results.size() + " of " + Wording.count(points.size(), "point"),
                (double) results.size() / points.size());
    }

    private Optional<Report> at(List<Integer> point) {
        return Optional.ofNullable(results.get(point)).flatMap(PointResult::report);
    }

    /** Without its messages. */
    Report report() {
        List<Report> reports =
                points.stream().flatMap(point -> at(point).stream()).toList();
        List<Estimate> unknown = reports.stream()
                .limit(1)
                .flatMap(report -> report.estimates().stream())
                .map(each ->
                        new Estimate(each.name(), each.time(), Double.NaN, new Estimate.ErrorBound(Double.NaN), false))
                .toList();
        List<DesignTables.Entry> entries = new ArrayList<>();
        for (List<Integer> point : points) {
            List<Object> values = grid.values(point);
            at(point)
                    .map(Report::estimates)
                    .orElse(unknown)
                    .forEach(estimate -> entries.add(new DesignTables.Entry(values, estimate)));
        }
        String methods = reports.stream()
                .flatMap(report -> Stream.of(report.method().split(", ")))
                .distinct()
                .collect(Collectors.joining(", "));
        return new Report(
                analysis + " at each point (" + methods + ")",
                facts,
                List.of(),
                List.of(DesignTables.tidy(DesignTables.POINTS, "Points", grid, entries)),
                List.of());
    }

    /**
     * @throws ModelException if every point has failed
     * @throws CancellationException if it was cancelled before any was done
     */
    ParametricAnalysis.Conclusion conclusion(Journal journal) {
        List<List<Integer>> done =
                points.stream().filter(point -> at(point).isPresent()).toList();
        if (done.isEmpty()) {
            throw open().isEmpty() ? new ModelException(messages(true)) : new CancellationException();
        }
        List<Diagnostic> diagnostics = new ArrayList<>(messages(false));
        Location model = family.subject().location();
        if (resumed > 0) {
            diagnostics.add(Diagnostic.note(
                    model, "resumed with " + Wording.count(resumed, "point") + " from " + journal.file()));
        }
        journal.failure().ifPresent(diagnostics::add);
        if (!open().isEmpty()) {
            diagnostics.add(Diagnostic.warning(
                    model,
                    "the sweep was interrupted with " + Wording.count(open().size(), "point") + " to go"
                            + (journal.failure().isEmpty() ? "; run it again to resume" : "")));
        }
        Map<String, Object> fixed = new LinkedHashMap<>(family.parameters(grid.settings(done.get(0))));
        done.forEach(point -> fixed.entrySet()
                .retainAll(family.parameters(grid.settings(point)).entrySet()));
        Report report = report();
        return new ParametricAnalysis.Conclusion(
                fixed, new Report(report.method(), facts, List.of(), report.tables(), diagnostics));
    }

    /** Each message once, with the first point that it is about. Those of failed points come first. */
    private List<Diagnostic> messages(boolean fatal) {
        Map<Diagnostic, List<List<Integer>>> where = new LinkedHashMap<>();
        for (List<Integer> point : points.stream().filter(results::containsKey).toList()) {
            at(point)
                    .map(Report::diagnostics)
                    .orElse(results.get(point).errors())
                    .forEach(message -> where.computeIfAbsent(message, key -> new ArrayList<>())
                            .add(point));
        }
        List<Diagnostic> messages = where.keySet().stream()
                .sorted(Comparator.comparing(Diagnostic::severity))
                .limit(MOST_MESSAGES)
                .map(message -> placed(message, where.get(message), fatal))
                .collect(Collectors.toCollection(ArrayList::new));
        if (where.size() > MOST_MESSAGES) {
            messages.add(Diagnostic.note(
                    family.subject().location(), "and " + Wording.count(where.size() - MOST_MESSAGES, "more message")));
        }
        return messages;
    }

    private Diagnostic placed(Diagnostic message, List<List<Integer>> at, boolean fatal) {
        if (at.size() == points.size()) {
            return message;
        }
        String place = "at " + grid.describe(at.get(0))
                + (at.size() > 1 ? " and " + Wording.count(at.size() - 1, "more point") : "");
        return message.severity() == Severity.ERROR && !fatal
                ? Diagnostic.warning(message.location(), "no result " + place + ": " + message.message())
                : new Diagnostic(message.severity(), message.location(), place + ": " + message.message());
    }
}
