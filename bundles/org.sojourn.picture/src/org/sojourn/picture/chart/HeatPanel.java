package org.sojourn.picture.chart;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.report.TextReport;

/** A distribution over time: the more probable a value is at a time, the stronger the colour there. */
record HeatPanel(String title, NavigableMap<Double, List<Mark>> times, int run, boolean doubtful) implements Panel {
    private static final int MOST_COLUMNS = 100;
    private static final int MOST_ROWS = 40;
    /** Fainter cells cannot be seen. */
    private static final double LEAST_OPACITY = 0.02;

    @Override
    public List<Shape> draw(Box area) {
        double[] values = times.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Mark::x)
                .distinct()
                .sorted()
                .toArray();
        Axis up = Distributions.axis(values);
        Frame frame = new Frame(
                area, Axis.around(DoubleStream.of(times.firstKey(), times.lastKey()), Axis.Kind.LINEAR), "time", up);
        frame.entitle(title, doubtful ? TextReport.NOT_RELIABLE : "");
        double gap = Distributions.gap(values);
        double step = gap * Math.ceil((up.high() - up.low()) / gap / MOST_ROWS);
        List<Double> all = List.copyOf(times.keySet());
        int stride = (all.size() + MOST_COLUMNS - 1) / MOST_COLUMNS;
        for (int column = 0; column < all.size(); column += stride) {
            double time = all.get(column);
            double left = Math.rint(frame.x((time + all.get(Math.max(0, column - stride))) / 2));
            double right = Math.rint(
                    frame.x(column + stride < all.size() ? (time + all.get(column + stride)) / 2 : times.lastKey()));
            Map<Long, Double> cells = new TreeMap<>();
            times.get(time)
                    .forEach(mark -> cells.merge((long) ((mark.x() - up.low()) / step), mark.value(), Double::sum));
            cells.forEach((row, probability) -> {
                double top = Math.rint(frame.y(up.low() + (row + 1) * step));
                double opacity = Math.sqrt(Math.min(1, probability));
                if (opacity >= LEAST_OPACITY) {
                    frame.shapes.add(new Shape.Rectangle(
                            new Box(left, top, right - left, Math.rint(frame.y(up.low() + row * step)) - top),
                            Style.filled(Ink.series(run)).withOpacity(opacity)));
                }
            });
        }
        return frame.shapes;
    }
}
