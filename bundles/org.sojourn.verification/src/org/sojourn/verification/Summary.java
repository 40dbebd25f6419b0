package org.sojourn.verification;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Severity;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/** Turns the trials into a report: the best value of each measure, the verdicts, and all answers side by side. */
final class Summary {
    private final Specimen specimen;
    private final List<Trial> trials;
    private final List<Comparison> comparisons;
    private final double tolerance;
    private final Map<String, Subject> measures = new HashMap<>();

    Summary(Specimen specimen, List<Trial> trials, double tolerance) {
        this.specimen = specimen;
        this.trials = trials;
        this.comparisons = Comparison.of(trials);
        this.tolerance = tolerance;
        specimen.program().stream()
                .flatMap(program -> program.measures().stream())
                .forEach(measure -> measures.put(measure.subject().name(), measure.subject()));
    }

    Report report(Map<String, Object> facts) {
        return new Report(
                trials.stream()
                        .filter(trial -> trial.report().isPresent())
                        .map(trial -> trial.method().name())
                        .distinct()
                        .collect(Collectors.joining(", ", "comparison of ", "")),
                facts,
                comparisons.stream().map(this::estimate).toList(),
                List.of(
                        VerificationTables.verdicts(comparisons, tolerance),
                        VerificationTables.answers(comparisons),
                        VerificationTables.methods(trials),
                        VerificationTables.leftOut(trials)),
                diagnostics());
    }

    private Estimate estimate(Comparison comparison) {
        Answer best = comparison.best();
        return new Estimate(
                comparison.measure(),
                best.estimate().time(),
                best.estimate().value(),
                new Estimate.ErrorBound(best.error()),
                comparison.isConfirmed(tolerance));
    }

    private List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>();
        all.addAll(onceForEachMeasure(Severity.ERROR, Summary::disagreement));
        all.addAll(onceForEachMeasure(Severity.WARNING, this::lackOfProof));
        all.addAll(onceForEachMeasure(Severity.WARNING, Summary::straying));
        all.addAll(ownWarnings());
        List<String> ofOneChain = comparisons.stream()
                .filter(each -> each.isConfirmed(tolerance)
                        && each.witnesses(tolerance).orElseThrow().sharesBasis())
                .map(Comparison::measure)
                .distinct()
                .toList();
        if (!ofOneChain.isEmpty()) {
            all.add(Diagnostic.note(
                    specimen.subject().location(),
                    "these have values that only solvers of the same state space confirm, since no other method came"
                            + " near enough: " + Wording.list(ofOneChain)));
        }
        return all;
    }

    /** At the first of its times at which there is something to say. */
    private List<Diagnostic> onceForEachMeasure(Severity severity, Function<Comparison, Optional<String>> finding) {
        Map<String, Diagnostic> said = new LinkedHashMap<>();
        for (Comparison comparison : comparisons) {
            Subject measure = subject(comparison.measure());
            finding.apply(comparison)
                    .ifPresent(text -> said.putIfAbsent(
                            measure.name(),
                            new Diagnostic(
                                    severity,
                                    measure.location(),
                                    measure + comparison.best().estimate().when() + text)));
        }
        return List.copyOf(said.values());
    }

    private Subject subject(String measure) {
        return measures.getOrDefault(
                measure, new Subject("measure", measure, specimen.subject().location()));
    }

    private static Optional<String> disagreement(Comparison comparison) {
        return comparison.outliers().stream()
                .findFirst()
                .map(outlier -> " has answers that disagree: " + outlier + ", but "
                        + comparison.opponents(outlier).get(0));
    }

    private Optional<String> lackOfProof(Comparison comparison) {
        if (!comparison.outliers().isEmpty() || comparison.isConfirmed(tolerance)) {
            return Optional.empty();
        } else if (Double.isNaN(comparison.best().estimate().value())) {
            return Optional.of(" is not confirmed: no method has a value for it");
        }
        return Optional.of(comparison
                .witnesses(tolerance)
                .map(pair -> " is not confirmed: " + pair.first().method().name() + " and "
                        + pair.second().method().name() + " agree, but "
                        + (pair.span() < 1
                                ? "only to within " + Wording.number(100 * pair.span(), 2) + "%"
                                : "only because one leaves it open")
                        + ", and --tolerance asks for " + Wording.number(100 * tolerance) + "%")
                .orElse(" is not confirmed: it rests on '"
                        + comparison.best().method().verb() + "' alone"));
    }

    private static Optional<String> straying(Comparison comparison) {
        return comparison.answers().stream()
                .filter(comparison::strays)
                .findFirst()
                .map(stray -> " has an answer that is further off than its error says: " + stray
                        + ", which it calls not reliable, but "
                        + comparison.witnessesAgainst(stray).get(0));
    }

    /** What plain solving and simulating would warn of, but for doubts about a measure that others have confirmed. */
    private List<Diagnostic> ownWarnings() {
        Set<String> open = comparisons.stream()
                .filter(each -> !each.isConfirmed(tolerance))
                .map(Comparison::measure)
                .collect(Collectors.toSet());
        List<String> settled = comparisons.stream()
                .map(Comparison::measure)
                .distinct()
                .filter(name -> !open.contains(name))
                .map(name -> subject(name).toString())
                .toList();
        return trials.stream()
                .filter(trial -> List.of(Method.SOLVE, Method.PRODUCT_FORM, Method.SIMULATE)
                        .contains(trial.method()))
                .flatMap(trial -> trial.report().stream()
                        .flatMap(report -> report.diagnostics().stream())
                        .filter(each -> each.severity() == Severity.WARNING
                                && settled.stream().noneMatch(each.message()::startsWith))
                        .map(each -> Diagnostic.warning(
                                each.location(), trial.method().name() + ": " + each.message())))
                .toList();
    }
}
