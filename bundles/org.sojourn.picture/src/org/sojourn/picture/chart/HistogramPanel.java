package org.sojourn.picture.chart;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.report.TextReport;

/** The probability of each value, with the runs' bars side by side. */
record HistogramPanel(String title, String quantity, List<List<Mark>> runs, boolean doubtful) implements Panel {
    private static final double WIDEST_SLOT = 48;

    @Override
    public List<Shape> draw(Box area) {
        double[] values = runs.stream()
                .flatMap(List::stream)
                .mapToDouble(Mark::x)
                .distinct()
                .sorted()
                .toArray();
        Axis across = Distributions.axis(values);
        Frame frame = new Frame(
                area,
                across,
                quantity,
                Axis.around(
                        DoubleStream.concat(
                                DoubleStream.of(0),
                                runs.stream()
                                        .flatMap(List::stream)
                                        .flatMapToDouble(Mark::extent)
                                        .map(p -> Math.max(0, Math.min(1, p)))),
                        Axis.Kind.LINEAR));
        frame.entitle(title, doubtful ? TextReport.NOT_RELIABLE : "");
        double slot = 0.8
                * Math.min(
                        WIDEST_SLOT, frame.plot.width() * Distributions.gap(values) / (across.high() - across.low()));
        double width = Math.max(1, slot / runs.size());
        for (int run = 0; run < runs.size(); run++) {
            // Of the bars that share a column of pixels, the tallest hides the others.
            Map<Long, Mark> visible = new TreeMap<>();
            runs.get(run)
                    .forEach(mark -> visible.merge(
                            Math.round(frame.x(mark.x())), mark, (a, b) -> a.value() >= b.value() ? a : b));
            for (Mark mark : visible.values()) {
                double middle = frame.x(mark.x()) + (run - (runs.size() - 1) / 2.0) * width;
                double top = frame.y(mark.value());
                frame.shapes.add(new Shape.Rectangle(
                        new Box(middle - width / 2, top, width, frame.plot.bottom() - top),
                        Style.filled(Ink.series(run)).withOpacity(0.8)));
                if (mark.hasInterval() && width >= 3) {
                    frame.shapes.addAll(Mark.whisker(
                            new Point(middle, frame.y(mark.low())),
                            new Point(middle, frame.y(mark.high())),
                            Math.min(3, width / 3)));
                }
            }
        }
        return frame.shapes;
    }
}
