package org.sojourn.picture.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/** Finishes the edges of a sketch: parts those that would coincide, bends them round vertices, and rounds their corners. */
final class Router {
    private static final double BOW = 10;
    private static final double HOOK = 14;
    private static final double STEEP = 0.36;
    private static final double LOOP = 26;
    private static final double CORNER = 28;
    private static final int CORNER_STEPS = 6;
    private static final int DETOURS = 8;
    private static final double DETOUR_STEP = 18;

    private final Graph graph;
    private final Sketch sketch;
    private final Map<String, Vertex> vertices = new HashMap<>();
    private final Vicinity<String> plain = new Vicinity<>();

    Router(Graph graph, Sketch sketch) {
        this.graph = graph;
        this.sketch = sketch;
        graph.allVertices().forEach(vertex -> vertices.put(vertex.id(), vertex));
        vertices.keySet().stream()
                .filter(id -> !holdsOthers(id))
                .forEach(id -> plain.add(id, sketch.boxes().get(id)));
    }

    Map<String, List<Point>> routes() {
        Map<String, List<Point>> bends = new HashMap<>();
        graph.edges().forEach(edge -> bends.put(edge.id(), withoutHooks(edge)));
        graph.edges().stream()
                .filter(edge -> bends.get(edge.id()).isEmpty())
                .collect(Collectors.groupingBy(
                        edge -> Stream.of(edge.source(), edge.target()).sorted().toList()))
                .forEach((ends, parallel) -> bend(ends.get(0), ends.get(1), parallel, bends));
        Map<String, List<Point>> routes = new HashMap<>();
        graph.edges().forEach(edge -> routes.put(edge.id(), clipped(edge, bends.get(edge.id()))));
        Ends.spread(graph, sketch, routes);
        routes.replaceAll((id, route) -> rounded(route));
        return Map.copyOf(routes);
    }

    private void bend(String one, String other, List<Edge> parallel, Map<String, List<Point>> bends) {
        Box box = sketch.boxes().get(one);
        Point far = anchor(other, anchor(one, sketch.boxes().get(other).centre()));
        Segment straight = new Segment(anchor(one, far), far);
        boolean settled = sketch.bends().containsKey(parallel.get(0).id());
        double detour = settled ? 0 : detour(straight, one, other);
        for (int i = 0; i < parallel.size(); i++) {
            double offset = detour + BOW * (2 * i + 1 - parallel.size());
            double top = box.y() - LOOP * (i + 1);
            List<Point> way = new ArrayList<>(beside(straight, offset));
            if (!settled && holdsOthers(one)) {
                way.add(0, anchor(one, straight.beside(0, offset - detour)));
            }
            if (!settled && holdsOthers(other)) {
                way.add(anchor(other, straight.beside(straight.length(), offset - detour)));
            }
            if (!parallel.get(i).source().equals(one)) {
                Collections.reverse(way);
            }
            bends.put(
                    parallel.get(i).id(),
                    one.equals(other)
                            ? List.of(
                                    new Point(box.centre().x() - LOOP * 0.7, top),
                                    new Point(box.centre().x() + LOOP * 0.7, top))
                            : way);
        }
    }

    private boolean holdsOthers(String vertex) {
        return !vertices.get(vertex).children().isEmpty();
    }

    /** Where an edge from a point aims: at the centre of a plain vertex, and at the nearest side of one that holds others. */
    private Point anchor(String vertex, Point from) {
        Box box = sketch.boxes().get(vertex);
        if (!holdsOthers(vertex)) {
            return box.centre();
        }
        double x = Math.max(box.x() + HOOK, Math.min(box.right() - HOOK, from.x()));
        double y = Math.max(box.y() + HOOK, Math.min(box.bottom() - HOOK, from.y()));
        return Collections.min(
                List.of(
                        new Point(x, box.y()),
                        new Point(x, box.bottom()),
                        new Point(box.x(), y),
                        new Point(box.right(), y)),
                Comparator.comparingDouble(from::distanceTo));
    }

