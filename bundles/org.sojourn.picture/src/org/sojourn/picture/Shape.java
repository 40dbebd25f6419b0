package org.sojourn.picture;

import java.util.List;

/** One mark of a picture. Coordinates must be finite. */
public sealed interface Shape {
    /** The area that the shape covers, without the width of its outline. */
    Box bounds();

    /** An open line through the points; it is never filled. */
    record Line(List<Point> points, Style style) implements Shape {
        public Line {
            points = List.copyOf(points);
        }

        public Line(Point from, Point to, Style style) {
            this(List.of(from, to), style);
        }

        @Override
        public Box bounds() {
            return Box.around(points);
        }
    }

    record Polygon(List<Point> points, Style style) implements Shape {
        public Polygon {
            points = List.copyOf(points);
        }

        @Override
        public Box bounds() {
            return Box.around(points);
        }
    }

    record Rectangle(Box bounds, double cornerRadius, Style style) implements Shape {
        public Rectangle(Box bounds, Style style) {
            this(bounds, 0, style);
        }
    }

    record Ellipse(Box bounds, Style style) implements Shape {
        public static Ellipse circle(Point centre, double radius, Style style) {
            return new Ellipse(Box.centredAt(centre, 2 * radius, 2 * radius), style);
        }
    }

    /** Which part of a text lies at its point. */
    enum Anchor {
        START,
        MIDDLE,
        END;

        /** The share of the text's length that comes before the point. */
        public double share() {
            return ordinal() / 2.0;
        }
    }

    /**
     * One line of text.
     *
     * @param at is at half the height of the line
     * @param size of the font, in pixels
     */
    record Text(Point at, String text, double size, Anchor anchor, Ink ink, boolean bold) implements Shape {
        /** The height of a line, in sizes of its font. */
        public static final double LINE_HEIGHT = 1.25;

        public Text {
            text = text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
        }

        public Text(Point at, String text, double size, Anchor anchor, Ink ink) {
            this(at, text, size, anchor, ink, false);
        }

        public Text inBold() {
            return new Text(at, text, size, anchor, ink, true);
        }

        /** The length of a text in a wide sans-serif font. It is estimated, so that a picture is the same on every machine. */
        public static double width(String text, double size) {
            return size * text.codePoints().mapToDouble(Text::advance).sum();
        }

        private static double advance(int character) {
            if (" .,:;'|!ijlI()[]/-ftr".indexOf(character) >= 0) {
                return 0.36;
            }
            if ("mwMW@%#=<>+&".indexOf(character) >= 0) {
                return 0.88;
            }
            if (character >= 0x2190) {
                return 1;
            }
            return Character.isUpperCase(character) ? 0.7 : 0.62;
        }

        @Override
        public Box bounds() {
            double length = width(text, size) * (bold ? 1.12 : 1);
            double height = size * LINE_HEIGHT;
            return new Box(at.x() - length * anchor.share(), at.y() - height / 2, length, height);
        }
    }
}
