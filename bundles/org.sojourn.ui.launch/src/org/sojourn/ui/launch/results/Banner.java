package org.sojourn.ui.launch.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.picture.Ink;
import org.sojourn.report.Comparison;
import org.sojourn.report.TextReport;
import org.sojourn.ui.ModelEditors;
import org.sojourn.ui.launch.LaunchTypes;
import org.sojourn.ui.paint.Painter;
import org.sojourn.ui.results.Run;

/** The diagnostics of the runs that are shown, in colour above their results. A line's number leads to the text. */
final class Banner {
    private static final int MOST_LINES = 4;

    private record Entry(Run run, String prefix, Diagnostic diagnostic) {}

    private final StyledText text;
    private final GridData place = GridDataFactory.fillDefaults()
            .grab(true, false)
            .hint(100, 0)
            .exclude(true)
            .create();
    private List<Entry> entries = List.of();

    Banner(Composite parent, IWorkbenchPage page) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        text.setAlwaysShowScrollBars(false);
        text.setCaret(null);
        text.setIndent(6);
        text.setWrapIndent(6);
        text.setLineSpacing(2);
        text.setLayoutData(place);
        text.setVisible(false);
        text.addLineBackgroundListener(event -> {
            if (!entries.isEmpty()) {
                event.lineBackground = Tone.of(entries.get(text.getLineAtOffset(event.lineOffset))
                                .diagnostic()
                                .severity())
                        .background(text);
            }
        });
        text.addListener(SWT.MouseUp, event -> {
            int offset = text.getOffsetAtPoint(new Point(event.x, event.y));
            StyleRange style = offset >= 0 && offset < text.getCharCount() ? text.getStyleRangeAtOffset(offset) : null;
            if (style != null && style.underline) {
                Entry entry = entries.get(text.getLineAtOffset(offset));
                ModelEditors.open(
                        page, entry.run().file(), entry.diagnostic().location().line());
            }
        });
        parent.addListener(SWT.Resize, event -> fit());
    }

    void show(List<Run> runs) {
        List<Entry> next = new ArrayList<>();
        for (int index = 0; index < runs.size(); index++) {
            Run run = runs.get(index);
            String prefix = runs.size() > 1 ? Comparison.letter(index) + ": " : "";
            diagnostics(run.outcome()).forEach(diagnostic -> next.add(new Entry(run, prefix, diagnostic)));
        }
        next.sort(Comparator.comparing(entry -> entry.diagnostic().severity()));
        if (!next.equals(entries)) {
            entries = List.of();
            text.setText("");
            entries = next;
            entries.forEach(this::append);
            fit();
            text.requestLayout();
        }
    }

    private static List<Diagnostic> diagnostics(Run.Outcome outcome) {
        List<Diagnostic> all = new ArrayList<>(outcome.diagnostics());
        if (outcome.stage() == Run.Stage.CANCELLED) {
            all.add(
                    0,
                    outcome.findings().isPresent()
                            ? Diagnostic.warning(
                                    Location.NOWHERE, "the run was cancelled; these are its estimates so far")
                            : Diagnostic.note(Location.NOWHERE, "the run was cancelled"));
        }
        return all;
    }

    private void append(Entry entry) {
        Diagnostic diagnostic = entry.diagnostic();
        String severity = diagnostic.severity().name();
        String lead =
                entry.prefix() + severity.charAt(0) + severity.substring(1).toLowerCase(Locale.ROOT) + ": ";
        text.append(text.getCharCount() > 0 ? "\n" : "");
        StyleRange bold = new StyleRange(text.getCharCount(), lead.length(), null, null, SWT.BOLD);
        text.append(lead
                + TextReport.printable(LaunchTypes.reword(
                        diagnostic.message(), entry.run().request().analysis())));
        text.setStyleRange(bold);
        Location location = diagnostic.location();
        if (!location.file().isEmpty()
                && !location.file().equals(entry.run().file().toString())) {
            text.append(" (" + TextReport.printable(location.toString()) + ")");
        } else if (location.line() > 0) {
            String where = "line\u00a0" + location.line();
            StyleRange link = new StyleRange(
                    text.getCharCount() + 2,
                    where.length(),
                    Painter.colour(Painter.paletteOf(text), Ink.SELECTION),
                    null);
            link.underline = true;
            link.underlineStyle = SWT.UNDERLINE_LINK;
            text.append("  " + where);
            text.setStyleRange(link);
        }
    }

    private void fit() {
        int needed = text.computeSize(Math.max(100, text.getParent().getClientArea().width - 30), SWT.DEFAULT).y;
        int most = Math.max(
                MOST_LINES * (text.getLineHeight() + 2), text.getParent().getClientArea().height / 4);
        place.heightHint = Math.min(needed, most);
        place.exclude = entries.isEmpty();
        text.setVisible(!entries.isEmpty());
    }
}
