package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Figures;

/** The figures of queueing networks, whose customers move from left to right. */
final class QueueFigures {
    private QueueFigures() {}

    /** A waiting room that fills from the right, and a server that shows how many customers are at the station. */
    record Queue(boolean waits, boolean severalServers) implements Figure {
        private static final double SERVER = 34;
        private static final double SLOT = 11;
        private static final int SLOTS = 4;

        @Override
        public double width() {
            return SERVER + (waits ? SLOTS * SLOT : 0) + (severalServers ? 4 : 0);
        }

        @Override
        public double height() {
            return SERVER;
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            List<Shape> shapes = new ArrayList<>();
            Box server = new Box(box.x() + (waits ? SLOTS * SLOT : 0), box.y(), SERVER, SERVER);
            for (int slot = 1; waits && slot <= SLOTS; slot++) {
                shapes.add(new Shape.Rectangle(
                        new Box(server.x() - slot * SLOT, box.y() + 4, SLOT, SERVER - 8), Figures.OUTLINE));
            }
            if (severalServers) {
                shapes.add(new Shape.Ellipse(new Box(server.x() + 4, server.y(), SERVER, SERVER), Figures.OUTLINE));
            }
            shapes.addAll(new Figures.Circle(SERVER).shapes(server, content));
            return shapes;
        }
    }

    /** A triangle: hollow where customers come from, and grey where they leave. */
    enum End implements Figure {
        SOURCE,
        SINK;

        @Override
        public double width() {
            return 22;
        }

        @Override
        public double height() {
            return 24;
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            double base = this == SOURCE ? box.x() : box.right();
            Point tip = new Point(
                    this == SOURCE ? box.right() : box.x(), box.centre().y());
            return List.of(new Shape.Polygon(
                    List.of(new Point(base, box.y()), tip, new Point(base, box.bottom())),
                    this == SOURCE ? Figures.OUTLINE : Figures.OUTLINE.withFill(Ink.GREY)));
        }

        @Override
        public Point border(Box box, Point towards) {
            boolean pastTip = this == SOURCE ? towards.x() > box.right() : towards.x() < box.x();
            return pastTip
                    ? new Point(
                            this == SOURCE ? box.right() : box.x(), box.centre().y())
                    : Figure.super.border(box, towards);
        }
    }
}
