package org.sojourn.picture.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;

/** A straight piece of an edge. */
public record Segment(Point from, Point to) {
    public static List<Segment> of(List<Point> line) {
        return IntStream.range(1, line.size())
                .mapToObj(i -> new Segment(line.get(i - 1), line.get(i)))
                .toList();
    }

    Box bounds() {
        return Box.around(List.of(from, to));
    }

    public double length() {
        return from.distanceTo(to);
    }

    public double distanceTo(Point point) {
        double length = length();
        double along = length == 0
                ? 0
                : ((point.x() - from.x()) * (to.x() - from.x()) + (point.y() - from.y()) * (to.y() - from.y()))
                        / length;
        return point.distanceTo(from.towards(to, Math.max(0, Math.min(length, along))));
    }

    /** The point so far along the segment, and so far to its right. */
    Point beside(double along, double offset) {
        Point foot = from.towards(to, along);
        return foot.towards(foot.plus(from.y() - to.y(), to.x() - from.x()), offset);
    }

    /** By separating axes: those of the box, and the normal of the segment. */
    boolean crosses(Box box) {
        if (Math.max(from.x(), to.x()) < box.x()
                || Math.min(from.x(), to.x()) > box.right()
                || Math.max(from.y(), to.y()) < box.y()
                || Math.min(from.y(), to.y()) > box.bottom()) {
            return false;
        }
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double offset = dx * (box.y() + box.height() / 2 - from.y()) - dy * (box.x() + box.width() / 2 - from.x());
        return 2 * Math.abs(offset) <= Math.abs(dx) * box.height() + Math.abs(dy) * box.width();
    }
}
