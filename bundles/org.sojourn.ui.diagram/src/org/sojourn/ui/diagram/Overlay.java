package org.sojourn.ui.diagram;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Control;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Severity;
import org.sojourn.engine.analysis.Report;
import org.sojourn.picture.diagram.Averages;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.graph.Part;

/** Computes the averages of a drawing in the background, and keeps them only while they are those of its text. */
final class Overlay {
    /** Long enough for typing to go on without starting an analysis for each word. */
    private static final long DELAY_MILLIS = 200;

    private record Outcome(Drawing drawing, Averages averages, Diagram diagram) {}

    private final Errand errand;
    private final Runnable changed;
    private Optional<Drawing> subject = Optional.empty();
    private Map<String, String> settings = Map.of();
    private Optional<Outcome> outcome = Optional.empty();
    private Optional<Notice> notice = Optional.empty();

    Overlay(Control owner, Runnable changed) {
        this.errand = new Errand("Computing the averages for the diagram", owner, true);
        this.changed = changed;
    }

    /** @param drawing empty to show no averages */
    void cover(Optional<Drawing> drawing) {
        errand.cancel();
        subject = drawing;
        outcome = Optional.empty();
        notice = drawing.map(any -> Notice.plain("Computing the long-run averages…"));
        drawing.ifPresent(this::start);
    }

    /** Starts anew if the model's latest result has other parameters than were used. */
    void followResults() {
        if (subject.filter(drawing -> !drawing.settings().equals(settings)).isPresent()) {
            cover(subject);
            changed.run();
        }
    }

    private void start(Drawing drawing) {
        Map<String, String> used = drawing.settings();
        settings = used;
        errand.start(
                DELAY_MILLIS,
                monitor -> {
                    Averages averages = Averages.of(drawing.document(), drawing.model(), used, monitor);
                    return new Outcome(
                            drawing, averages, drawing.diagram().withNotes(averages.notes(drawing.notation())));
                },
                found -> {
                    Report report = found.averages.report();
                    outcome = Optional.of(found);
                    notice = Optional.of(new Notice(
                            found.averages.summary() + Drawing.describe(used),
                            report.diagnostics().stream()
                                    .map(Diagnostic::message)
                                    .toList(),
                            !report.isAccurate()
                                    || report.diagnostics().stream()
                                            .anyMatch(remark -> remark.severity() != Severity.NOTE)));
                    changed.run();
                },
                reason -> {
                    notice = Optional.of(Notice.warning("No averages: " + reason));
                    changed.run();
                });
    }

    Optional<Diagram> diagram() {
        return outcome.map(Outcome::diagram);
    }

    List<String> details(Part part) {
        return outcome.map(found -> found.averages.details(found.drawing.notation(), part.id()))
                .orElse(List.of());
    }

    Optional<Notice> notice() {
        return notice;
    }
}
