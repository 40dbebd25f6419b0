package org.sojourn.picture;

/** A point of a picture, in pixels at natural size; y grows downwards. */
public record Point(double x, double y) {
    public Point plus(double dx, double dy) {
        return new Point(x + dx, y + dy);
    }

    public Point minus(Point other) {
        return plus(-other.x, -other.y);
    }

    public double distanceTo(Point other) {
        return Math.hypot(other.x - x, other.y - y);
    }

    /** The point at a distance from this one in the direction of another; this one if the two coincide. */
    public Point towards(Point other, double distance) {
        double length = distanceTo(other);
        return length == 0 ? this : plus((other.x - x) * distance / length, (other.y - y) * distance / length);
    }
}
