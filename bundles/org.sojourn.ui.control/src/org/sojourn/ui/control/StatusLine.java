package org.sojourn.ui.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.sojourn.control.Event;
import org.sojourn.diagnostic.Severity;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Ink;
import org.sojourn.ui.paint.Painter;

/** Says whether a run goes on, at what time it is, and how each of its connections stands. */
final class StatusLine {
    private final Composite area;
    private final Label headline;
    private final List<Label> connections = new ArrayList<>();

    StatusLine(Composite parent) {
        area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(8, 5).spacing(0, 2).applyTo(area);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(area);
        headline = line();
        headline.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
        headline.setText("Open a model that has inputs and outputs, and press Control in the tool bar.");
    }

    private Label line() {
        Label label = new Label(area, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(label);
        return label;
    }

    void show(ControlJob job) {
        ControlRun run = job.run();
        write(headline, job.getName() + ": " + stage(run) + warnings(run), Ink.FOREGROUND);
        List<ControlRun.ConnectionState> states = run.isActive() ? run.connections() : List.of();
        if (states.size() != connections.size()) {
            connections.forEach(Label::dispose);
            connections.clear();
            states.forEach(any -> connections.add(line()));
            area.getParent().layout(true, true);
        }
        for (int i = 0; i < states.size(); i++) {
            ControlRun.ConnectionState state = states.get(i);
            write(
                    connections.get(i),
                    state.connected()
                            ? "● " + state.name() + " is connected"
                            : "○ " + state.name() + " is not connected: " + state.detail(),
                    state.connected() ? Ink.ENABLED : Ink.WARNING);
        }
    }

    private void write(Label label, String text, Ink ink) {
        String escaped = LegacyActionTools.escapeMnemonics(text);
        if (!escaped.equals(label.getText())) {
            label.setText(escaped);
            label.setForeground(Painter.colour(Painter.paletteOf(area), ink));
        }
    }

    private static String warnings(ControlRun run) {
        long count = run.diagnostics().stream()
                .filter(each -> each.severity() == Severity.WARNING)
                .count();
        return count == 0 ? "" : "; " + Wording.count(count, "warning") + " below the events";
    }

    private static String stage(ControlRun run) {
        if (!run.isActive()) {
            return run.events().stream()
                    .filter(event -> event.kind() == Event.Kind.STOPPED)
                    .findFirst()
                    .map(event -> "stopped at time " + time(event.time()) + " (" + event.detail() + "). The log is "
                            + run.setup().orElseThrow().log().getFileName())
                    .orElse("it has not started");
        } else if (run.isStopping()) {
            return "stopping…";
        } else if (run.snapshot().isEmpty()) {
            return run.setup().isEmpty() || run.connections().isEmpty() ? "preparing…" : "waiting for its connections";
        }
        return String.format(Locale.ROOT, "running, at time %.1f", run.time());
    }

    static String time(double time) {
        return time < 1
                ? Wording.number(time, 3)
                : String.format(Locale.ROOT, "%.3f", time).replaceFirst("\\.?0+$", "");
    }
}
