package org.sojourn.picture;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes a picture as SVG 1.1, with no script, style sheet or link. */
public final class Svg {
    /** How far the baseline lies below the middle of a line, in sizes of the font. */
    private static final double BASELINE = 0.35;

    private final Palette palette;

    private Svg(Palette palette) {
        this.palette = palette;
    }

    public static String of(Picture picture, Palette palette) {
        List<Shape> shapes = new ArrayList<>(picture.shapes());
        shapes.add(0, new Shape.Rectangle(picture.bounds(), Style.filled(Ink.BACKGROUND)));
        return transparent(new Picture(picture.title(), picture.bounds(), shapes), palette);
    }

    /** Without a background. */
    public static String transparent(Picture picture, Palette palette) {
        Svg svg = new Svg(palette);
        Box box = picture.bounds();
        StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.append("<svg xmlns=\"http://www.w3.org/2000/svg\"" + attribute("width", box.width())
                + attribute("height", box.height()));
        out.append(" viewBox=\""
                + String.join(" ", number(box.x()), number(box.y()), number(box.width()), number(box.height())));
        out.append("\" font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n");
        out.append("<title>" + escaped(picture.title()) + "</title>\n");
        picture.shapes().forEach(shape -> out.append(svg.element(shape)).append('\n'));
        return out.append("</svg>\n").toString();
    }

    private String element(Shape shape) {
        if (shape instanceof Shape.Line line) {
            return "<polyline" + points(line.points()) + style(line.style().withFill(Ink.NONE));
        }
        if (shape instanceof Shape.Polygon polygon) {
            return "<polygon" + points(polygon.points()) + style(polygon.style());
        }
        Box box = shape.bounds();
        if (shape instanceof Shape.Rectangle rectangle) {
            return "<rect" + attribute("x", box.x()) + attribute("y", box.y()) + attribute("width", box.width())
                    + attribute("height", box.height())
                    + (rectangle.cornerRadius() > 0 ? attribute("rx", rectangle.cornerRadius()) : "")
                    + style(rectangle.style());
        }
        if (shape instanceof Shape.Ellipse ellipse) {
            return "<ellipse" + attribute("cx", box.centre().x())
                    + attribute("cy", box.centre().y()) + attribute("rx", box.width() / 2)
                    + attribute("ry", box.height() / 2) + style(ellipse.style());
        }
        return text((Shape.Text) shape);
    }

    private String text(Shape.Text text) {
        Point at = text.at();
        return "<text" + attribute("x", at.x()) + attribute("y", at.y() + BASELINE * text.size())
                + attribute("font-size", text.size())
                + " text-anchor=\"" + text.anchor().name().toLowerCase(Locale.ROOT) + "\""
                + (text.bold() ? " font-weight=\"bold\"" : "")
                + colour("fill", text.ink()) + ">" + escaped(text.text()) + "</text>";
    }

    private String style(Style style) {
        String result = colour("fill", style.fill());
        if (style.stroke() != Ink.NONE) {
            result += colour("stroke", style.stroke()) + attribute("stroke-width", style.width());
            if (style.dashed()) {
                result += " stroke-dasharray=\"" + number(Style.DASH * style.width()) + " "
                        + number(Style.GAP * style.width()) + "\"";
            }
        }
        return result + (style.opacity() < 1 ? attribute("opacity", style.opacity()) : "") + "/>";
    }

    private String colour(String name, Ink ink) {
        return " " + name + "=\"" + (ink == Ink.NONE ? "none" : "#%06x".formatted(palette.rgb(ink))) + "\"";
    }

    private static String points(List<Point> points) {
        return points.stream()
                .map(point -> number(point.x()) + "," + number(point.y()))
                .collect(Collectors.joining(" ", " points=\"", "\""));
    }

    private static String attribute(String name, double value) {
        return " " + name + "=\"" + number(value) + "\"";
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
    }
}
