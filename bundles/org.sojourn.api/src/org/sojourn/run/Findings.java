package org.sojourn.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Report;

/** A report with all that it takes to produce it again. */
public record Findings(
        String file,
        String model,
        String analysis,
        Map<String, Object> parameters,
        Map<String, String> options,
        Report report) {

    Findings with(List<Diagnostic> more) {
        List<Diagnostic> all =
                Stream.concat(report.diagnostics().stream(), more.stream()).toList();
        return new Findings(
                file,
                model,
                analysis,
                parameters,
                options,
                new Report(report.method(), report.facts(), report.estimates(), report.tables(), all));
    }

    /** The one that was given or drawn; empty for a run without chance. */
    public Optional<String> seed() {
        return Optional.ofNullable(report.facts().get("seed")).map(Object::toString);
    }
}
