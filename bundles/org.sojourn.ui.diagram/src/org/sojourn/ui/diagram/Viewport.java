package org.sojourn.ui.diagram;

import org.sojourn.picture.Box;
import org.sojourn.picture.Point;

/** Which part of a diagram a canvas shows. Until the user zooms or pans, it is the whole, whatever the sizes. */
public final class Viewport {
    private static final double LARGEST_FIT = 1.4;
    private static final double LARGEST = 6;
    private static final double SMALLEST = 0.1;
    /** So many pixels of the diagram's area stay in sight. */
    private static final double KEPT = 60;

    private Box content = new Box(0, 0, 1, 1);
    private double width = 1;
    private double height = 1;
    private Point origin = new Point(0, 0);
    private double scale = 1;
    private boolean fitting = true;

    /** The point of the diagram in the top left corner. */
    public Point origin() {
        return origin;
    }

    public double scale() {
        return scale;
    }

    public Point toDiagram(double x, double y) {
        return origin.plus(x / scale, y / scale);
    }

    public Point toScreen(Point point) {
        return new Point((point.x() - origin.x()) * scale, (point.y() - origin.y()) * scale);
    }

    void resize(int newWidth, int newHeight) {
        width = Math.max(1, newWidth);
        height = Math.max(1, newHeight);
        show(content);
    }

    void show(Box newContent) {
        content = newContent;
        if (fitting) {
            fit();
        } else {
            moveTo(origin);
        }
    }

    void fit() {
        fitting = true;
        scale = fittingScale();
        centre(content.centre());
    }

    /** Keeps the view as it is while the diagram changes. */
    void hold() {
        fitting = false;
    }

    /** For a diagram that is yet to be drawn: the natural size, with its first points in the top left corner. */
    void start() {
        content = new Box(0, 0, width, height);
        fit();
    }

    private double fittingScale() {
        return Math.min(LARGEST_FIT, Math.min(width / content.width(), height / content.height()));
    }

    /** The point of the diagram at a point of the screen stays there, if it can. */
    void zoom(double factor, double x, double y) {
        Point fixed = toDiagram(x, y);
        fitting = false;
        scale = Math.max(Math.min(SMALLEST, fittingScale()), Math.min(LARGEST, scale * factor));
        moveTo(new Point(
                inSight(fixed.x() - x / scale, content.x(), content.right() - width / scale),
                inSight(fixed.y() - y / scale, content.y(), content.bottom() - height / scale)));
    }

    /** Along an axis on which the whole diagram has room, zooming from beside it must not push it out. */
    private static double inSight(double wished, double start, double lastStart) {
        return lastStart < start ? Math.max(lastStart, Math.min(start, wished)) : wished;
    }

    void zoom(double factor) {
        zoom(factor, width / 2, height / 2);
    }

    /** Moves the diagram by so many pixels. */
    void pan(double dx, double dy) {
        fitting = false;
        moveTo(origin.plus(-dx / scale, -dy / scale));
    }

    /** Brings an area to the middle if its centre is out of sight. */
    void reveal(Box area) {
        if (!fitting && !new Box(0, 0, width, height).grown(-20).contains(toScreen(area.centre()))) {
            centre(area.centre());
        }
    }

    private void centre(Point point) {
        origin = point.plus(-width / 2 / scale, -height / 2 / scale);
    }

    private void moveTo(Point wished) {
        origin = new Point(
                Math.max(content.x() + (KEPT - width) / scale, Math.min(content.right() - KEPT / scale, wished.x())),
                Math.max(content.y() + (KEPT - height) / scale, Math.min(content.bottom() - KEPT / scale, wished.y())));
    }
}
