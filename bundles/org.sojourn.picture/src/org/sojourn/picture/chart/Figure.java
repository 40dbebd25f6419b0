package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Severity;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Shape.Anchor;
import org.sojourn.report.Comparison;
import org.sojourn.report.TextReport;
import org.sojourn.run.Findings;

/** Charts for a file: one below the other, under a caption that says what produced them and what is in doubt. */
public final class Figure {
    private static final double WIDTH = 900;
    private static final int MOST_WARNINGS = 8;

    private final List<Shape> shapes = new ArrayList<>();
    private double bottom = Chart.MARGIN;

    private Figure() {}

    public static Picture of(List<Findings> runs, List<Chart> charts) {
        Figure figure = new Figure();
        for (int run = 0; run < runs.size(); run++) {
            figure.caption(runs.size() > 1 ? Comparison.letter(run) + ": " : "", runs.get(run));
        }
        for (Chart chart : charts) {
            figure.bottom += Chart.MARGIN;
            figure.write(chart.title(), 13, Ink.FOREGROUND, true);
            figure.bottom = chart.draw(new Box(0, figure.bottom, WIDTH, chart.naturalHeight(WIDTH)), figure.shapes);
        }
        return new Picture(
                runs.stream().map(TextReport::heading).collect(Collectors.joining("; ")),
                new Box(0, 0, WIDTH, Math.ceil(figure.bottom + Chart.MARGIN)),
                figure.shapes);
    }

    private void caption(String letter, Findings run) {
        write(letter + TextReport.heading(run), 14, Ink.FOREGROUND, true);
        String options = run.options().entrySet().stream()
                .map(option -> " --" + option.getKey() + " " + option.getValue())
                .collect(Collectors.joining());
        write(run.analysis() + options + "; " + TextReport.facts(run.report()), Panel.TEXT, Ink.MUTED, false);
        List<Diagnostic> warnings = run.report().diagnostics().stream()
                .filter(diagnostic -> diagnostic.severity() != Severity.NOTE)
                .toList();
        warnings.stream()
                .limit(MOST_WARNINGS)
                .forEach(warning -> write("Warning: " + warning.message(), Panel.TEXT, Ink.WARNING, false));
        if (warnings.size() > MOST_WARNINGS) {
            write(
                    "and " + Wording.count(warnings.size() - MOST_WARNINGS, "more warning"),
                    Panel.TEXT,
                    Ink.WARNING,
                    false);
        }
    }

    private void write(String text, double size, Ink ink, boolean bold) {
        double room = (WIDTH - 2 * Chart.MARGIN) / (bold ? 1.12 : 1);
        List<String> lines = new ArrayList<>();
        for (String word : text.split(" ")) {
            int last = lines.size() - 1;
            if (last >= 0 && Shape.Text.width(lines.get(last) + " " + word, size) <= room) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(Panel.fit(word, size, room));
            }
        }
        for (String line : lines) {
            shapes.add(
                    new Shape.Text(new Point(Chart.MARGIN, bottom + size * 0.7), line, size, Anchor.START, ink, bold));
            bottom += size * 1.45;
        }
    }
}
