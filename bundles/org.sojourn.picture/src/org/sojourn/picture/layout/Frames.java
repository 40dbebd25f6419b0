package org.sojourn.picture.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/**
 * Lays out a graph that has been arranged by hand, so that nothing moves that the user has not moved. A vertex that holds
 * others grows around them, and the few vertices without a position go beside their neighbours.
 */
final class Frames {
    private static final double PADDING = 16;
    /** For a loop above a vertex. */
    private static final double LOOP_ROOM = 40;

    private static final double DISTANCE = 32;
    /** In eighths of a turn from the direction that is wished for. */
    private static final int[] TURNS = {0, 1, -1, 2, -2, 3, -3, 4};

    private final Graph graph;
    private final Map<String, Point> outermost;
    private final Supplier<Sketch> layers;
    private final Map<String, List<Edge>> edgesAt = new HashMap<>();
    private final Sketch sketch = new Sketch();
    private Optional<Sketch> automatic = Optional.empty();

    /**
     * @param outermost the positions of the outermost vertices
     * @param layers gives the inside of a vertex within which nothing has a position
     */
    Frames(Graph graph, Map<String, Point> outermost, Supplier<Sketch> layers) {
        this.graph = graph;
        this.outermost = outermost;
        this.layers = layers;
        graph.allVertices().forEach(vertex -> edgesAt.put(vertex.id(), new ArrayList<>()));
        for (Edge edge : graph.edges()) {
            Stream.of(edge.source(), edge.target())
                    .distinct()
                    .forEach(end -> edgesAt.get(end).add(edge));
        }
    }

    static boolean holdsPositions(Vertex vertex) {
        return vertex.withDescendants()
                .skip(1)
                .anyMatch(inner -> position(inner).isPresent());
    }

    private static Optional<Point> position(Vertex vertex) {
        return vertex.position().filter(Positions::isInReach);
    }

    Sketch sketch() {
        place(graph.vertices(), vertex -> Optional.ofNullable(outermost.get(vertex.id())));
        for (Vertex vertex : graph.allVertices()) {
            if (vertex.figure().turns()) {
                Point centre = box(vertex).centre();
                sketch.boxes().put(vertex.id(), Positions.facing(vertex.figure(), centre, centres(neighbours(vertex))));
            }
        }
        return sketch;
    }

    private void place(List<Vertex> level, Function<Vertex, Optional<Point>> given) {
        List<Vertex> settled = new ArrayList<>();
        List<Vertex> open = new ArrayList<>();
        for (Vertex vertex : level) {
            fill(vertex);
            given.apply(vertex).ifPresent(at -> moveTo(vertex, at));
            (given.apply(vertex).isPresent() || holdsPositions(vertex) ? settled : open).add(vertex);
        }
        Set<String> known = new HashSet<>();
        settled.forEach(vertex -> vertex.withDescendants().forEach(inner -> known.add(inner.id())));
        List<Box> occupied = settled.stream().map(this::box).collect(Collectors.toList());
        while (!open.isEmpty()) {
            Vertex next = open.stream()
                    .filter(vertex -> neighbours(vertex).stream().anyMatch(known::contains))
                    .findFirst()
                    .orElse(open.get(0));
            moveTo(next, spot(next, known, occupied).centre());
            open.remove(next);
            occupied.add(box(next));
            next.withDescendants().forEach(inner -> known.add(inner.id()));
        }
    }

    /** Gives a vertex its size, and those in it their places. */
    private void fill(Vertex vertex) {
        Figure figure = vertex.figure();
        if (vertex.children().isEmpty()) {
            sketch.boxes().put(vertex.id(), new Box(0, 0, figure.width(), figure.height()));
        } else if (holdsPositions(vertex)) {
            place(vertex.children(), Frames::position);
            Box inside = vertex.children().stream()
                    .map(this::room)
                    .reduce(Box::union)
                    .orElseThrow();
            double width = Math.max(inside.width(), figure.width());
            sketch.boxes()
                    .put(
                            vertex.id(),
                            new Box(
                                    inside.centre().x() - width / 2,
                                    inside.y() - figure.height(),
                                    width,
                                    inside.height() + figure.height()));
        } else {
            automatic = automatic.or(() -> Optional.of(layers.get()));
            vertex.withDescendants()
                    .forEach(inner -> sketch.boxes()
                            .put(inner.id(), automatic.get().boxes().get(inner.id())));
            within(vertex).stream()
                    .filter(automatic.get().bends()::containsKey)
                    .forEach(edge ->
                            sketch.bends().put(edge, automatic.get().bends().get(edge)));
        }
    }

