package org.sojourn.picture.chart;

import java.util.List;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;

/** One plot of a chart, with axes of its own. */
sealed interface Panel
        permits BarPanel, CurvePanel, HistogramPanel, HeatPanel, MapPanel, PathPanel, ScatterPanel, TitledPanel {
    double TEXT = 11;
    double TITLE = 12;

    List<Shape> draw(Box area);

    default double leastHeight() {
        return 125;
    }

    /** Whether it needs a row to itself, and gains nothing from more than its least height. */
    default boolean isStrip() {
        return false;
    }

    static Shape.Text heading(Point at, String title, double room) {
        return new Shape.Text(at, fit(title, TITLE, room / 1.1), TITLE, Shape.Anchor.START, Ink.FOREGROUND).inBold();
    }

    /** The start of a text, if not all of it fits. */
    static String fit(String text, double size, double room) {
        if (Shape.Text.width(text, size) <= room) {
            return text;
        }
        int[] characters = text.codePoints().limit(300).toArray();
        int length = characters.length;
        while (length > 1 && Shape.Text.width(new String(characters, 0, length) + "...", size) > room) {
            length--;
        }
        return new String(characters, 0, length) + "…";
    }
}
