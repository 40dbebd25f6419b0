package org.sojourn.run;

import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.analysis.Report;

/** A report with all that it takes to produce it again. */
public record Findings(
        String file,
        String model,
        String analysis,
        Map<String, Object> parameters,
        Map<String, String> options,
        Report report) {

    /** The one that was given or drawn; empty for a run without chance. */
    public Optional<String> seed() {
        return Optional.ofNullable(report.facts().get("seed")).map(Object::toString);
    }
}
