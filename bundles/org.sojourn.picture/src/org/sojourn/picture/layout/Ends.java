package org.sojourn.picture.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figures;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/** Parts the ends of edges on a vertex. Aimed at its centre from nearby directions, their heads would hide each other. */
final class Ends {
    /** The distance to keep along a round outline. */
    private static final double APART = 10;

    private static final int ROUNDS = 8;

    /** One end of a route, with the point that it comes from. */
    private record End(List<Point> route, int index, Point from) {
        void moveTo(Point point) {
            route.set(index, point);
        }
    }

    private Ends() {}

    /** Changes the routes in place. */
    static void spread(Graph graph, Sketch sketch, Map<String, List<Point>> routes) {
        Map<String, List<End>> ends = new HashMap<>();
        for (Edge edge : graph.edges()) {
            List<Point> route = routes.get(edge.id());
            int last = route.size() - 1;
            ends.computeIfAbsent(edge.source(), id -> new ArrayList<>()).add(new End(route, 0, route.get(1)));
            ends.computeIfAbsent(edge.target(), id -> new ArrayList<>()).add(new End(route, last, route.get(last - 1)));
        }
        for (Vertex vertex : graph.allVertices()) {
            List<End> own = ends.getOrDefault(vertex.id(), List.of());
            Box box = sketch.boxes().get(vertex.id());
            if (vertex.figure().turns()) {
                alongSide(box, own, 1);
                alongSide(box, own, -1);
            } else if (vertex.figure() instanceof Figures.Round && box.width() > 2 * APART && own.size() > 1) {
                aroundCircle(box, own);
            }
        }
    }

    /** @param side 1 for the lower or right one of a bar's long sides, and -1 for the other */
    private static void alongSide(Box bar, List<End> ends, int side) {
        boolean level = bar.width() > bar.height();
        Point centre = bar.centre();
        double depth = Math.min(bar.width(), bar.height()) / 2;
        ToDoubleFunction<End> along = end -> level ? end.from.x() - centre.x() : end.from.y() - centre.y();
        ToDoubleFunction<End> across = end -> side * (level ? end.from.y() - centre.y() : end.from.x() - centre.x());
        List<End> facing = ends.stream()
                .filter(end -> across.applyAsDouble(end) > depth + 1)
                .sorted(Comparator.comparingDouble(end -> along.applyAsDouble(end) / across.applyAsDouble(end)))
                .toList();
        for (int i = 0; i < facing.size() && facing.size() > 1; i++) {
            double offset = ((i + 0.5) / facing.size() - 0.5) * Math.max(bar.width(), bar.height());
            facing.get(i).moveTo(level ? centre.plus(offset, side * depth) : centre.plus(side * depth, offset));
        }
    }

    /** Neighbours that are too close push each other away, for a few rounds. */
    private static void aroundCircle(Box box, List<End> ends) {
        Point centre = box.centre();
        double radius = box.width() / 2;
        ToDoubleFunction<End> direction = end -> Math.atan2(end.from.y() - centre.y(), end.from.x() - centre.x());
        ends.sort(Comparator.comparingDouble(direction));
        double[] angles = ends.stream().mapToDouble(direction).toArray();
        double least = Math.min(APART / radius, Math.PI / angles.length);
        for (int step = 0; step < ROUNDS * angles.length; step++) {
            int one = step % angles.length;
            int next = (one + 1) % angles.length;
            double push = Math.max(0, least - (angles[next] - angles[one] + (next == 0 ? 2 * Math.PI : 0))) / 2;
            angles[one] -= push;
            angles[next] += push;
        }
        for (int i = 0; i < angles.length; i++) {
            ends.get(i).moveTo(centre.plus(radius * Math.cos(angles[i]), radius * Math.sin(angles[i])));
        }
    }
}
