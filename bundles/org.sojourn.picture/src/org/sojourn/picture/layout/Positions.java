package org.sojourn.picture.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/** Puts the outermost vertices where the model says, and those of which it says nothing near their neighbours. */
final class Positions {
    /** A position farther out than this would shrink everything else to a dot. */
    private static final double FARTHEST = 1e6;
    /** Other tools' units vary. Where most vertices are closer than this to the next, all positions are spread. */
    private static final double CRAMPED = 40;

    private static final double ROOMY = 80;
    private static final double CLEARANCE = 22;
    private static final int SAMPLE = 200;

    private final Graph graph;
    private final Map<String, Point> given = new LinkedHashMap<>();
    /** By the id of any vertex, the outermost one that holds it. */
    private final Map<String, Vertex> outermost = new HashMap<>();

    private final Map<String, List<String>> neighbours = new HashMap<>();

    Positions(Graph graph) {
        this.graph = graph;
        Set<Point> taken = new HashSet<>();
        for (Vertex vertex : graph.vertices()) {
            vertex.position().filter(at -> isInReach(at) && taken.add(at)).ifPresent(at -> given.put(vertex.id(), at));
            vertex.withDescendants().forEach(inner -> outermost.put(inner.id(), vertex));
            neighbours.put(vertex.id(), new ArrayList<>());
        }
        for (Edge edge : graph.edges()) {
            String source = outermost.get(edge.source()).id();
            String target = outermost.get(edge.target()).id();
            neighbours.get(source).add(target);
            neighbours.get(target).add(source);
        }
        spread();
    }

    private void spread() {
        if (given.size() < 3) {
            return;
        }
        List<Point> all = List.copyOf(given.values());
        // A sample gives the median well enough. A stride would fall in step with the pattern of a generated net.
        double[] nearest = (all.size() <= SAMPLE
                        ? all.stream()
                        : new Random(0).ints(SAMPLE, 0, all.size()).mapToObj(all::get))
                .mapToDouble(at -> all.stream()
                        .mapToDouble(at::distanceTo)
                        .filter(distance -> distance > 0)
                        .min()
                        .orElse(ROOMY))
                .sorted()
                .toArray();
        double usual = Math.max(0.1, nearest[nearest.length / 2]);
        if (usual < CRAMPED) {
            given.replaceAll((id, at) -> new Point(at.x() * ROOMY / usual, at.y() * ROOMY / usual));
        }
    }

    static boolean isInReach(Point at) {
        return Math.abs(at.x()) <= FARTHEST && Math.abs(at.y()) <= FARTHEST;
    }

    /** @param layers gives the automatic layout, which a graph that is arranged by hand mostly does without */
    Sketch sketch(Supplier<Sketch> layers) {
        Set<String> open = graph.vertices().stream()
                .filter(vertex -> vertex.canBePlaced() && !given.containsKey(vertex.id()))
                .map(Vertex::id)
                .collect(Collectors.toSet());
        boolean byHand = !given.isEmpty()
                && open.size() <= 2 * given.size()
                && open.stream().flatMap(id -> neighbours.get(id).stream()).noneMatch(open::contains);
        return byHand || graph.vertices().stream().anyMatch(Frames::holdsPositions)
                ? new Frames(graph, given, layers).sketch()
                : impose(layers.get());
    }

    /** Moves the vertices of an automatic layout. An edge keeps its way if both its ends move alike. */
    private Sketch impose(Sketch automatic) {
        if (given.isEmpty()) {
            return automatic;
        }
        Map<String, Point> centres = centres(automatic);
        Map<String, Point> shifts = new HashMap<>();
        Sketch sketch = new Sketch();
        for (Vertex vertex : graph.vertices()) {
            Point from = automatic.boxes().get(vertex.id()).centre();
            Point shift = centres.get(vertex.id()).plus(-from.x(), -from.y());
            vertex.withDescendants().map(Vertex::id).forEach(id -> {
                Box box = automatic.boxes().get(id);
                shifts.put(id, shift);
                sketch.boxes().put(id, new Box(box.x() + shift.x(), box.y() + shift.y(), box.width(), box.height()));
            });
        }
        Set<String> rerouted = new HashSet<>();
        for (Edge edge : graph.edges()) {
            Point shift = shifts.get(edge.source());
            if (automatic.bends().containsKey(edge.id()) && shift.distanceTo(shifts.get(edge.target())) < 0.5) {
                sketch.bends()
                        .put(
                                edge.id(),
                                automatic.bends().get(edge.id()).stream()
                                        .map(bend -> bend.plus(shift.x(), shift.y()))
                                        .toList());
            } else {
                rerouted.addAll(List.of(edge.source(), edge.target()));
            }
        }
        graph.vertices().stream()
                .filter(vertex -> vertex.figure().turns() && rerouted.contains(vertex.id()))
                .forEach(vertex -> sketch.boxes().put(vertex.id(), facingNeighbours(vertex, centres)));
        return sketch;
    }

