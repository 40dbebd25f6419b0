package org.sojourn.picture.graph;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;

/** The figures that several notations use. */
public final class Figures {
    public static final Style OUTLINE = Style.stroked(Ink.FOREGROUND, 1.4).withFill(Ink.BACKGROUND);

    private Figures() {}

    /** A figure with a circle as its outline. */
    public interface Round extends Figure {
        @Override
        default double height() {
            return width();
        }

        @Override
        default Shape outline(Box box, Style style) {
            return new Shape.Ellipse(box, style);
        }

        @Override
        default Point border(Box box, Point towards) {
            return box.centre().towards(towards, box.width() / 2);
        }
    }

    /** A circle that shows a few tokens as dots, and any other content as text. */
    public record Circle(double width) implements Round {
        private static final int LONGEST_CONTENT = 7;

        @Override
        public List<Shape> shapes(Box box, String content) {
            List<Shape> shapes = new ArrayList<>(List.of(outline(box, OUTLINE)));
            if (content.matches("[0-5]")) {
                int tokens = Integer.parseInt(content);
                int onRing = tokens == 5 ? 4 : tokens == 1 ? 0 : tokens;
                double ring = width * (0.1 + 0.03 * tokens);
                double start = tokens == 2 ? 0 : tokens == 3 ? -Math.PI / 2 : Math.PI / 4;
                for (int i = 0; i < tokens; i++) {
                    double angle = start + 2 * Math.PI * i / Math.max(1, onRing);
                    Point at = i < onRing
                            ? box.centre().plus(ring * Math.cos(angle), ring * Math.sin(angle))
                            : box.centre();
                    shapes.add(Shape.Ellipse.circle(
                            at, width * (tokens < 4 ? 0.11 : 0.095), Style.filled(Ink.FOREGROUND)));
                }
            } else if (!content.isEmpty()) {
                String text = content.matches("\\d{8,}")
                        ? Wording.number(Double.parseDouble(content), 2)
                        : Caption.cut(content, LONGEST_CONTENT);
                shapes.add(fitted(text, box.centre(), width - 6));
            }
            return shapes;
        }
    }

    /** A small black disc, where edges part or a run starts. */
    public record Dot(double width) implements Round {
        @Override
        public List<Shape> shapes(Box box, String content) {
            return List.of(outline(box, Style.filled(Ink.FOREGROUND)));
        }
    }

    /** A small rhombus, where one of several edges is chosen. */
    public record Diamond(double width) implements Round {
        @Override
        public List<Shape> shapes(Box box, String content) {
            Point centre = box.centre();
            double r = width / 2 + 1;
            return List.of(new Shape.Polygon(
                    List.of(centre.plus(0, -r), centre.plus(r, 0), centre.plus(0, r), centre.plus(-r, 0)), OUTLINE));
        }
    }

    /** A transition, by the kind of its delay (Zimmermann 2008, Sect. 5.1). */
    public enum Bar implements Figure {
        IMMEDIATE(3, Ink.FOREGROUND),
        EXPONENTIAL(13, Ink.BACKGROUND),
        DETERMINISTIC(13, Ink.FOREGROUND),
        GENERAL(13, Ink.GREY);

        private final double thickness;
        private final Ink fill;

        Bar(double thickness, Ink fill) {
            this.thickness = thickness;
            this.fill = fill;
        }

        @Override
        public double width() {
            return 36;
        }

        @Override
        public double height() {
            return thickness;
        }

        @Override
        public boolean turns() {
            return true;
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            return List.of(new Shape.Rectangle(box, OUTLINE.withFill(fill)));
        }
    }

    /** A rounded box with a heading, below which come its content or the vertices inside it. */
    public record Panel(List<Caption> heading, boolean hasContent) implements Figure {
        private static final double PADDING = 7;
        private static final double CONTENT_HEIGHT = 20;

        @Override
        public double width() {
            return Math.max(64, Caption.width(heading) + 3 * PADDING);
        }

        @Override
        public double height() {
            return Caption.height(heading) + 2 * PADDING + (hasContent ? CONTENT_HEIGHT : 0);
        }

        @Override
        public Shape outline(Box box, Style style) {
            return new Shape.Rectangle(box, 9, style);
        }

        @Override
        public List<Shape> shapes(Box box, String content) {
            List<Shape> shapes = new ArrayList<>(List.of(outline(box, OUTLINE)));
            shapes.addAll(Caption.shapes(heading, box.grown(-PADDING), Shape.Anchor.MIDDLE));
            if (hasContent) {
                Point at = new Point(box.centre().x(), box.bottom() - PADDING - CONTENT_HEIGHT / 2 + 2);
                shapes.add(fitted(Caption.cut(content, 14), at, box.width() - 2 * PADDING));
            }
            return shapes;
        }
    }

    /** Bold text, as large as the room allows. */
    public static Shape fitted(String text, Point centre, double room) {
        double size = Math.min(14, room / Shape.Text.width(text, 1.1));
        return new Shape.Text(centre, text, size, Shape.Anchor.MIDDLE, Ink.FOREGROUND).inBold();
    }
}
