package org.sojourn.ui.control;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IWorkbenchPage;
import org.sojourn.control.Event;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.Severity;
import org.sojourn.picture.Ink;
import org.sojourn.report.TextReport;
import org.sojourn.ui.ModelEditors;
import org.sojourn.ui.launch.LaunchTypes;

/** The errors of a run, its latest events from the newest down, and its warnings. A double click opens a message's line. */
final class EventTable {
    private record Entry(Rows.Row row, Location location) {}

    private final Rows rows;
    private List<Entry> entries = List.of();

    EventTable(Composite parent, IWorkbenchPage page) {
        rows = new Rows(parent, new Rows.Column("Time", 1), new Rows.Column("Event, newest first", 6));
        Table table = rows.table();
        table.addListener(
                SWT.DefaultSelection,
                event -> entries.stream()
                        .skip(Math.max(0, table.getSelectionIndex()))
                        .findFirst()
                        .map(Entry::location)
                        .filter(location -> !location.file().isEmpty() && Files.isRegularFile(Path.of(location.file())))
                        .ifPresent(location -> ModelEditors.open(page, Path.of(location.file()), location.line())));
        table.addListener(
                SWT.MouseMove,
                event -> table.setToolTipText(Optional.ofNullable(table.getItem(new Point(event.x, event.y)))
                        .map(row -> LegacyActionTools.escapeMnemonics(row.getText(1)))
                        .orElse(null)));
    }

    void show(ControlRun run) {
        List<Entry> all = new ArrayList<>();
        run.events().forEach(event -> all.add(entry(event)));
        Collections.reverse(all);
        Map<Boolean, List<Entry>> byError = run.diagnostics().stream()
                .collect(Collectors.partitioningBy(
                        each -> each.severity() == Severity.ERROR,
                        Collectors.mapping(EventTable::entry, Collectors.toList())));
        all.addAll(0, byError.get(true));
        all.addAll(byError.get(false));
        entries = all;
        rows.show(all.stream().map(Entry::row).toList());
    }

    private static Entry entry(Event event) {
        Ink ink = switch (event.kind()) {
            case FIRED -> Ink.MUTED;
            case IGNORED, UNSENT, LOST, LATE -> Ink.WARNING;
            default -> Ink.FOREGROUND;
        };
        return new Entry(
                new Rows.Row(List.of(StatusLine.time(event.time()), TextReport.printable(event.text())), ink),
                Location.NOWHERE);
    }

    private static Entry entry(Diagnostic diagnostic) {
        Location location = diagnostic.location();
        String where =
                location.file().replaceFirst(".*[/\\\\]", "") + (location.line() > 0 ? ":" + location.line() : "");
        String text =
                (where.isEmpty() ? "" : where + ": ") + LaunchTypes.reword(diagnostic.message(), ControlVerb.INSTANCE);
        return new Entry(
                new Rows.Row(
                        List.of(diagnostic.severity().name().toLowerCase(Locale.ROOT), TextReport.printable(text)),
                        Ink.WARNING),
                location);
    }
}
