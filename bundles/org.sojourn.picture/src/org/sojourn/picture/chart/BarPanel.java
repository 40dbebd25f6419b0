package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.model.support.Wording;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Shape.Anchor;
import org.sojourn.picture.Style;
import org.sojourn.report.TextReport;

/**
 * Measures of like size as bars on one axis, a bar for each run.
 *
 * @param longestName of all panels of the chart, so that they line up
 */
record BarPanel(List<Row> rows, double longestName, boolean warns) implements Panel {
    private static final double BAR = 14;
    private static final double GAP = 7;
    private static final double FOOT = 20;

    record Row(String name, List<Optional<Estimate>> runs) {
        Stream<Estimate> estimates() {
            return runs.stream().flatMap(Optional::stream);
        }

        /** 0 if it has no finite value. */
        double size() {
            return estimates()
                    .mapToDouble(estimate -> Math.abs(estimate.value()))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
        }
    }

    @Override
    public double leastHeight() {
        return rows.stream().mapToDouble(row -> row.runs().size() * BAR + GAP).sum() + FOOT;
    }

    @Override
    public boolean isStrip() {
        return true;
    }

    @Override
    public List<Shape> draw(Box area) {
        List<Estimate> all = rows.stream().flatMap(Row::estimates).toList();
        double left = Math.min(longestName, area.width() / 3) + 10;
        double right = 12
                + all.stream()
                        .mapToDouble(each -> Shape.Text.width(label(each), TEXT))
                        .reduce(56, Math::max);
        Box plot = new Box(area.x() + left, area.y(), Math.max(20, area.width() - left - right), area.height() - FOOT);
        int ticks = (int) Math.min(8, plot.width() / 75);
        Axis axis = Axis.around(
                        DoubleStream.concat(
                                DoubleStream.of(0),
                                all.stream()
                                        .flatMapToDouble(
                                                each -> Mark.of(0, each).extent())),
                        Axis.Kind.LINEAR)
                .rounded(ticks);
        DoubleUnaryOperator x = value -> plot.x() + plot.width() * axis.share(value);
        List<Shape> shapes = new ArrayList<>();
        for (double tick : axis.ticks(ticks)) {
            Point foot = new Point(x.applyAsDouble(tick), plot.bottom());
            shapes.add(new Shape.Line(
                    foot.plus(0, -plot.height()), foot, Style.stroked(tick == 0 ? Ink.GREY : Ink.GRID, 1)));
            shapes.add(new Shape.Text(foot.plus(0, 8), axis.label(tick), TEXT, Anchor.MIDDLE, Ink.MUTED));
        }
        double pitch = plot.height() / rows.size();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            double middle = plot.y() + (index + 0.5) * pitch;
            shapes.add(new Shape.Text(
                    new Point(plot.x() - 8, middle),
                    Panel.fit(row.name(), TITLE, left - 9),
                    TITLE,
                    Anchor.END,
                    Ink.FOREGROUND));
            for (int run = 0; run < row.runs().size(); run++) {
                double y = middle + (run - (row.runs().size() - 1) / 2.0) * BAR;
                Ink ink = Ink.series(run);
                row.runs().get(run).ifPresent(estimate -> shapes.addAll(bar(estimate, x, y, ink)));
            }
        }
        return shapes;
    }

    private List<Shape> bar(Estimate estimate, DoubleUnaryOperator x, double y, Ink ink) {
        List<Shape> shapes = new ArrayList<>();
        Mark mark = Mark.of(0, estimate);
        boolean doubtful = warns && !mark.accurate();
        double end = x.applyAsDouble(0);
        if (Double.isFinite(mark.value())) {
            double tip = x.applyAsDouble(mark.value());
            shapes.add(new Shape.Rectangle(
                    new Box(Math.min(end, tip), y - BAR / 2 + 1, Math.abs(tip - end), BAR - 2),
                    doubtful
                            ? Style.stroked(ink, 1).withDashes()
                            : Style.filled(ink).withOpacity(0.8)));
            end = Math.max(end, tip);
            if (mark.hasInterval()) {
                Point high = new Point(x.applyAsDouble(mark.high()), y);
                shapes.addAll(Mark.whisker(new Point(x.applyAsDouble(mark.low()), y), high, 3));
                end = Math.max(end, high.x());
            }
        }
        shapes.add(new Shape.Text(
                new Point(end + 6, y), label(estimate), TEXT, Anchor.START, doubtful ? Ink.WARNING : Ink.FOREGROUND));
        return shapes;
    }

    private String label(Estimate estimate) {
        return Double.isNaN(estimate.value())
                ? "unknown"
                : Wording.number(estimate.value(), 4)
                        + (warns && !estimate.accurate() ? " " + TextReport.NOT_RELIABLE : "");
    }
}
