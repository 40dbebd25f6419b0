package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;

/** Single points in some series. A line steps through the records of each series, on to its last point. */
record ScatterPanel(String title, String across, Axis.Kind kind, List<Dot> dots) implements Panel {
    record Dot(double x, double y, int series, boolean filled, boolean isRecord) {}

    @Override
    public List<Shape> draw(Box area) {
        Frame frame = new Frame(
                area,
                Axis.around(dots.stream().mapToDouble(Dot::x), kind),
                across,
                Axis.around(dots.stream().mapToDouble(Dot::y), Axis.Kind.LINEAR));
        frame.entitle(title, "");
        Map<Integer, List<Point>> lines = new TreeMap<>();
        for (Dot dot : dots) {
            Ink ink = Ink.series(dot.series);
            Point point = frame.at(dot.x, dot.y);
            frame.shapes.add(Shape.Ellipse.circle(
                    point, 2.5, (dot.filled ? Style.filled(ink) : Style.stroked(ink, 1)).withOpacity(0.7)));
            List<Point> line = lines.computeIfAbsent(dot.series, series -> new ArrayList<>());
            if (!line.isEmpty()) {
                line.add(new Point(point.x(), line.get(line.size() - 1).y()));
            }
            if (dot.isRecord) {
                line.add(point);
            }
        }
        lines.values().removeIf(line -> line.size() < 2);
        lines.forEach((series, line) -> frame.shapes.add(new Shape.Line(line, Style.stroked(Ink.series(series), 1.8))));
        return frame.shapes;
    }
}
