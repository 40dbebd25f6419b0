package org.sojourn.picture.chart;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.report.TextReport;

/**
 * One measure as a curve for each run, in a band of its intervals. A value of the long run is a dashed level.
 *
 * @param upwards the scale of the values
 * @param runs each by rising x
 */
record CurvePanel(String title, String across, Axis.Kind kind, Axis.Kind upwards, List<List<Mark>> runs, boolean warns)
        implements Panel {
    /** Where there are more points than this, only the line is drawn. */
    private static final int MOST_DOTS = 15;

    CurvePanel(String title, String across, Axis.Kind kind, List<List<Mark>> runs, boolean warns) {
        this(title, across, kind, Axis.Kind.LINEAR, runs, warns);
    }

    @Override
    public List<Shape> draw(Box area) {
        List<Mark> all = runs.stream().flatMap(List::stream).toList();
        Frame frame = new Frame(
                area,
                Axis.around(all.stream().mapToDouble(Mark::x), kind),
                across,
                Axis.around(all.stream().flatMapToDouble(Mark::extent), upwards));
        boolean unknown = all.stream().noneMatch(mark -> Double.isFinite(mark.value()));
        boolean doubtful = warns && all.stream().anyMatch(mark -> !mark.accurate() && !Double.isNaN(mark.value()));
        boolean gaps = warns && !all.stream().allMatch(Mark::accurate);
        frame.entitle(
                title, unknown ? "no finite value" : doubtful ? TextReport.NOT_RELIABLE : gaps ? "partly unknown" : "");
        for (int run = 0; run < runs.size(); run++) {
            List<Mark> stretch = new ArrayList<>();
            for (Mark mark : runs.get(run)) {
                if (!Double.isFinite(mark.value())) {
                    curve(frame, stretch, run);
                    stretch.clear();
                } else if (Double.isNaN(mark.x())) {
                    frame.shapes.add(new Shape.Line(
                            frame.at(Double.NEGATIVE_INFINITY, mark.value()),
                            frame.at(Double.POSITIVE_INFINITY, mark.value()),
                            Style.stroked(Ink.series(run), 1.5).withDashes()));
                } else {
                    stretch.add(mark);
                }
            }
            curve(frame, stretch, run);
        }
        return frame.shapes;
    }

    private void curve(Frame frame, List<Mark> stretch, int run) {
        List<Mark> marks = thinned(frame, stretch);
        Ink ink = Ink.series(run);
        Deque<Point> band = new ArrayDeque<>();
        for (Mark mark : marks) {
            band.addLast(frame.at(mark.x(), mark.hasInterval() ? mark.high() : mark.value()));
            band.addFirst(frame.at(mark.x(), mark.hasInterval() ? mark.low() : mark.value()));
        }
        if (marks.size() > 1) {
            frame.shapes.add(
                    new Shape.Polygon(List.copyOf(band), Style.filled(ink).withOpacity(0.22)));
            frame.shapes.add(new Shape.Line(
                    marks.stream().map(mark -> frame.at(mark.x(), mark.value())).toList(), Style.stroked(ink, 1.8)));
        } else if (marks.size() == 1) {
            frame.shapes.addAll(Mark.whisker(band.getFirst(), band.getLast(), 4));
        }
        for (Mark mark : marks) {
            Point point = frame.at(mark.x(), mark.value());
            if (warns && !mark.accurate()) {
                frame.shapes.add(Shape.Ellipse.circle(
                        point, 2.5, Style.stroked(Ink.WARNING, 1.2).withFill(Ink.BACKGROUND)));
            } else if (marks.size() <= MOST_DOTS) {
                frame.shapes.add(Shape.Ellipse.circle(point, 2.5, Style.filled(ink)));
            }
        }
    }

    /** Keeps the lowest and the highest mark of each column of pixels, so that no peak is lost. */
    private static List<Mark> thinned(Frame frame, List<Mark> marks) {
        Comparator<Mark> byValue = Comparator.comparingDouble(Mark::value);
        return marks.stream().collect(Collectors.groupingBy(mark -> (int) frame.x(mark.x()))).values().stream()
                .flatMap(column -> Stream.of(Collections.min(column, byValue), Collections.max(column, byValue))
                        .distinct())
                .sorted(Comparator.comparingDouble(Mark::x))
                .toList();
    }
}
