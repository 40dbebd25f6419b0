package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Figures;

/** The figures of hierarchical nets (Zimmermann 2008, Sect. 6.1.5). */
final class PageFigures {
    private PageFigures() {}

    /** A folded page: a box with a black bar at its top and its bottom. */
    record Substitution(List<Caption> heading) implements Figure {
        private static final double BAR = 5;
        private static final double PADDING = 6;

        @Override
        public double width() {
            return Math.max(64, Caption.width(heading) + 3 * PADDING);
        }

        @Override
        public double height() {
            return Caption.height(heading) + 2 * (PADDING + BAR);
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            List<Shape> shapes = new ArrayList<>(List.of(new Shape.Rectangle(box, Figures.OUTLINE)));
            for (double top : List.of(box.y(), box.bottom() - BAR)) {
                shapes.add(new Shape.Rectangle(new Box(box.x(), top, box.width(), BAR), Style.filled(Ink.FOREGROUND)));
            }
            shapes.addAll(Caption.shapes(heading, box.grown(-PADDING - BAR), Shape.Anchor.MIDDLE));
            return shapes;
        }
    }

    /** A place that belongs to another page: its own figure, with a dashed outline. */
    record Borrowed(Figure place) implements Figures.Round {
        @Override
        public boolean isBorrowed() {
            return true;
        }

        @Override
        public double width() {
            return place.width();
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            List<Shape> shapes = new ArrayList<>(place.shapes(box, content));
            shapes.set(0, outline(box, Figures.OUTLINE.withDashes()));
            return shapes;
        }
    }
}
