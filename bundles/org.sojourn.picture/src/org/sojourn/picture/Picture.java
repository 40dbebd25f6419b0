package org.sojourn.picture;

import java.util.List;

/**
 * A diagram or a chart, ready to be written as SVG or painted on a screen.
 *
 * @param bounds the part of the plane that is shown
 * @param shapes later ones cover earlier ones
 */
public record Picture(String title, Box bounds, List<Shape> shapes) {
    public Picture {
        shapes = List.copyOf(shapes);
    }

    /** A picture just large enough for its shapes and a margin. */
    public static Picture around(String title, List<Shape> shapes, double margin) {
        Box bounds = shapes.stream().map(Shape::bounds).reduce(Box::union).orElse(new Box(0, 0, 0, 0));
        return new Picture(title, bounds.grown(margin), shapes);
    }
}
