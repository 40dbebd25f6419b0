package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Figures;

/** The figures of fluid nets. */
final class FluidFigures {
    static final Figure TANK = new Tank(46);
    static final Figure VALVE = new Valve(20);

    private FluidFigures() {}

    /** The content of a tank, which is drawn as full as the level is a share of the scale. */
    static String content(double level, double scale) {
        return Wording.number(level, level < 1000 ? 3 : 4) + Tank.OF + (scale > 0 ? Math.min(1, level / scale) : 0);
    }

    /** A fluid place: two circles, filled up to its level. */
    private record Tank(double width) implements Figures.Round {
        private static final String OF = " @ ";
        private static final double WALL = 3.5;
        private static final int CORNERS = 24;

        @Override
        public List<Shape> shapes(Box box, String content) {
            Box inner = box.grown(-WALL);
            String[] parts = content.split(OF);
            List<Shape> shapes = new ArrayList<>(List.of(outline(box, Figures.OUTLINE)));
            double share = parts.length == 2 ? Double.parseDouble(parts[1]) : 0;
            if (share > 0) {
                double half = Math.acos(1 - 2 * Math.max(share, 0.03));
                double radius = inner.width() / 2;
                shapes.add(new Shape.Polygon(
                        IntStream.rangeClosed(0, CORNERS)
                                .mapToDouble(i -> half * (2.0 * i / CORNERS - 1))
                                .mapToObj(
                                        angle -> box.centre().plus(radius * Math.sin(angle), radius * Math.cos(angle)))
                                .toList(),
                        Style.filled(Ink.FLUID).withOpacity(0.45)));
            }
            shapes.add(outline(inner, Style.stroked(Ink.FOREGROUND, 1.1)));
            if (!parts[0].matches("0?")) {
                shapes.add(Figures.fitted(Caption.cut(parts[0], 8), box.centre(), inner.width() - 6));
            }
            return shapes;
        }
    }

    /** A flow: the sign of a valve, which its pipes meet. */
    private record Valve(double width) implements Figures.Round {
        @Override
        public List<Shape> shapes(Box box, String content) {
            Point centre = box.centre();
            double r = width * 0.34;
            return List.of(
                    outline(box, Style.stroked(Ink.FLUID, 1.4).withFill(Ink.BACKGROUND)),
                    new Shape.Polygon(
                            List.of(centre.plus(-r, -r), centre.plus(r, -r), centre.plus(-r, r), centre.plus(r, r)),
                            Style.filled(Ink.FLUID)));
        }
    }

    /** A holding transition: its bar, with a circle for the times that it is running. */
    record Holding(Figure bar) implements Figure {
        private static final Figure COUNT = new Figures.Circle(26);

        @Override
        public double width() {
            return 50;
        }

        @Override
        public double height() {
            return COUNT.height();
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            return Stream.concat(
                            bar.shapes(Box.centredAt(box.centre(), width(), bar.height()), "").stream(),
                            COUNT.shapes(Box.centredAt(box.centre(), height(), height()), content).stream())
                    .toList();
        }
    }
}
