package org.sojourn.engine.analysis;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Severity;

/**
 * What an analysis found.
 *
 * @param facts such as the number of states, by their keys in JSON; strings and numbers
 * @param diagnostics warnings and notes; there is one for each estimate that is not accurate
 */
public record Report(
        String method,
        Map<String, Object> facts,
        List<Estimate> estimates,
        List<Table> tables,
        List<Diagnostic> diagnostics) {
    /** Whether it shows that something is wrong, as answers that disagree do. */
    public boolean hasErrors() {
        return diagnostics.stream().anyMatch(each -> each.severity() == Severity.ERROR);
    }

    public boolean isAccurate() {
        return estimates.stream().allMatch(Estimate::accurate)
                && tables.stream().allMatch(Table::isAccurate);
    }

    /** The same, with some estimates marked as not accurate. */
    public Report doubting(Predicate<Estimate> doubtful) {
        return new Report(
                method,
                facts,
                estimates.stream()
                        .map(each -> doubtful.test(each)
                                ? new Estimate(each.name(), each.time(), each.value(), each.uncertainty(), false)
                                : each)
                        .toList(),
                tables,
                diagnostics);
    }
}
