package org.sojourn.solver.optimization.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.solver.optimization.DesignTables;

/**
 * How one measure changes with one parameter.
 *
 * @param elasticity by how many percent the measure rises if the parameter rises by one percent
 * @param error of the derivative; where it is simulated, the half-width of its confidence interval
 */
public record Sensitivity(
        String measure,
        OptionalDouble time,
        String parameter,
        double elasticity,
        double derivative,
        double error,
        boolean accurate) {
    static Table table(List<Sensitivity> all) {
        List<String> columns =
                new ArrayList<>(List.of("measure", "parameter", "elasticity", "derivative", "error", Table.VERDICT));
        all.get(0).time.ifPresent(time -> columns.add(1, "time"));
        return new Table(
                DesignTables.SENSITIVITIES,
                "Sensitivities",
                columns,
                all.stream().map(Sensitivity::row).toList());
    }

    private List<Object> row() {
        List<Object> row = new ArrayList<>(List.of(measure, parameter, elasticity, derivative, error, accurate));
        time.ifPresent(at -> row.add(1, at));
        return row;
    }

    /** Those that a report holds. */
    public static List<Sensitivity> of(Report report) {
        return DesignTables.find(report, DesignTables.SENSITIVITIES)
                .map(Sensitivity::of)
                .orElse(List.of());
    }

    public static List<Sensitivity> of(Table table) {
        int parameter = table.columns().indexOf("parameter");
        return table.rows().stream()
                .map(row -> new Sensitivity(
                        (String) row.get(0),
                        parameter > 1 ? OptionalDouble.of((Double) row.get(1)) : OptionalDouble.empty(),
                        (String) row.get(parameter),
                        (Double) row.get(parameter + 1),
                        (Double) row.get(parameter + 2),
                        (Double) row.get(parameter + 3),
                        (Boolean) row.get(parameter + 4)))
                .toList();
    }

    /** The derivative as a measure of its own. */
    public Estimate asEstimate() {
        return new Estimate(
                "d(" + measure + ")/d(" + parameter + ")", time, derivative, new Estimate.ErrorBound(error), accurate);
    }

    /** The elasticity under the name of the parameter. */
    public Estimate elasticityAsEstimate() {
        double spread = derivative == 0 ? 0 : Math.abs(elasticity / derivative) * error;
        return new Estimate(parameter, time, elasticity, new Estimate.ErrorBound(spread), accurate);
    }
}