    /** Works outwards from the given positions. What is not connected to any comes to lie on their right. */
    private Map<String, Point> centres(Sketch automatic) {
        Map<String, Point> centres = new HashMap<>(given);
        List<Box> occupied = new ArrayList<>();
        given.forEach((id, at) -> occupied.add(movedTo(automatic.boxes().get(id), at)));
        Deque<String> waiting = new ArrayDeque<>();
        given.keySet().forEach(id -> waiting.addAll(neighbours.get(id)));
        while (!waiting.isEmpty()) {
            String id = waiting.poll();
            if (!centres.containsKey(id)) {
                Box box = freePlace(movedTo(automatic.boxes().get(id), wish(id, centres, automatic)), occupied);
                centres.put(id, box.centre());
                occupied.add(box);
                waiting.addAll(neighbours.get(id));
            }
        }
        List<String> apart = graph.vertices().stream()
                .map(Vertex::id)
                .filter(id -> !centres.containsKey(id))
                .toList();
        Box settled = occupied.stream().reduce(Box::union).orElseThrow();
        apart.stream()
                .map(automatic.boxes()::get)
                .reduce(Box::union)
                .ifPresent(rest -> apart.forEach(id -> centres.put(
                        id,
                        automatic
                                .boxes()
                                .get(id)
                                .centre()
                                .plus(settled.right() + 2 * ROOMY - rest.x(), settled.y() - rest.y()))));
        return centres;
    }

    /** The mean of the points at which the vertex would lie to each settled neighbour as in the automatic layout. */
    private Point wish(String id, Map<String, Point> centres, Sketch automatic) {
        List<String> settled =
                neighbours.get(id).stream().filter(centres::containsKey).toList();
        Point wish = automatic.boxes().get(id).centre();
        for (String other : settled) {
            Point from = automatic.boxes().get(other).centre();
            Point to = centres.get(other);
            wish = wish.plus((to.x() - from.x()) / settled.size(), (to.y() - from.y()) / settled.size());
        }
        return wish;
    }

    /** Searches on growing circles. */
    static Box freePlace(Box wished, List<Box> occupied) {
        for (int ring = 0; ; ring++) {
            int steps = Math.max(1, 8 * ring);
            for (int step = 0; step < steps; step++) {
                double angle = 2 * Math.PI * step / steps;
                Box box = movedTo(
                        wished,
                        wished.centre().plus(ring * CRAMPED * Math.cos(angle), ring * CRAMPED * Math.sin(angle)));
                if (occupied.stream().noneMatch(box.grown(CLEARANCE)::intersects)) {
                    return box;
                }
            }
        }
    }

    private static Box movedTo(Box box, Point centre) {
        return Box.centredAt(centre, box.width(), box.height());
    }

    private Box facingNeighbours(Vertex vertex, Map<String, Point> centres) {
        return facing(
                vertex.figure(),
                centres.get(vertex.id()),
                neighbours.get(vertex.id()).stream().map(centres::get).toList());
    }

    /** The box of a figure that turns its long sides to its neighbours. */
    static Box facing(Figure figure, Point centre, List<Point> neighbours) {
        double sideways = neighbours.stream()
                .map(other -> centre.towards(other, 1))
                .mapToDouble(step -> Math.abs(step.x() - centre.x()) - Math.abs(step.y() - centre.y()))
                .sum();
        return figure.turns() && sideways > 0
                ? Box.centredAt(centre, figure.height(), figure.width())
                : Box.centredAt(centre, figure.width(), figure.height());
    }
}
