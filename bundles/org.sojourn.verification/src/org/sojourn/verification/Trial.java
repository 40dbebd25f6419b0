package org.sojourn.verification;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Option;
import org.sojourn.engine.analysis.Report;

/**
 * What came of one method.
 *
 * @param options all that it was run with
 * @param remarks why there is no report; beside a report, what else there is to say of it
 * @param bias the share of a value by which a simulation may be off without its interval showing it
 */
record Trial(
        Method method, Map<String, String> options, Optional<Report> report, List<Diagnostic> remarks, double bias) {
    static Trial without(Method method, Map<String, String> options, List<Diagnostic> reasons) {
        return new Trial(method, options, Optional.empty(), reasons, 0);
    }

    Trial as(Method other) {
        return new Trial(other, options, report, remarks, bias);
    }

    Trial noting(String remark) {
        return new Trial(method, options, report, List.of(Diagnostic.note(Location.NOWHERE, remark)), bias);
    }

    List<Answer> answers() {
        return report.stream()
                .flatMap(found -> found.estimates().stream())
                .map(estimate ->
                        wasNeverHit(estimate) ? Answer.unseen(method, estimate) : Answer.of(method, estimate, bias))
                .toList();
    }

    /** A simulation has no value for such a measure, and says why only in its warning. */
    private boolean wasNeverHit(Estimate estimate) {
        return Double.isNaN(estimate.value())
                && report.orElseThrow().diagnostics().stream()
                        .map(Diagnostic::message)
                        .anyMatch(text ->
                                text.startsWith("measure '" + estimate.name() + "'") && text.contains("never hit"));
    }

    /** As it would follow the file on the command line. */
    String command() {
        return method.verb()
                + options.entrySet().stream()
                        .filter(option -> !option.getKey().equals(Option.THREADS.name()))
                        .map(option -> " --" + option.getKey() + " " + option.getValue())
                        .collect(Collectors.joining());
    }

    String outcome() {
        return Stream.concat(
                        report.map(Report::method).stream(),
                        remarks.stream().limit(1).map(Diagnostic::message))
                .collect(Collectors.joining("; "));
    }
}
