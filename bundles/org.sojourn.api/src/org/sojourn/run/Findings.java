package org.sojourn.run;

import java.util.Map;
import org.sojourn.engine.analysis.Report;

/** A report with all that it takes to produce it again. */
public record Findings(
        String file,
        String model,
        String analysis,
        Map<String, Object> parameters,
        Map<String, String> options,
        Report report) {}
