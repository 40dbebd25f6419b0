package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Shape.Anchor;
import org.sojourn.picture.Style;

/** Panels of one kind under one legend. They are laid out anew for each size, so that their text keeps its size. */
public final class Chart {
    static final double MARGIN = 12;
    static final double LINE = 18;

    private static final int MOST_PANELS = 48;
    private static final double LEAST_WIDTH = 200;
    private static final double GAP = 8;
    private static final double BEST_SHAPE = 1.8;

    private final String title;
    private final List<String> legend;
    private final List<Panel> panels;
    private final List<String> notes;

    Chart(String title, List<String> legend, List<Panel> panels, List<String> notes) {
        this.title = title;
        this.legend = legend;
        this.panels = panels.subList(0, Math.min(MOST_PANELS, panels.size()));
        this.notes = new ArrayList<>(notes);
        if (panels.size() > MOST_PANELS) {
            this.notes.add("The first " + MOST_PANELS + " of " + panels.size() + " are shown.");
        }
    }

    public String title() {
        return title;
    }

    boolean isEmpty() {
        return panels.isEmpty();
    }

    /** It comes out higher than asked where its panels need the room. */
    public Picture draw(double width, double height) {
        List<Shape> shapes = new ArrayList<>();
        double wide = Math.max(width, LEAST_WIDTH + 2 * MARGIN);
        return new Picture(
                title, new Box(0, 0, wide, Math.max(height, draw(new Box(0, 0, wide, height), shapes))), shapes);
    }

    /** At a height that suits its panels. */
    public Picture draw(double width) {
        List<Shape> shapes = new ArrayList<>();
        return new Picture(
                title,
                new Box(0, 0, width, Math.ceil(draw(new Box(0, 0, width, naturalHeight(width)), shapes))),
                shapes);
    }

    /** A height at which the panels have a pleasant shape. */
    double naturalHeight(double width) {
        int columns = Math.min(panels.size(), panels.size() > 6 ? 3 : 2);
        return 2 * MARGIN + Math.ceil(panels.size() / (double) columns) * Math.min(320, width / columns / BEST_SHAPE);
    }

    /** Gives the lower edge of what it has drawn. */
    double draw(Box area, List<Shape> shapes) {
        double width = area.width() - 2 * MARGIN;
        double top = legend(area.y() + MARGIN / 2, width, shapes);
        if (panels.get(0).isStrip()) {
            for (Panel panel : panels) {
                shapes.addAll(panel.draw(new Box(MARGIN, top + 2, width, panel.leastHeight())));
                top += panel.leastHeight() + GAP;
            }
        } else {
            double room = area.bottom() - top - notes.size() * LINE;
            int columns = IntStream.rangeClosed(1, Math.max(1, Math.min(panels.size(), (int) (width / LEAST_WIDTH))))
                    .boxed()
                    .min(Comparator.comparingDouble(count -> misfit(count, width, room)))
                    .orElseThrow();
            double pitch = pitch(columns, room);
            for (int i = 0; i < panels.size(); i++) {
                int row = i / columns;
                shapes.addAll(panels.get(i)
                        .draw(new Box(
                                MARGIN + i % columns * width / columns,
                                top + row * pitch,
                                width / columns,
                                pitch - GAP)));
            }
            top += rows(columns) * pitch;
        }
        for (String note : notes) {
            shapes.add(new Shape.Text(
                    new Point(MARGIN, top + LINE / 3),
                    Panel.fit(note, Panel.TEXT, width),
                    Panel.TEXT,
                    Anchor.START,
                    Ink.MUTED));
            top += LINE;
        }
        return top;
    }

    private int rows(int columns) {
        return (panels.size() + columns - 1) / columns;
    }

    private double pitch(int columns, double room) {
        return Math.max(panels.get(0).leastHeight(), Math.floor(room / rows(columns)));
    }

    /** Having to scroll is worse than any shape of the panels. */
    private double misfit(int columns, double width, double room) {
        double pitch = pitch(columns, room);
        double empty = rows(columns) * columns - panels.size();
        return Math.max(0, rows(columns) * pitch - room)
                + Math.abs(Math.log(width / columns / pitch / BEST_SHAPE))
                + empty / 4;
    }

    private double legend(double top, double width, List<Shape> shapes) {
        double x = 0;
        double y = top + LINE / 2;
        for (int run = 0; run < legend.size(); run++) {
            String label = Panel.fit(legend.get(run), Panel.TITLE, width - 16);
            double length = 16 + Shape.Text.width(label, Panel.TITLE);
            if (x > 0 && x + length > width) {
                x = 0;
                y += LINE;
            }
            shapes.add(new Shape.Rectangle(new Box(MARGIN + x, y - 5, 10, 10), 2, Style.filled(Ink.series(run))));
            shapes.add(new Shape.Text(new Point(MARGIN + x + 16, y), label, Panel.TITLE, Anchor.START, Ink.FOREGROUND));
            x += length + 16;
        }
        return legend.isEmpty() ? top : y + LINE / 2 + 4;
    }
}
