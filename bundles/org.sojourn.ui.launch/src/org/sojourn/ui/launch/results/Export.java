package org.sojourn.ui.launch.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;
import org.sojourn.picture.Palette;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Svg;
import org.sojourn.picture.chart.Chart;
import org.sojourn.picture.chart.Figure;
import org.sojourn.report.Format;
import org.sojourn.run.Findings;
import org.sojourn.ui.launch.AnalysisDelegate;
import org.sojourn.ui.paint.Painter;
import org.sojourn.ui.results.Run;

/** The forms in which the Results view saves what it shows. */
public enum Export {
    CSV("Table as &CSV..."),
    JSON("Result as &JSON..."),
    SVG("Chart as &SVG..."),
    PNG("Chart as &PNG...");

    private static final double PNG_SCALE = 2;

    final String label;

    Export(String label) {
        this.label = label;
    }

    /** What the view shows: some runs, and the table and the chart in front. */
    record Shown(List<Findings> runs, Optional<Sheet> sheet, Optional<Chart> chart) {}

    String ending() {
        return "." + name().toLowerCase(Locale.ROOT);
    }

    boolean appliesTo(Shown shown) {
        return this == CSV
                ? shown.sheet().isPresent()
                : this == JSON ? !shown.runs().isEmpty() : shown.chart().isPresent();
    }

    /** @throws ModelException if the file cannot be written */
    void write(Shown shown, Path file) {
        Supplier<Picture> figure =
                () -> Figure.of(shown.runs(), shown.chart().stream().toList());
        switch (this) {
            case CSV -> TextFile.write(file, shown.sheet().orElseThrow().csv().get());
            case JSON -> TextFile.write(file, json(shown.runs()));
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
        dialog.setText("Export as " + name());
        dialog.setOverwrite(true);
        dialog.setFilterExtensions(new String[] {"*" + ending()});
        dialog.setFilterPath(run.file().toAbsolutePath().getParent().toString());
        dialog.setFileName(run.name().replace(' ', '-') + ending());
        Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(file -> {
            try {
                if (shown.runs().stream()
                        .anyMatch(found -> Path.of(found.file()).equals(file))) {
                    throw new ModelException(
                            Location.of(file.toString()), "this is the model; give the export another name");
                }
                write(shown, file);
                Stream.of(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri()))
                        .forEach(AnalysisDelegate::refresh);
            } catch (ModelException e) {
                MessageDialog.openError(shell, "Export as " + name(), e.getMessage());
            }
        });
    }
}
