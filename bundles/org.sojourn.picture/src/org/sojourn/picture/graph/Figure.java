package org.sojourn.picture.graph;

import java.util.List;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;

/** How a vertex looks. {@link Figures} has the usual ones, and a notation may bring its own. */
public interface Figure {
    double width();

    /** For a figure with vertices inside it, this is the height of its heading. */
    double height();

    /** @param content the vertex's own, or what the token game puts in its place */
    List<Shape> shapes(Box box, String content);

    /** Whether it is turned by a right angle where its edges run sideways. */
    default boolean turns() {
        return false;
    }

    /** Whether it shows a node that is at home in another page. */
    default boolean isBorrowed() {
        return false;
    }

    /** A shape that follows the figure's outline, to highlight it. */
    default Shape outline(Box box, Style style) {
        return new Shape.Rectangle(box, 5, style);
    }

    /** Where the line from the centre to another point crosses the outline. */
    default Point border(Box box, Point towards) {
        Point centre = box.centre();
        double dx = towards.x() - centre.x();
        double dy = towards.y() - centre.y();
        double excess = Math.max(2 * Math.abs(dx) / box.width(), 2 * Math.abs(dy) / box.height());
        return excess > 0 ? centre.plus(dx / excess, dy / excess) : centre;
    }
}
