package org.sojourn.ui.launch.results;

import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.sojourn.report.Comparison;
import org.sojourn.report.Provenance;
import org.sojourn.report.TextReport;
import org.sojourn.run.Findings;
import org.sojourn.ui.results.Run;

/** Runs in words. */
final class RunText {
    private RunText() {}

    static String time(Run run) {
        return run.started().format(DateTimeFormatter.ofPattern("HH:mm:ss"));
    }

    /** Its name, with the parameters that were set. */
    static String label(Run run) {
        return run.name()
                + Provenance.pairs(run.request().settings())
                        .map(set -> " (" + set + ")")
                        .orElse("");
    }

    static String heading(List<Run> runs, List<Findings> found) {
        return found.size() > 1
                ? String.join("     ", Comparison.labels(found))
                : found.stream()
                        .map(TextReport::heading)
                        .findFirst()
                        .or(() -> runs.stream().map(Run::name).findFirst())
                        .orElse("");
    }

    static String summary(Run run) {
        Run.Outcome outcome = run.outcome();
        String seconds = String.format(Locale.ROOT, "%.1f s", outcome.elapsed().toMillis() / 1000.0);
        return switch (outcome.stage()) {
            case RUNNING -> seconds + "; " + outcome.activity();
            case FAILED -> "failed after " + seconds;
            case CANCELLED -> "cancelled after " + seconds + facts(outcome);
            case DONE -> seconds + facts(outcome);
        };
    }

    private static String facts(Run.Outcome outcome) {
        return outcome.findings()
                .map(found -> "; " + TextReport.facts(found.report()))
                .orElse("");
    }

    /** All that it takes to get the result again. */
    static String provenance(Run run) {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Run", run.name() + ", " + run.started().toLocalDate() + " " + time(run));
        lines.put("File", run.file().toString());
        run.outcome().findings().ifPresent(found -> lines.putAll(Provenance.of(run.request(), found)));
        lines.put("Outcome", run.isRunning() ? "running" : summary(run));
        return lines.entrySet().stream()
                        .map(line -> line.getKey() + ": " + line.getValue() + "\n")
                        .collect(Collectors.joining())
                + "\nThe text that was run:\n\n" + run.text();
    }
}