    private Box room(Vertex vertex) {
        Box own = box(vertex);
        // A bar may yet be turned, and the captions may go to either side.
        Box room = Box.centredAt(
                        own.centre(),
                        own.width()
                                + 2
                                        * Caption.width(vertex.captions().stream()
                                                .limit(1)
                                                .toList()),
                        vertex.figure().turns() ? own.width() : own.height())
                .grown(vertex.children().isEmpty() ? PADDING : PADDING / 2);
        boolean loops =
                edgesAt.get(vertex.id()).stream().anyMatch(edge -> edge.source().equals(edge.target()));
        return loops ? new Box(room.x(), room.y() - LOOP_ROOM, room.width(), room.height() + LOOP_ROOM) : room;
    }

    /** The ids of the edges that have both their ends inside a vertex. */
    private Set<String> within(Vertex vertex) {
        Set<String> inner = vertex.withDescendants().skip(1).map(Vertex::id).collect(Collectors.toSet());
        return inner.stream()
                .flatMap(id -> edgesAt.get(id).stream())
                .filter(edge -> inner.contains(edge.source()) && inner.contains(edge.target()))
                .map(Edge::id)
                .collect(Collectors.toSet());
    }

    private void moveTo(Vertex vertex, Point centre) {
        double dx = centre.x() - box(vertex).centre().x();
        double dy = centre.y() - box(vertex).centre().y();
        vertex.withDescendants()
                .forEach(inner -> sketch.boxes()
                        .compute(
                                inner.id(),
                                (id, box) -> new Box(box.x() + dx, box.y() + dy, box.width(), box.height())));
        within(vertex)
                .forEach(edge -> sketch.bends()
                        .computeIfPresent(
                                edge,
                                (id, bends) -> bends.stream()
                                        .map(bend -> bend.plus(dx, dy))
                                        .toList()));
    }

    private Box spot(Vertex vertex, Set<String> known, List<Box> occupied) {
        List<String> near = neighbours(vertex).stream().filter(known::contains).toList();
        Box size = box(vertex);
        if (near.size() == 1) {
            return beside(vertex, near.get(0), known, occupied);
        }
        Box all = occupied.stream().reduce(Box::union).orElse(size);
        Point wish = near.isEmpty()
                ? new Point(all.right() + DISTANCE + size.width() / 2, all.y() + size.height() / 2)
                : Box.around(centres(near)).centre();
        return Positions.freePlace(Box.centredAt(wish, size.width(), size.height()), occupied);
    }

    /** Before its neighbour if it leads there, and else after it; but out of the way of that neighbour's other edges. */
    private Box beside(Vertex vertex, String neighbour, Set<String> known, List<Box> occupied) {
        Box anchor = sketch.boxes().get(neighbour);
        Box size = box(vertex);
        List<Segment> ways = edgesAt.get(neighbour).stream()
                .map(edge -> edge.source().equals(neighbour) ? edge.target() : edge.source())
                .filter(known::contains)
                .map(other -> new Segment(
                        anchor.centre(),
                        other.equals(neighbour)
                                ? new Point(anchor.centre().x(), anchor.y() - LOOP_ROOM)
                                : sketch.boxes().get(other).centre()))
                .toList();
        boolean leads =
                edgesAt.get(vertex.id()).stream().anyMatch(edge -> edge.target().equals(neighbour));
        double forwards = graph.flow() == Graph.Flow.DOWN ? Math.PI / 2 : 0;
        List<Box> around = IntStream.of(TURNS)
                .mapToDouble(turn -> forwards + (leads ? Math.PI : 0) - turn * Math.PI / 4)
                .mapToObj(angle -> Box.centredAt(
                        anchor.centre()
                                .plus(
                                        Math.cos(angle) * ((anchor.width() + size.width()) / 2 + DISTANCE),
                                        Math.sin(angle) * ((anchor.height() + size.height()) / 2 + DISTANCE)),
                        size.width(),
                        size.height()))
                .toList();
        return around.stream()
                .filter(box -> occupied.stream().noneMatch(box.grown(PADDING / 2)::intersects)
                        && ways.stream().noneMatch(way -> way.crosses(box.grown(PADDING / 2))))
                .findFirst()
                .orElseGet(() -> Positions.freePlace(around.get(0), occupied));
    }

    private List<String> neighbours(Vertex vertex) {
        return edgesAt.get(vertex.id()).stream()
                .flatMap(edge -> Stream.of(edge.source(), edge.target()))
                .filter(id -> !id.equals(vertex.id()))
                .distinct()
                .toList();
    }

    private List<Point> centres(List<String> ids) {
        return ids.stream().map(id -> sketch.boxes().get(id).centre()).toList();
    }

    private Box box(Vertex vertex) {
        return sketch.boxes().get(vertex.id());
    }
}
