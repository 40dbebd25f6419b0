package org.sojourn.solver.optimization.search;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.term.Ball;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.optimization.DesignTables;
import org.sojourn.solver.optimization.Family;
import org.sojourn.solver.optimization.Grid;
import org.sojourn.solver.optimization.ParametricAnalysis;

/**
 * Reports the end of a search. The best of many noisy values is likely to be too good, so the winner is evaluated once
 * more, with random numbers that had no part in its choice.
 */
record Verdict(Family family, Grid grid, Objective objective, Judge judge, SearchLog log, String method) {
    /**
     * @param cutShort whether the search has used all the evaluations that it was allowed
     * @throws ModelException if no point has a value, or none meets the constraints
     */
    ParametricAnalysis.Conclusion on(Score winner, boolean cutShort) {
        Location model = family.subject().location();
        if (!winner.isKnown()) {
            throw new ModelException(
                    model,
                    "the search found no value at any point; at " + grid.describe(winner.point()) + ", "
                            + SearchLog.reason(winner));
        } else if (winner.violation(-1) > 0) {
            throw new ModelException(
                    model,
                    "no point that was tried meets the constraints; the nearest is " + grid.describe(winner.point())
                            + ", where "
                            + Wording.list(winner.terms().stream()
                                    .map(term -> term.name() + " is " + Wording.number(term.value(), 5))
                                    .toList()));
        }
        Score all = judge.withAllMeasures(winner.point());
        Score fresh = all.isKnown()
                ? all
                : judge.scores(List.of(winner.point()), Stage.FINAL).get(0);
        Set<Diagnostic> diagnostics =
                new LinkedHashSet<>(fresh.result().orThrow().diagnostics());
        all.result()
                .report()
                .ifPresentOrElse(
                        report -> diagnostics.addAll(report.diagnostics()),
                        () -> diagnostics.add(Diagnostic.warning(
                                model,
                                "the other measures have no value at the best point: " + SearchLog.reason(all))));
        boolean holds = true;
        for (int i = 0; i < objective.constraints().size(); i++) {
            Ball excess = fresh.excesses().get(i);
            if (!(excess.value() + excess.radius() <= 0)) {
                holds &= excess.value() <= 0;
                diagnostics.add(Diagnostic.warning(
                        model,
                        "'" + objective.constraints().get(i).text() + "' "
                                + (excess.value() <= 0
                                        ? "holds within the noise only"
                                        : "does not hold in the last simulation")
                                + "; ask for a smaller --error, or tighten the constraint"));
            }
        }
        log.failures(model).ifPresent(diagnostics::add);
        if (cutShort) {
            diagnostics.add(Diagnostic.warning(
                    model, "the search ended at the limit of --evaluations, and may have missed a better point"));
        }
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        for (Estimate term : fresh.terms()) {
            estimates.put(term.name(), holds ? term : doubted(term));
        }
        all.result()
                .report()
                .ifPresent(report -> report.estimates().forEach(each -> estimates.putIfAbsent(each.name(), each)));
        return conclusion(fresh, List.copyOf(estimates.values()), List.copyOf(diagnostics));
    }

    /** The best so far of the last stage that has one. */
    Optional<ParametricAnalysis.Conclusion> interrupted() {
        return Stream.of(Stage.FULL, Stage.FIRST)
                .flatMap(stage -> judge.ranking(stage).stream().limit(1))
                .filter(Score::isFeasible)
                .findFirst()
                .map(best -> conclusion(
                        best,
                        best.terms().stream().map(Verdict::doubted).toList(),
                        List.of(Diagnostic.warning(
                                family.subject().location(),
                                "the search was interrupted; this is the best point so far, and its"
                                        + " value may be too good"))));
    }

    private static Estimate doubted(Estimate estimate) {
        return new Estimate(estimate.name(), estimate.time(), estimate.value(), estimate.uncertainty(), false);
    }

    private ParametricAnalysis.Conclusion conclusion(
            Score best, List<Estimate> estimates, List<Diagnostic> diagnostics) {
        List<DesignTables.Entry> entries = estimates.stream()
                .map(estimate -> new DesignTables.Entry(grid.values(best.point()), estimate))
                .toList();
        return new ParametricAnalysis.Conclusion(
                family.parameters(grid.settings(best.point())),
                new Report(
                        method + ", " + best.result().orThrow().method(),
                        log.facts(),
                        estimates,
                        List.of(DesignTables.tidy(DesignTables.BEST, "Best point", grid, entries), log.table()),
                        diagnostics));
    }
}