    /** The least sideways offset with which the edge hits the fewest other vertices. */
    private double detour(Segment straight, String one, String other) {
        Box reach = straight.bounds().grown(DETOURS * DETOUR_STEP);
        List<Box> obstacles = plain.near(reach).stream()
                .filter(id -> !id.equals(one) && !id.equals(other))
                .map(sketch.boxes()::get)
                .toList();
        double best = 0;
        long fewest = obstacles.stream()
                .filter(box -> straight.crosses(box.grown(-2)))
                .count();
        for (int i = 2; i < 2 * DETOURS + 2 && fewest > 0; i++) {
            double offset = DETOUR_STEP * (i / 2) * (i % 2 == 0 ? 1 : -1);
            List<Segment> way =
                    Segment.of(Stream.of(List.of(straight.from()), beside(straight, offset), List.of(straight.to()))
                            .flatMap(List::stream)
                            .toList());
            long hits = obstacles.stream()
                    .filter(box -> way.stream().anyMatch(segment -> segment.crosses(box.grown(6))))
                    .count();
            if (hits < fewest) {
                fewest = hits;
                best = offset;
            }
        }
        return best;
    }

    /** The bends of a way that keeps a distance from a straight one. */
    private static List<Point> beside(Segment straight, double offset) {
        double lead = 30 + Math.abs(offset);
        if (offset == 0) {
            return List.of();
        }
        return straight.length() < 3 * lead
                ? List.of(straight.beside(straight.length() / 2, offset))
                : List.of(straight.beside(lead, offset), straight.beside(straight.length() - lead, offset));
    }

    private List<Point> fromCentreToCentre(Edge edge, List<Point> bends) {
        List<Point> route = new ArrayList<>(bends);
        route.add(0, sketch.boxes().get(edge.source()).centre());
        route.add(sketch.boxes().get(edge.target()).centre());
        return route;
    }

    private List<Point> withoutHooks(Edge edge) {
        List<Point> route = fromCentreToCentre(edge, sketch.bends().getOrDefault(edge.id(), List.of()));
        for (String end : List.of(edge.source(), edge.target())) {
            Box box = sketch.boxes().get(end);
            if (route.size() > 2 && isNeedlessHook(vertices.get(end), box, route.get(1), route.get(2))) {
                route.remove(1);
            }
            Collections.reverse(route);
        }
        return route.subList(1, route.size() - 1);
    }

    private List<Point> clipped(Edge edge, List<Point> bends) {
        List<Point> route = fromCentreToCentre(edge, bends);
        for (String end : List.of(edge.source(), edge.target())) {
            route.set(0, vertices.get(end).figure().border(sketch.boxes().get(end), route.get(1)));
            if (route.size() > 2 && route.get(0).distanceTo(route.get(1)) < 2) {
                route.remove(1);
            }
            Collections.reverse(route);
        }
        return route;
    }

    /** ELK bends an edge where it leaves a layer, which just beside a vertex looks like a hook. */
    private boolean isNeedlessHook(Vertex vertex, Box box, Point bend, Point next) {
        double dx = Math.abs(next.x() - box.centre().x());
        double dy = Math.abs(next.y() - box.centre().y());
        double slope = graph.flow() == Graph.Flow.DOWN ? dy / dx : dx / dy;
        boolean steep = slope > (vertex.figure().turns() ? STEEP / 3 : STEEP);
        return vertex.children().isEmpty()
                && steep
                && box.grown(HOOK).contains(bend)
                && !box.grown(LOOP).contains(next);
    }

    /** Each corner becomes a quadratic Bézier curve, given by a few of its points. */
    private static List<Point> rounded(List<Point> route) {
        List<Point> smooth = new ArrayList<>(List.of(route.get(0)));
        for (int i = 1; i + 1 < route.size(); i++) {
            Point corner = route.get(i);
            if (new Segment(route.get(i - 1), route.get(i + 1)).distanceTo(corner) < 0.5) {
                smooth.add(corner);
                continue;
            }
            Point in = corner.towards(route.get(i - 1), Math.min(CORNER, corner.distanceTo(route.get(i - 1)) / 2));
            Point out = corner.towards(route.get(i + 1), Math.min(CORNER, corner.distanceTo(route.get(i + 1)) / 2));
            for (int step = 0; step <= CORNER_STEPS; step++) {
                double t = (double) step / CORNER_STEPS;
                smooth.add(between(between(in, corner, t), between(corner, out, t), t));
            }
        }
        smooth.add(route.get(route.size() - 1));
        return List.copyOf(smooth);
    }

    private static Point between(Point from, Point to, double share) {
        return from.towards(to, share * from.distanceTo(to));
    }
}
