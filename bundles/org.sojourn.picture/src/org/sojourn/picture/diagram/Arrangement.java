package org.sojourn.picture.diagram;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.structure.Paths;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/** The positions of a diagram's nodes while some of them are moved. All the others stay where they are drawn. */
public final class Arrangement {
    private static final double GRID = 10;
    /** A node that comes so near to being in line with another is put in line. */
    private static final double ATTRACTION = 7;

    private final Diagram diagram;
    private final Set<String> moved;

    /** @param chosen the ids of the parts to move, each with all that it holds */
    public Arrangement(Diagram diagram, Collection<String> chosen) {
        this.diagram = diagram;
        moved = diagram.graph().allVertices().stream()
                .filter(vertex -> chosen.contains(vertex.id()))
                .flatMap(Vertex::withDescendants)
                .map(Vertex::id)
                .collect(Collectors.toSet());
    }

    /** Whether any of what was chosen can have a position. */
    public boolean movesAnything() {
        return nodes().anyMatch(vertex -> moved.contains(vertex.id()));
    }

    private Stream<Vertex> nodes() {
        return diagram.graph().allVertices().stream().filter(Vertex::canBePlaced);
    }

    /** The nearest point that is in line with a node that stays, or else on the grid. */
    public Point snapped(Point wish) {
        List<Point> others = nodes().filter(vertex ->
                        !moved.contains(vertex.id()) && vertex.children().isEmpty())
                .map(vertex -> centre(vertex, new Point(0, 0)))
                .toList();
        return new Point(
                lineNear(wish.x(), others.stream().map(Point::x))
                        .orElse(onGrid(wish).x()),
                lineNear(wish.y(), others.stream().map(Point::y))
                        .orElse(onGrid(wish).y()));
    }

    public static Point onGrid(Point wish) {
        return new Point(GRID * Math.round(wish.x() / GRID), GRID * Math.round(wish.y() / GRID));
    }

    private static Optional<Double> lineNear(double wish, Stream<Double> lines) {
        return lines.filter(line -> Math.abs(line - wish) <= ATTRACTION)
                .min(Comparator.comparingDouble(line -> Math.abs(line - wish)));
    }

    private Point centre(Vertex vertex, Point shift) {
        Point centre = diagram.boundsOf(vertex.id()).centre();
        return moved.contains(vertex.id()) ? centre.plus(shift.x(), shift.y()) : centre;
    }

    /** What the model has to say, by its elements, for the diagram to look like this. */
    public Map<EObject, Point> positions(Point shift) {
        Map<EObject, Point> positions = new LinkedHashMap<>();
        collect(diagram.graph().vertices(), new Point(0, 0), shift, positions);
        return positions;
    }

    /** Of an element that is drawn several times, the copy that is moved decides. An array stays automatic until it is moved. */
    private void collect(List<Vertex> level, Point origin, Point shift, Map<EObject, Point> positions) {
        for (Vertex vertex : level.stream()
                .sorted(Comparator.comparing(each -> !isStirred(each)))
                .toList()) {
            boolean isMoved = moved.contains(vertex.id());
            boolean isPage = vertex.element() instanceof Subnet;
            Optional<Point> written = Vertex.positionOf(vertex.element());
            boolean settled = written.isPresent()
                    ? !vertex.children().isEmpty() && !(isPage && isStirred(vertex))
                    : Paths.isArray(vertex.element());
            if (vertex.canBePlaced() && (isMoved || !settled)) {
                Point at = isPage && !isMoved && isStirred(vertex)
                        ? preview(shift).boundsOf(vertex.id()).centre()
                        : centre(vertex, shift);
                Point inRow = vertex.position()
                        .flatMap(own -> written.map(own::minus))
                        .orElse(new Point(0, 0));
                positions.putIfAbsent(vertex.element(), at.minus(origin).minus(inRow));
            }
            if (!(isPage && isMoved)) {
                collect(vertex.children(), isPage ? originIn(vertex) : origin, shift, positions);
            }
        }
    }

    private boolean isStirred(Vertex vertex) {
        return vertex.withDescendants().map(Vertex::id).anyMatch(moved::contains);
    }

    /** The point of the diagram from which the positions within a vertex count. Only a page has one of its own. */
    public Point originIn(Vertex vertex) {
        if (!(vertex.element() instanceof Subnet)) {
            return new Point(0, 0);
        }
        Box box = diagram.boundsOf(vertex.id());
        return vertex.children().stream()
                .flatMap(inner ->
                        inner.position().map(diagram.boundsOf(inner.id()).centre()::minus).stream())
                .findFirst()
                .orElse(new Point(box.x(), box.y()));
    }

    /** The diagram as it would be, with its edges routed anew. */
    public Diagram preview(Point shift) {
        Graph graph = diagram.graph();
        return Diagram.of(
                new Graph(graph.title(), graph.flow(), placed(graph.vertices(), shift), graph.edges()), Monitor.SILENT);
    }

    private List<Vertex> placed(List<Vertex> vertices, Point shift) {
        return vertices.stream()
                .map(vertex -> vertex.placed(
                        Optional.of(centre(vertex, shift))
                                .filter(at -> vertex.canBePlaced()
                                        && vertex.children().isEmpty()),
                        placed(vertex.children(), shift)))
                .toList();
    }

    /** The outlines of what is moved, for where a preview would be too slow. */
    public List<Shape> outlines(Point shift) {
        return nodes().filter(vertex -> moved.contains(vertex.id()))
                .map(vertex -> {
                    Box box = diagram.boundsOf(vertex.id());
                    return vertex.figure()
                            .outline(
                                    Box.centredAt(centre(vertex, shift), box.width(), box.height()),
                                    Style.stroked(Ink.SELECTION, 1.5));
                })
                .toList();
    }
}
