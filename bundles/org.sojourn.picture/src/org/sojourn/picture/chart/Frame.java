package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Shape.Anchor;
import org.sojourn.picture.Style;

/** The title, the axes and the grid of a panel, and where its values come to lie. */
final class Frame {
    private static final double HEAD = 24;
    private static final double FOOT = 32;
    private static final double TICK_SPACING = 24;

    final List<Shape> shapes = new ArrayList<>();
    final Box plot;
    private final Box area;
    private final Axis across;
    private final Axis up;

    Frame(Box area, Axis across, String acrossName, Axis values) {
        this.area = area;
        this.across = across;
        double height = area.height() - HEAD - FOOT;
        int rows = (int) Math.min(6, height / TICK_SPACING);
        up = values.kind() != Axis.Kind.LINEAR ? values : values.rounded(rows);
        double left = Math.max(34, 8 + widest(up, up.ticks(rows)));
        plot = new Box(area.x() + left, area.y() + HEAD, area.width() - left - 12, height);
        for (double tick : up.ticks(rows)) {
            shapes.add(new Shape.Line(
                    new Point(plot.x(), y(tick)), new Point(plot.right(), y(tick)), Style.stroked(Ink.GRID, 1)));
            shapes.add(new Shape.Text(
                    new Point(plot.x() - 6, y(tick)), up.label(tick), Panel.TEXT, Anchor.END, Ink.MUTED));
        }
        Style axis = Style.stroked(Ink.GREY, 1);
        shapes.add(new Shape.Line(new Point(plot.x(), plot.bottom()), new Point(plot.right(), plot.bottom()), axis));
        for (double tick : across.ticks((int) Math.min(10, plot.width() / (30 + widest(across, across.ticks(5)))))) {
            Point foot = new Point(x(tick), plot.bottom());
            shapes.add(new Shape.Line(foot, foot.plus(0, 3), axis));
            shapes.add(new Shape.Text(foot.plus(0, 11), across.label(tick), Panel.TEXT, Anchor.MIDDLE, Ink.MUTED));
        }
        shapes.add(new Shape.Text(
                new Point(plot.centre().x(), plot.bottom() + 24),
                Panel.fit(acrossName, Panel.TEXT, plot.width()),
                Panel.TEXT,
                Anchor.MIDDLE,
                Ink.MUTED));
    }

    private static double widest(Axis axis, double[] ticks) {
        return DoubleStream.of(ticks)
                .map(tick -> Shape.Text.width(axis.label(tick), Panel.TEXT))
                .max()
                .orElse(0);
    }

    /** @param warning stands beside the title; may be empty */
    void entitle(String title, String warning) {
        Shape.Text warned = new Shape.Text(
                        new Point(plot.right(), area.y() + 9), warning, Panel.TEXT, Anchor.END, Ink.WARNING)
                .inBold();
        shapes.add(Panel.heading(
                new Point(plot.x(), area.y() + 9),
                title,
                plot.width() - warned.bounds().width()));
        if (!warning.isEmpty()) {
            shapes.add(warned);
        }
    }

    double x(double value) {
        return plot.x() + plot.width() * across.share(value);
    }

    double y(double value) {
        return plot.bottom() - plot.height() * up.share(value);
    }

    Point at(double x, double y) {
        return new Point(x(x), y(y));
    }
}
