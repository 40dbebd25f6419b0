package org.sojourn.picture.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Picture;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.picture.layout.Layout;
import org.sojourn.picture.layout.Lettering;
import org.sojourn.picture.layout.Segment;
import org.sojourn.run.Limits;

/** A model's graph, laid out. It is immutable, so one thread can make it and another paint it. */
public final class Diagram {
    private static final double MARGIN = 18;
    private static final Style LINE = Style.stroked(Ink.FOREGROUND, 1.1);
    private static final double ARROW_LENGTH = 9;
    private static final double ARROW_HALF_WIDTH = 3.3;
    private static final double CIRCLE_RADIUS = 4;
    private static final double PIPE_WIDTH = 4;

    private final Graph graph;
    private final Layout layout;
    private final Map<String, Lettering.Block> captions;
    private final Box bounds;

    private Diagram(Graph graph, Layout layout, Map<String, List<Caption>> notes) {
        this.graph = graph;
        this.layout = layout;
        this.captions = Lettering.of(graph, layout, notes);
        this.bounds =
                Picture.around(graph.title(), shapes(Decoration.NONE), MARGIN).bounds();
    }

    /** @throws CancellationException if the monitor says so */
    public static Diagram of(Graph graph, Monitor monitor) {
        return Limits.guard(Location.NOWHERE, () -> new Diagram(graph, Layout.of(graph, monitor), Map.of()));
    }

    /** The same layout with further captions, by the ids of their parts. */
    public Diagram withNotes(Map<String, List<Caption>> notes) {
        return new Diagram(graph, layout, notes);
    }

    public Graph graph() {
        return graph;
    }

    public Layout layout() {
        return layout;
    }

    public Box bounds() {
        return bounds;
    }

    /** The area of a part without its captions. */
    public Box boundsOf(String part) {
        return layout.boxes().containsKey(part)
                ? layout.boxes().get(part)
                : Box.around(layout.routes().get(part));
    }

    public Picture picture(Decoration decoration) {
        return new Picture(graph.title(), bounds, shapes(decoration));
    }

    /** The part at a point: a plain vertex before an edge, that before a caption, and that before a vertex that holds others. */
    public Optional<Part> partAt(Point point, double tolerance) {
        Optional<Vertex> innermost = vertexAt(point, tolerance);
        return innermost
                .filter(vertex -> vertex.children().isEmpty())
                .<Part>map(vertex -> vertex)
                .or(() -> graph.edges().stream()
                        .filter(edge -> distance(edge, point) <= tolerance)
                        .min(Comparator.comparingDouble(edge -> distance(edge, point))))
                .or(() -> graph.parts().stream()
                        .filter(part -> captions.containsKey(part.id())
                                && captions.get(part.id()).box().contains(point))
                        .findFirst())
                .or(() -> innermost);
    }

    /** The innermost vertex at a point, whatever edges run there. */
    public Optional<Vertex> vertexAt(Point point, double tolerance) {
        return graph.allVertices().stream()
                .filter(vertex -> boundsOf(vertex.id()).grown(tolerance).contains(point))
                .min(Comparator.comparingDouble(vertex -> vertex.children().isEmpty()
                        ? boundsOf(vertex.id()).centre().distanceTo(point)
                        : boundsOf(vertex.id()).width() * boundsOf(vertex.id()).height()));
    }

    /** The point below which a part's label is edited. */
    public Point labelPoint(Part part) {
        Box box = boundsOf(part.id());
        return new Point(
                box.centre().x(),
                part instanceof Vertex vertex
                        ? vertex.children().isEmpty()
                                ? box.bottom()
                                : box.y() + vertex.figure().height()
                        : box.centre().y());
    }

    private double distance(Edge edge, Point point) {
        return Segment.of(layout.routes().get(edge.id())).stream()
                .mapToDouble(segment -> segment.distanceTo(point))
                .min()
                .orElseThrow();
    }

    private List<Shape> shapes(Decoration decoration) {
        List<Shape> shapes = new ArrayList<>();
        for (Vertex vertex : graph.allVertices()) {
            Box box = boundsOf(vertex.id());
            decoration
                    .of(vertex.id())
                    .forEach(highlight ->
                            shapes.add(vertex.figure().outline(box.grown(highlight.margin), highlight.style)));
            shapes.addAll(
                    vertex.figure().shapes(box, decoration.contents().getOrDefault(vertex.id(), vertex.content())));
        }
        for (Edge edge : graph.edges()) {
            List<Point> route = layout.routes().get(edge.id());
            decoration
                    .of(edge.id())
                    .forEach(highlight -> shapes.add(new Shape.Line(
                            route,
                            Style.stroked(highlight.style.stroke(), 6)
                                    .withOpacity(highlight.style.dashed() ? 0.2 : 0.5))));
            shapes.add(
                    edge.head() == Edge.Head.PIPE
                            ? pipe(route)
                            : new Shape.Line(route, edge.dashed() ? LINE.withDashes() : LINE));
            head(edge.head(), route).ifPresent(shapes::add);
        }
        captions.values().forEach(block -> shapes.addAll(block.shapes()));
        decoration.tags().forEach((part, lines) -> shapes.addAll(Tag.shapes(lines, boundsOf(part), bounds)));
        return shapes;
    }

    /** It ends within its head, whose tip it would blunt. */
    private static Shape pipe(List<Point> route) {
        Point tip = route.get(route.size() - 1);
        List<Point> body = new ArrayList<>(route);
        while (body.size() > 1 && body.get(body.size() - 1).distanceTo(tip) < ARROW_LENGTH) {
            body.remove(body.size() - 1);
        }
        body.add(tip.towards(body.get(body.size() - 1), ARROW_LENGTH - 1));
        return new Shape.Line(body, Style.stroked(Ink.FLUID, PIPE_WIDTH));
    }

    private static Optional<Shape> head(Edge.Head head, List<Point> route) {
        Point tip = route.get(route.size() - 1);
        int before = route.size() - 2;
        while (before > 0 && route.get(before).distanceTo(tip) < ARROW_LENGTH) {
            before--;
        }
        Point base = tip.towards(route.get(before), ARROW_LENGTH);
        double dx = (tip.y() - base.y()) * ARROW_HALF_WIDTH / ARROW_LENGTH;
        double dy = (base.x() - tip.x()) * ARROW_HALF_WIDTH / ARROW_LENGTH;
        return switch (head) {
            case NONE -> Optional.empty();
            case ARROW ->
                Optional.of(new Shape.Polygon(
                        List.of(tip, base.plus(dx, dy), base.plus(-dx, -dy)), Style.filled(Ink.FOREGROUND)));
            case PIPE ->
                Optional.of(new Shape.Polygon(
                        List.of(tip, base.plus(2 * dx, 2 * dy), base.plus(-2 * dx, -2 * dy)), Style.filled(Ink.FLUID)));
            case CIRCLE ->
                Optional.of(Shape.Ellipse.circle(
                        tip.towards(base, CIRCLE_RADIUS + 1), CIRCLE_RADIUS, LINE.withFill(Ink.BACKGROUND)));
        };
    }
}
