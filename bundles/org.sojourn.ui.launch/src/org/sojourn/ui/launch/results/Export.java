package org.sojourn.ui.launch.results;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Table;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.picture.Palette;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Svg;
import org.sojourn.picture.chart.Chart;
import org.sojourn.picture.chart.Figure;
import org.sojourn.picture.chart.Plotted;
import org.sojourn.picture.report.HtmlReport;
import org.sojourn.picture.report.RunRecord;
import org.sojourn.report.Format;
import org.sojourn.report.Provenance;
import org.sojourn.run.Findings;
import org.sojourn.ui.Buffers;
import org.sojourn.ui.launch.AnalysisDelegate;
import org.sojourn.ui.paint.Painter;
import org.sojourn.ui.results.Run;

/** The forms in which the Results view saves what it shows. */
public enum Export {
    HTML("&Report as HTML...", "html"),
    CSV("Table as &CSV...", "csv"),
    CSV_WITH_RECORD("&Table with Its Record as CSV...", "csv"),
    JSON("Result as &JSON...", "json"),
    SVG("Chart as &SVG...", "svg"),
    PNG("Chart as &PNG...", "png");

    private static final double PNG_SCALE = 2;

    final String label;

    private final String ending;

    Export(String label, String ending) {
        this.label = label;
        this.ending = ending;
    }

    /** What the view shows: some runs that have findings, and the table and the chart in front. */
    record Shown(List<Run> runs, Optional<Sheet> sheet, Optional<Chart> chart) {
        List<Findings> findings() {
            return runs.stream().map(Export::findingsOf).toList();
        }

        Table table() {
            return sheet.orElseThrow().exact().get();
        }
    }

    private static Findings findingsOf(Run run) {
        return run.outcome().findings().orElseThrow();
    }

    boolean appliesTo(Shown shown) {
        return switch (this) {
            case HTML -> shown.runs().size() == 1;
            case CSV, CSV_WITH_RECORD -> shown.sheet().isPresent();
            case JSON -> !shown.runs().isEmpty();
            case SVG, PNG -> shown.chart().isPresent();
        };
    }

    /** @throws ModelException if the file cannot be written */
    void write(Shown shown, Path file) {
        Supplier<Picture> figure =
                () -> Figure.of(shown.findings(), shown.chart().stream().toList());
        switch (this) {
            case HTML -> TextFile.write(file, report(shown.runs().get(0)));
            case CSV -> TextFile.write(file, Format.CSV.write(shown.table()));
            case CSV_WITH_RECORD ->
                TextFile.write(
                        file,
                        Format.CSV.write(Provenance.appendedTo(
                                shown.table(),
                                shown.runs().stream()
                                        .map(run -> Provenance.of(run.request(), findingsOf(run)))
                                        .toList())));
            case JSON -> TextFile.write(file, json(shown.findings()));
            case SVG -> TextFile.write(file, Svg.of(figure.get(), Palette.LIGHT));
            case PNG -> {
                try {
                    Files.write(file, Painter.png(Display.getCurrent(), figure.get(), Palette.LIGHT, PNG_SCALE));
                } catch (IOException e) {
                    throw TextFile.cannotWrite(file, e);
                }
            }
        }
    }

    /** The diagram's layout may take a while, in which the workbench stays awake. */
    private static String report(Run run) {
        Run.Outcome outcome = run.outcome();
        RunRecord whole = new RunRecord(
                run.request(),
                new Plotted(findingsOf(run), outcome.convergence()),
                run.text(),
                outcome.diagnostics(),
                run.started(),
                outcome.elapsed(),
                outcome.stage() == Run.Stage.CANCELLED);
        StringBuilder page = new StringBuilder();
        try {
            PlatformUI.getWorkbench()
                    .getProgressService()
                    .busyCursorWhile(progress -> page.append(
                            HtmlReport.of(whole, () -> Buffers.parse(run.text(), run.file()), progress::isCanceled)));
        } catch (InvocationTargetException | InterruptedException e) {
            ILog.get().error("The report of " + run.name() + " failed", e);
            throw new ModelException(
                    Location.NOWHERE, "this is a fault in Sojourn; please report it with your model and the Error Log");
        }
        return page.toString();
    }

    private static String json(List<Findings> runs) {
        return runs.size() == 1
                ? Format.JSON.write(runs.get(0))
                : runs.stream()
                        .map(run -> Format.JSON.write(run).strip())
                        .collect(Collectors.joining(",\n", "[\n", "\n]\n"));
    }

    /** Asks where to, starting beside the model. */
    void ask(Shown shown, Run run, Shell shell) {
        FileDialog dialog = new FileDialog(shell, SWT.SAVE);
        String title = "Export as " + ending.toUpperCase(Locale.ROOT);
        dialog.setText(title);
        dialog.setOverwrite(true);
        dialog.setFilterExtensions(new String[] {"*." + ending});
        dialog.setFilterPath(run.file().toAbsolutePath().getParent().toString());
        dialog.setFileName(run.name().replace(' ', '-') + "." + ending);
        Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(file -> {
            try {
                if (shown.runs().stream().anyMatch(each -> each.file().equals(file))) {
                    throw new ModelException(
                            Location.of(file.toString()), "this is the model; give the export another name");
                }
                write(shown, file);
                Stream.of(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri()))
                        .forEach(AnalysisDelegate::refresh);
            } catch (ModelException e) {
                MessageDialog.openError(shell, title, e.getMessage());
            }
        });
    }
}
