package org.sojourn.picture.chart;

import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;

/**
 * A value with its interval, at a place along an axis.
 *
 * @param x NaN for a value that holds in the long run
 */
record Mark(double x, double value, double low, double high, boolean accurate) {
    static Mark of(double x, Estimate estimate) {
        return new Mark(x, estimate.value(), estimate.low(), estimate.high(), estimate.accurate());
    }

    boolean hasInterval() {
        return low <= high;
    }

    DoubleStream extent() {
        return DoubleStream.of(value, low, high);
    }

    /** A line over the interval with a stroke across each end; nothing if it is too short to see. */
    static List<Shape> whisker(Point from, Point to, double halfWidth) {
        if (from.distanceTo(to) < 1) {
            return List.of();
        }
        Style style = Style.stroked(Ink.FOREGROUND, 1);
        double dx = from.x() == to.x() ? halfWidth : 0;
        double dy = halfWidth - dx;
        return List.of(
                new Shape.Line(from, to, style),
                new Shape.Line(from.plus(-dx, -dy), from.plus(dx, dy), style),
                new Shape.Line(to.plus(-dx, -dy), to.plus(dx, dy), style));
    }
}
