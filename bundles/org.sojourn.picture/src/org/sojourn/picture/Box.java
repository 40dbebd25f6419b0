package org.sojourn.picture;

import java.util.List;

/** An upright rectangle, by its top left corner and its size. */
public record Box(double x, double y, double width, double height) {
    public static Box centredAt(Point centre, double width, double height) {
        return new Box(centre.x() - width / 2, centre.y() - height / 2, width, height);
    }

    /** The least box that holds the points; an empty one at the origin if there are none. */
    public static Box around(List<Point> points) {
        return points.stream()
                .map(point -> new Box(point.x(), point.y(), 0, 0))
                .reduce(Box::union)
                .orElse(new Box(0, 0, 0, 0));
    }

    public double right() {
        return x + width;
    }

    public double bottom() {
        return y + height;
    }

    public Point centre() {
        return new Point(x + width / 2, y + height / 2);
    }

    public Box grown(double margin) {
        return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    public Box union(Box other) {
        double left = Math.min(x, other.x);
        double top = Math.min(y, other.y);
        return new Box(left, top, Math.max(right(), other.right()) - left, Math.max(bottom(), other.bottom()) - top);
    }

    public boolean contains(Point point) {
        return point.x() >= x && point.x() <= right() && point.y() >= y && point.y() <= bottom();
    }

    public boolean holds(Box other) {
        return contains(new Point(other.x, other.y)) && contains(new Point(other.right(), other.bottom()));
    }

    public boolean intersects(Box other) {
        return other.x <= right() && x <= other.right() && other.y <= bottom() && y <= other.bottom();
    }
}
