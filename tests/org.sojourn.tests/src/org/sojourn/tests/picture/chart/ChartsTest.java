package org.sojourn.tests.picture.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.engine.analysis.Table;
import org.sojourn.model.support.Models;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.chart.Chart;
import org.sojourn.picture.chart.Charts;
import org.sojourn.picture.chart.Plotted;
import org.sojourn.run.Convergence;
import org.sojourn.run.Findings;

class ChartsTest {
    private static Estimate estimate(String name, double time, double value, double halfWidth, boolean accurate) {
        return new Estimate(
                name,
                Double.isNaN(time) ? OptionalDouble.empty() : OptionalDouble.of(time),
                value,
                new Estimate.ConfidenceInterval(value - halfWidth, value + halfWidth),
                accurate);
    }

    private static Estimate longRun(String name, double value) {
        return estimate(name, Double.NaN, value, 0, true);
    }

    private static Plotted run(long size, List<Estimate> estimates, Table... tables) {
        Report report = new Report("a method", Map.of(), estimates, List.of(tables), List.of());
        return new Plotted(
                new Findings("m.sdes", "M", "simulate", Map.of("N", size), Map.of(), report), Convergence.NONE);
    }

    private static Picture draw(Plotted... runs) {
        return Charts.of(List.of(runs), Set.of(), true).get(0).draw(600, 300);
    }

    private static List<String> texts(Picture picture) {
        return Models.ofKind(picture.shapes(), Shape.Text.class).stream()
                .map(Shape.Text::text)
                .toList();
    }

    private static List<Box> bars(Picture picture) {
        return Models.ofKind(picture.shapes(), Shape.Rectangle.class).stream()
                .map(Shape::bounds)
                .toList();
    }

    private static List<Point> curve(Picture picture) {
        return Models.ofKind(picture.shapes(), Shape.Line.class).stream()
                .filter(line -> line.style().stroke() == Ink.series(0))
                .flatMap(line -> line.points().stream())
                .toList();
    }

    @Test
    void barsAreInProportionAndATinyOneGetsItsOwnAxis() {
        List<Box> bars = bars(draw(run(1, List.of(longRun("a", 1), longRun("b", 4), longRun("tiny", 4e-9)))));
        assertEquals(4, bars.get(1).width() / bars.get(0).width(), 1e-9);
        assertTrue(bars.get(2).width() > 200);
    }

    @Test
    void aCurveLiesInTheMiddleOfItsBand() {
        Picture picture = draw(run(
                1, List.of(estimate("a", 0, 2, 1, true), estimate("a", 1, 3, 1, true), estimate("a", 3, 5, 1, true))));
        List<Point> curve = curve(picture);
        Box band = Models.ofKind(picture.shapes(), Shape.Polygon.class).get(0).bounds();
        double unit = curve.get(0).y() - curve.get(1).y();
        assertEquals(
                3,
                (curve.get(2).x() - curve.get(0).x())
                        / (curve.get(1).x() - curve.get(0).x()),
                1e-9);
        assertEquals(curve.get(0).y() + unit, band.bottom(), 1e-9);
        assertEquals(curve.get(2).y() - unit, band.y(), 1e-9);
    }

    @Test
    void aLongCurveIsThinnedButKeepsItsPeak() {
        List<Point> curve = curve(draw(run(
                1,
                IntStream.range(0, 50_000)
                        .mapToObj(t -> estimate("a", t, t == 12_345 ? 9 : 1, 0, true))
                        .toList())));
        assertTrue(curve.size() <= 1200);
        assertEquals(2, curve.stream().map(Point::y).distinct().count());
    }

