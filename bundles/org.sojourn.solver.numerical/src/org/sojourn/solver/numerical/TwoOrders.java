package org.sojourn.solver.numerical;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.engine.program.Program;
import org.sojourn.model.support.Wording;

/** Gives a phase-type approximation its error, from its distance to the one of another order. */
final class TwoOrders {
    private TwoOrders() {}

    static Report compare(Program program, Report chosen, int order, Report other, int otherOrder) {
        // An error that falls as 1 / order is the distance times this. It is doubled, since it need not fall so evenly.
        double factor = 2.0 * otherOrder / Math.abs(order - otherOrder);
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < chosen.estimates().size(); i++) {
            Estimate estimate = chosen.estimates().get(i);
            double there = other.estimates().get(i).value();
            double error = ((Estimate.ErrorBound) estimate.uncertainty()).error()
                    + (there == estimate.value() ? 0 : factor * Math.abs(there - estimate.value()));
            estimates.add(new Estimate(
                    estimate.name(), estimate.time(), estimate.value(), new Estimate.ErrorBound(error), false));
        }
        List<Diagnostic> diagnostics = new ArrayList<>(chosen.diagnostics());
        diagnostics.add(Diagnostic.warning(
                program.subject().location(),
                "this is an approximation: general delays were replaced by " + Wording.count(order, "phase")
                        + " each, and the errors are estimated from " + otherOrder
                        + ". Phases let delays end in any order, so a value can be wrong although both"
                        + " agree; raise --order, or use 'simulate'"));
        List<Table> tables = chosen.tables().stream()
                .map(table -> widen(
                        table,
                        other.tables().stream()
                                .filter(twin -> twin.key().equals(table.key()))
                                .findFirst()
                                .orElse(table),
                        factor))
                .toList();
        return new Report(
                "approximation of order " + order + ": " + chosen.method(),
                chosen.facts(),
                estimates,
                tables,
                diagnostics);
    }

    /** A row ends in a value and its error, and is known by the cells before. One without a twin has an unknown error. */
    private static Table widen(Table table, Table other, double factor) {
        int value = table.columns().size() - 2;
        Map<List<Object>, Double> there = new HashMap<>();
        other.rows().forEach(row -> there.put(row.subList(0, value), (Double) row.get(value)));
        return new Table(
                table.key(),
                table.title(),
                table.columns(),
                table.rows().stream()
                        .map(row -> {
                            List<Object> widened = new ArrayList<>(row);
                            double distance = Math.abs(
                                    (Double) row.get(value) - there.getOrDefault(row.subList(0, value), Double.NaN));
                            widened.set(value + 1, (Double) row.get(value + 1) + factor * distance);
                            return widened;
                        })
                        .toList());
    }
}
