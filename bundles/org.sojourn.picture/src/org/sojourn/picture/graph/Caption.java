package org.sojourn.picture.graph;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;

/** A line of text beside a part. One that is too long for a diagram is cut. */
public record Caption(String text, Role role) {
    private static final int LONGEST = 36;

    public enum Role {
        NAME(13, Ink.FOREGROUND),
        DETAIL(11, Ink.MUTED),
        RESULT(11.5, Ink.RESULT),
        DOUBTFUL_RESULT(11.5, Ink.WARNING);

        private final double size;
        private final Ink ink;

        Role(double size, Ink ink) {
            this.size = size;
            this.ink = ink;
        }
    }

    public Caption {
        text = cut(text, LONGEST);
    }

    public static Caption name(String text) {
        return new Caption(text, Role.NAME);
    }

    public static Caption detail(String text) {
        return new Caption(text, Role.DETAIL);
    }

    /** A text of at most so many characters. */
    public static String cut(String text, int longest) {
        return text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
    }

    public static double width(List<Caption> lines) {
        return lines.stream()
                .mapToDouble(line -> Shape.Text.width(line.text, line.role.size))
                .max()
                .orElse(0);
    }

    public static double height(List<Caption> lines) {
        return lines.stream()
                .mapToDouble(line -> line.role.size * Shape.Text.LINE_HEIGHT)
                .sum();
    }

    /** The lines, one below the other from the top of a box. */
    public static List<Shape> shapes(List<Caption> lines, Box box, Shape.Anchor anchor) {
        List<Shape> shapes = new ArrayList<>();
        double top = box.y();
        for (Caption line : lines) {
            double height = height(List.of(line));
            Point at = new Point(box.x() + anchor.share() * box.width(), top + height / 2);
            shapes.add(new Shape.Text(at, line.text, line.role.size, anchor, line.role.ink));
            top += height;
        }
        return shapes;
    }
}
