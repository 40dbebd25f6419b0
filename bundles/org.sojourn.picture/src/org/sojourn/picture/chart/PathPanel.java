package org.sojourn.picture.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.run.Findings;

/** The course of one value in time for each run, with its jumps. */
record PathPanel(String title, List<List<Point>> runs) implements Panel {
    /** One for each name in the tables "path" of the runs. */
    static List<Panel> of(List<Findings> runs, Set<String> chosen) {
        List<Map<String, List<Point>>> paths =
                runs.stream().map(PathPanel::read).toList();
        return Charts.narrow(paths.stream().flatMap(run -> run.keySet().stream()), chosen).stream()
                .<Panel>map(name -> new PathPanel(
                        name,
                        paths.stream()
                                .map(run -> run.getOrDefault(name, List.of()))
                                .toList()))
                .toList();
    }

    private static Map<String, List<Point>> read(Findings run) {
        Map<String, List<Point>> paths = new LinkedHashMap<>();
        run.report().tables().stream()
                .filter(table -> table.key().equals("path"))
                .forEach(table -> table.rows()
                        .forEach(row -> paths.computeIfAbsent(row.get(0).toString(), name -> new ArrayList<>())
                                .add(new Point(
                                        Distributions.number(table, row, "time"),
                                        Distributions.number(table, row, "value")))));
        return paths;
    }

    @Override
    public List<Shape> draw(Box area) {
        List<Point> all = runs.stream()
                .flatMap(List::stream)
                .filter(point -> Double.isFinite(point.y()))
                .toList();
        boolean whole = all.stream().allMatch(point -> point.y() == Math.rint(point.y()));
        Frame frame = new Frame(
                area,
                Axis.around(all.stream().mapToDouble(Point::x), Axis.Kind.LINEAR),
                "time",
                Axis.around(
                        DoubleStream.concat(DoubleStream.of(0), all.stream().mapToDouble(Point::y)),
                        whole ? Axis.Kind.WHOLE : Axis.Kind.LINEAR));
        frame.entitle(title, "");
        for (int run = 0; run < runs.size(); run++) {
            List<Point> line = runs.get(run).stream()
                    .filter(point -> Double.isFinite(point.y()))
                    .map(point -> frame.at(point.x(), point.y()))
                    .toList();
            if (line.size() > 1) {
                frame.shapes.add(new Shape.Line(line, Style.stroked(Ink.series(run), 1.5)));
            }
        }
        return frame.shapes;
    }
}
