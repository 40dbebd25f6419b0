package org.sojourn.ui.results;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.run.Convergence;
import org.sojourn.run.Findings;
import org.sojourn.run.Request;

/** One run of an analysis in the workbench, from its start on. Any thread may read it. */
public final class Run {
    /** Where a run stands. */
    public enum Stage {
        RUNNING,
        DONE,
        CANCELLED,
        FAILED
    }

    /**
     * What is known of a run at one moment.
     *
     * @param findings while it is running, the estimates so far
     * @param diagnostics about the file, the report or the failure
     */
    public record Outcome(
            Stage stage,
            String activity,
            Duration elapsed,
            Optional<Findings> findings,
            Convergence convergence,
            List<Diagnostic> diagnostics) {
        public boolean isAccurate() {
            return findings.map(found -> found.report().isAccurate()).orElse(true);
        }
    }

    private final String name;
    private final Path file;
    private final String text;
    private final Request request;
    private final LocalDateTime started = LocalDateTime.now();
    private volatile boolean cancelled;
    private volatile Outcome outcome = new Outcome(
            Stage.RUNNING, "reading the model", Duration.ZERO, Optional.empty(), Convergence.NONE, List.of());

    public Run(String name, Path file, String text, Request request) {
        this.name = name;
        this.file = file;
        this.text = text;
        this.request = request;
    }

    /** That of its launch configuration. */
    public String name() {
        return name;
    }

    /** Where the model's file is in the file system. */
    public Path file() {
        return file;
    }

    /** The file's text as it was run, saved or not. */
    public String text() {
        return text;
    }

    public Request request() {
        return request;
    }

    public LocalDateTime started() {
        return started;
    }

    public Outcome outcome() {
        return outcome;
    }

    public boolean isRunning() {
        return outcome.stage() == Stage.RUNNING;
    }

    /** Asks it to stop. */
    public void cancel() {
        cancelled = true;
    }

    public boolean isCancelled() {
        return cancelled;
    }

    void update(Outcome next) {
        outcome = next;
    }
}
