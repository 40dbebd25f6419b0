package org.sojourn.picture.report;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.picture.chart.Plotted;
import org.sojourn.run.Request;

/**
 * A run that has ended, with all that its report tells.
 *
 * @param text of the model's file as it was run; empty if that is not known
 * @param diagnostics about the file and the result
 * @param cancelled whether the user stopped it
 */
public record RunRecord(
        Request request,
        Plotted result,
        String text,
        List<Diagnostic> diagnostics,
        LocalDateTime started,
        Duration elapsed,
        boolean cancelled) {}
