package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Shape.Anchor;
import org.sojourn.picture.Style;
import org.sojourn.report.TextReport;

/**
 * A measure over two parameters: the greater it is, the stronger the colour. A cell without a value is crossed out.
 *
 * @param cells by the value across and the value up
 * @param range of all maps of the measure, so that they can be compared
 */
record MapPanel(String title, Side across, Side up, Map<List<Object>, Estimate> cells, Axis range, boolean warns)
        implements Panel {
    private static final int MOST_CELLS = 100;
    private static final int SHADES = 16;
    private static final double HEAD = 38;
    private static final double FOOT = 32;
    private static final double FAINTEST = 0.06;

    /** @param values rising */
    record Side(String name, List<Object> values) {}

    /** At most so many, evenly from the first to the last. */
    static <T> List<T> spread(List<T> all, int most) {
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(i -> all.get((int) Math.round(i * (all.size() - 1.0) / (most - 1))))
                        .toList();
    }

    @Override
    public double leastHeight() {
        return 160;
    }

    @Override
    public List<Shape> draw(Box area) {
        List<Object> columns = spread(across.values, MOST_CELLS);
        List<Object> rows = spread(up.values, MOST_CELLS);
        double left = 12 + Math.max(16, widest(rows.stream().map(TextReport::cell)));
        double right = 40 + widest(Stream.of(label(range.low()), label(range.high())));
        Box plot = new Box(
                area.x() + left,
                area.y() + HEAD,
                Math.max(20, area.width() - left - right),
                area.height() - HEAD - FOOT);
        double width = plot.width() / columns.size();
        double height = plot.height() / rows.size();
        boolean lettered =
                height >= 14 && width >= 4 + widest(cells.values().stream().map(cell -> label(cell.value())));
        List<Shape> shapes = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            for (int row = 0; row < rows.size(); row++) {
                Box box = whole(plot.x() + column * width, plot.bottom() - (row + 1) * height, width, height);
                Optional.ofNullable(cells.get(List.of(columns.get(column), rows.get(row))))
                        .ifPresent(cell -> shapes.addAll(cell(box, cell, lettered)));
            }
        }
        int every = (int) Math.ceil((10 + widest(columns.stream().map(TextReport::cell))) / width);
        for (int column = 0; column < columns.size(); column += every) {
            shapes.add(text(
                    plot.x() + (column + 0.5) * width,
                    plot.bottom() + 10,
                    TextReport.cell(columns.get(column)),
                    Anchor.MIDDLE));
        }
        for (int row = 0; row < rows.size(); row += (int) Math.ceil(15 / height)) {
            shapes.add(text(
                    plot.x() - 6, plot.bottom() - (row + 0.5) * height, TextReport.cell(rows.get(row)), Anchor.END));
        }
        shapes.add(
                text(plot.centre().x(), plot.bottom() + 24, Panel.fit(across.name, TEXT, plot.width()), Anchor.MIDDLE));
        shapes.add(text(area.x() + 4, plot.y() - 10, Panel.fit(up.name, TEXT, plot.width() / 2), Anchor.START));
        shapes.add(Panel.heading(new Point(plot.x(), area.y() + 9), title, area.width() - left));
        if (cells.values().stream().anyMatch(this::isDoubtful)) {
            shapes.add(new Shape.Text(
                    new Point(plot.right(), plot.y() - 10),
                    "○ " + TextReport.NOT_RELIABLE,
                    TEXT,
                    Anchor.END,
                    Ink.WARNING));
        }
        shapes.addAll(scale(plot));
        return shapes;
    }

    private boolean isDoubtful(Estimate cell) {
        return warns && !cell.accurate() && !Double.isNaN(cell.value());
    }

    private List<Shape> cell(Box box, Estimate cell, boolean lettered) {
        if (Double.isNaN(cell.value())) {
            return warns
                    ? List.of(new Shape.Line(
                            new Point(box.x(), box.bottom()),
                            new Point(box.right(), box.y()),
                            Style.stroked(Ink.GREY, 1)))
                    : List.of();
        }

        double share = range.share(cell.value());
        List<Shape> shapes = new ArrayList<>(List.of(shade(box, share)));
        if (lettered) {
            shapes.add(new Shape.Text(
                    box.centre(),
                    label(cell.value()),
                    TEXT,
                    Anchor.MIDDLE,
                    share > 0.7 ? Ink.BACKGROUND : Ink.FOREGROUND));
        }
        if (isDoubtful(cell)) {
            shapes.add(Shape.Ellipse.circle(
                    lettered ? new Point(box.right() - 5, box.y() + 5) : box.centre(),
                    2.5,
                    Style.stroked(Ink.WARNING, 1.2).withFill(Ink.BACKGROUND)));
        }
        return shapes;
    }

    private List<Shape> scale(Box plot) {
        List<Shape> shapes = new ArrayList<>();
        double height = plot.height() / SHADES;
        for (int shade = 0; shade < SHADES; shade++) {
            shapes.add(shade(
                    whole(plot.right() + 10, plot.bottom() - (shade + 1) * height, 10, height),
                    shade / (SHADES - 1.0)));
        }
        shapes.add(text(plot.right() + 25, plot.y() + 5, label(range.high()), Anchor.START));
        shapes.add(text(plot.right() + 25, plot.bottom() - 5, label(range.low()), Anchor.START));
        if (range.kind() == Axis.Kind.LOGARITHMIC) {
            shapes.add(text(plot.right() + 25, plot.centre().y(), "log", Anchor.START));
        }
        return shapes;
    }

    private static Shape shade(Box box, double share) {
        return new Shape.Rectangle(box, Style.filled(Ink.series(0)).withOpacity(FAINTEST + (1 - FAINTEST) * share));
    }

    /** On whole pixels, so that no seams show between neighbours. */
    private static Box whole(double x, double y, double width, double height) {
        return new Box(
                Math.rint(x), Math.rint(y), Math.rint(x + width) - Math.rint(x), Math.rint(y + height) - Math.rint(y));
    }

    private static String label(double value) {
        return Double.isNaN(value) ? "" : Wording.number(value, 4);
    }

    private static double widest(Stream<String> labels) {
        return labels.mapToDouble(label -> Shape.Text.width(label, TEXT)).max().orElse(0);
    }

    private static Shape text(double x, double y, String text, Anchor anchor) {
        return new Shape.Text(new Point(x, y), text, TEXT, anchor, Ink.MUTED);
    }
}
