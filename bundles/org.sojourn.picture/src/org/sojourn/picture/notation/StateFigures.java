package org.sojourn.picture.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Figures;

/** The figures of UML state machines. A content of 1 marks one as active. */
final class StateFigures {
    static final Figure INITIAL = new Figures.Dot(13);

    private static final double PADDING = 7;
    private static final Style ACTIVE = Style.filled(Ink.SELECTION).withOpacity(0.16);

    private StateFigures() {}

    private static boolean isActive(String content) {
        return !content.matches("0?");
    }

    private static List<Shape> marked(Figure figure, Box box, String content, List<Shape> shapes) {
        return isActive(content)
                ? Stream.concat(
                                Stream.of(figure.outline(
                                        box.grown(4),
                                        Style.filled(Ink.SELECTION).withOpacity(0.5))),
                                shapes.stream())
                        .toList()
                : shapes;
    }

    /** A rounded box with a name, and below a rule what the state does. */
    record State(Caption name, List<Caption> details, boolean holdsStates) implements Figure {
        @Override
        public double width() {
            return Math.max(64, Math.max(Caption.width(List.of(name)), Caption.width(details)) + 3 * PADDING);
        }

        private double nameHeight() {
            return Caption.height(List.of(name)) + (details.isEmpty() && !holdsStates ? 2.6 : 1.4) * PADDING;
        }

        @Override
        public double height() {
            return nameHeight() + (details.isEmpty() ? 0 : Caption.height(details) + PADDING);
        }

        @Override
        public Shape outline(Box box, Style style) {
            return new Shape.Rectangle(box, 10, style);
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            List<Shape> shapes = new ArrayList<>(List.of(outline(box, Figures.OUTLINE)));
            if (isActive(content)) {
                shapes.add(outline(box, holdsStates ? ACTIVE.withOpacity(0.06) : ACTIVE));
                shapes.add(outline(box, Style.stroked(Ink.SELECTION, 2.2)));
            }
            double rule = box.y() + nameHeight();
            double top = box.y() + (nameHeight() - Caption.height(List.of(name))) / 2;
            shapes.addAll(Caption.shapes(List.of(name), new Box(box.x(), top, box.width(), 0), Shape.Anchor.MIDDLE));
            if (holdsStates || !details.isEmpty()) {
                shapes.add(new Shape.Line(
                        new Point(box.x(), rule), new Point(box.right(), rule), Style.stroked(Ink.GREY, 1)));
            }
            shapes.addAll(
                    Caption.shapes(details, new Box(box.x() + PADDING, rule + PADDING / 2, 0, 0), Shape.Anchor.START));
            return shapes;
        }
    }

    /** A dashed frame around a region or a submachine. */
    record Frame(List<Caption> heading) implements Figure {
        @Override
        public double width() {
            return Caption.width(heading) + 2 * PADDING;
        }

        @Override
        public double height() {
            return Caption.height(heading) + PADDING;
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            List<Shape> shapes = new ArrayList<>(
                    List.of(outline(box, Style.stroked(Ink.MUTED, 1).withDashes())));
            shapes.addAll(Caption.shapes(heading, box.grown(-PADDING + 2), Shape.Anchor.START));
            return shapes;
        }
    }

    /** The round ones, told apart by what is in the circle. */
    enum Ring implements Figures.Round {
        FINAL(20, ""),
        HISTORY(24, "H"),
        DEEP_HISTORY(24, "H*"),
        ENTRY_POINT(14, ""),
        EXIT_POINT(14, "");

        private final double width;
        private final String letter;

        Ring(double width, String letter) {
            this.width = width;
            this.letter = letter;
        }

        @Override
        public double width() {
            return width;
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            List<Shape> shapes = new ArrayList<>(List.of(outline(box, Figures.OUTLINE)));
            Point centre = box.centre();
            double reach = width / Math.sqrt(8);
            if (this == FINAL) {
                shapes.add(outline(box.grown(-4), Style.filled(Ink.FOREGROUND)));
            } else if (this == EXIT_POINT) {
                shapes.add(new Shape.Line(centre.plus(-reach, -reach), centre.plus(reach, reach), Figures.OUTLINE));
                shapes.add(new Shape.Line(centre.plus(-reach, reach), centre.plus(reach, -reach), Figures.OUTLINE));
            } else if (!letter.isEmpty()) {
                shapes.add(new Shape.Text(centre, letter, 12, Shape.Anchor.MIDDLE, Ink.FOREGROUND));
            }
            return marked(this, box, content, shapes);
        }
    }

    /** The bar of a fork or a join. */
    record Bar(double width, double height) implements Figure {
        @Override
        public boolean turns() {
            return true;
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            return marked(this, box, content, List.of(new Shape.Rectangle(box, Style.filled(Ink.FOREGROUND))));
        }
    }

    static Figure of(PseudostateKind kind) {
        return switch (kind) {
            case CHOICE -> new Figures.Diamond(22);
            case JUNCTION -> new Figures.Dot(9);
            case FORK, JOIN -> new Bar(48, 6);
            case HISTORY -> Ring.HISTORY;
            case DEEP_HISTORY -> Ring.DEEP_HISTORY;
            case ENTRY_POINT -> Ring.ENTRY_POINT;
            case EXIT_POINT -> Ring.EXIT_POINT;
        };
    }
}