    @Test
    void whatIsNotAccurateIsMarkedOnceTheRunHasEnded() {
        Plotted doubtful = run(
                1, List.of(estimate("a", Double.NaN, 2, 1, false), estimate("b", Double.NaN, Double.NaN, 0, false)));
        assertTrue(texts(draw(doubtful)).containsAll(List.of("2 NOT RELIABLE", "unknown")));
        assertTrue(texts(Charts.of(List.of(doubtful), Set.of(), false).get(0).draw(600, 300))
                .contains("2"));
        assertTrue(texts(draw(run(1, List.of(estimate("a", 0, 2, 1, true), estimate("a", 1, 2, 1, false)))))
                .contains("NOT RELIABLE"));
    }

    @Test
    void theLegendNamesWhatSetsRunsApart() {
        assertTrue(texts(draw(run(1, List.of(longRun("a", 1))), run(2, List.of(longRun("b", 2)))))
                .containsAll(List.of("A: N = 1", "B: N = 2", "a", "b")));
    }

    @Test
    void aDistributionIsDrawnAtItsLastTimeAndOverTime() {
        Table table = new Table(
                "distribution",
                "Distribution",
                List.of("name", "time", "value", "probability"),
                List.of(List.of("#Q", 0.0, 0L, 1.0), List.of("#Q", 2.0, 0L, 0.25), List.of("#Q", 2.0, 1L, 0.75)));
        List<Chart> charts = Charts.of(List.of(run(1, List.of(), table)), Set.of(), true);
        assertEquals(
                List.of("Distributions", "Distributions over time"),
                charts.stream().map(Chart::title).toList());
        Picture histogram = charts.get(0).draw(600, 300);
        assertTrue(texts(histogram).contains("#Q at time 2"));
        assertEquals(3, bars(histogram).get(1).height() / bars(histogram).get(0).height(), 1e-9);
        assertEquals(3, bars(charts.get(1).draw(600, 300)).size());
    }

    @Test
    void aBinOfTimeLiesBelowItsUpperEnd() {
        Table table = new Table(
                "distribution",
                "Distribution",
                List.of("name", "value", "probability", "error"),
                List.of(
                        List.of("passage{x}", 0.0, 0.0, 0.0),
                        List.of("passage{x}", 10.0, 0.5, 0.0),
                        List.of("passage{x}", 20.0, 0.5, 0.0)));
        Picture picture = draw(run(1, List.of(), table));
        Shape.Text ten = Models.ofKind(picture.shapes(), Shape.Text.class).stream()
                .filter(text -> text.text().equals("10"))
                .findFirst()
                .orElseThrow();
        assertEquals(2, bars(picture).size());
        assertEquals(
                ten.at().x(),
                bars(picture).get(0).union(bars(picture).get(1)).centre().x(),
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -3, 1e-320, 1e-200, 1.7e308, -1.7e308, Double.NaN, Double.POSITIVE_INFINITY})
    void anyValueStaysInsideThePicture(double value) {
        for (Picture picture : List.of(
                draw(run(1, List.of(longRun("a".repeat(500), value)))),
                draw(run(
                        1,
                        List.of(
                                estimate("a", 0, value, 0, true),
                                estimate("a", 1, value, Double.POSITIVE_INFINITY, false)))))) {
            for (Shape shape : picture.shapes()) {
                Box box = shape.bounds();
                assertEquals(
                        picture.bounds().grown(5).width(),
                        picture.bounds().grown(5).union(box).width(),
                        1e-9,
                        shape.toString());
                assertTrue(box.y() >= 0 && box.bottom() <= picture.bounds().bottom(), shape.toString());
            }
        }
    }

    @Test
    void convergenceKeepsFewSamplesAndAlwaysTheLast() {
        Convergence history = Convergence.NONE;
        for (long events = 1; events <= 20_000; events++) {
            history = history.with(
                    new Report("", Map.of("events", events), List.of(longRun("a", events)), List.of(), List.of()));
        }
        List<Convergence.Sample> samples = history.samples();
        assertTrue(samples.size() > 50 && samples.size() < 300, "samples: " + samples.size());
        assertEquals(20_000, samples.get(samples.size() - 1).estimates().get(0).value());
    }
}
