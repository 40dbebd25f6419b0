package org.sojourn.design.sirius;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.design.text.Captions;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.support.Models;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;
import org.sojourn.picture.layout.Layout;
import org.sojourn.picture.layout.Lettering;

/**
 * Places what is new in a diagram as the built-in diagram would: at its position in the text, or else by the automatic
 * layout around what is there already.
 */
final class Arrangement {
    private static final double MARGIN = 30;
    private static final double PADDING = 12;
    private static final Point ORIGIN = new Point(0, 0);

    private final Sheet sheet;
    private final Set<EObject> added;

    private Arrangement(Sheet sheet, Set<EObject> added) {
        this.sheet = sheet;
        this.added = added;
    }

    /** What is to be done after changes to diagrams. */
    static List<Command> after(Collection<Notification> changes) {
        Map<EObject, Set<EObject>> added = new LinkedHashMap<>();
        for (Notification change : changes) {
            if (change.getNotifier() instanceof EObject owner
                    && Stream.of("View", "Bounds", "Bendpoints").anyMatch(type -> Views.is(owner, type))) {
                Views.diagramOf(owner)
                        .map(diagram -> added.computeIfAbsent(diagram, key -> new HashSet<>()))
                        .filter(shapes -> change.getEventType() == Notification.ADD)
                        .ifPresent(
                                shapes -> shapes.addAll(Models.ofKind(List.of(change.getNewValue()), EObject.class)));
            }
        }
        List<Command> commands = new ArrayList<>();
        added.forEach((diagram, shapes) -> commands.add(new Recorded(
                "Arrange", diagram, () -> Sheet.of(diagram).ifPresent(sheet -> new Arrangement(sheet, shapes).run()))));
        return commands;
    }

    /** What is to be done if all the shapes of a diagram still lie at its origin. */
    static Optional<Command> ifStacked(EObject diagram) {
        return Sheet.of(diagram)
                .map(sheet -> new Arrangement(sheet, Set.copyOf(Models.within(sheet.canvas(), EObject.class))))
                .filter(whole -> whole.sheet.extras().stream().allMatch(whole::isUnplaced)
                        && whole.sheet.scene().graph().allVertices().stream().allMatch(whole::isUnplaced))
                .map(whole -> new Recorded("Arrange", diagram, whole::run));
    }

    private void run() {
        Graph graph = sheet.scene().graph();
        if (added.stream().anyMatch(shape -> Views.is(shape, "View"))) {
            place(graph);
            // Sirius would move the same shapes again, and arrange a new diagram in its own way.
            Sirius.call(
                    Sirius.singleton("diagram.ui.business.api.view.SiriusLayoutDataManager"),
                    "removeLayoutViews",
                    sheet.canvas());
            sheet.diagram()
                    .eAdapters()
                    .removeIf(each -> each.getClass().getSimpleName().equals("NotYetOpenedDiagramAdapter"));
        }
        graph.vertices().forEach(this::fit);
    }

    private void fit(Vertex vertex) {
        vertex.children().forEach(this::fit);
        sheet.shape(vertex).ifPresent(shape -> {
            if (Captions.isFrame(vertex)) {
                fitFrame(vertex, shape);
            } else {
                fitImage(vertex, shape);
            }
        });
    }

    /** A frame grows with its text and its contents. */
    private void fitFrame(Vertex vertex, EObject shape) {
        Box own = sheet.box(vertex).orElseThrow();
        Box needed = vertex.children().stream()
                .flatMap(child -> sheet.box(child).stream())
                .map(inner -> new Box(0, 0, inner.right() - own.x() + PADDING, inner.bottom() - own.y() + PADDING))
                .reduce(FigureImages.extent(vertex), Box::union);
        Sheet.resize(shape, needed.union(new Box(0, 0, own.width(), own.height())));
    }

    /** Sirius shrinks a shape whose image has changed, and does not ask for a new image after a move. */
    private void fitImage(Vertex vertex, EObject shape) {
        Sheet.resize(shape, FigureImages.extent(vertex));
        Views.one(shape, "element")
                .flatMap(view -> Views.one(view, "ownedStyle"))
                .filter(style -> vertex.figure().turns() && Views.is(style, "WorkspaceImage"))
                .ifPresent(style -> Views.set(style, "workspacePath", FigureImages.path(vertex, sheet.turns(vertex))));
    }

    /** A tool has put its shape where the user clicked. */
    private boolean isUnplaced(EObject shape) {
        return added.contains(shape) && Sheet.corner(shape).equals(ORIGIN);
    }

    private boolean isUnplaced(Vertex vertex) {
        return sheet.shape(vertex).filter(this::isUnplaced).isPresent();
    }

    private void place(Graph written) {
        Graph graph = new Graph(written.title(), written.flow(), asDrawn(written.vertices()), written.edges());
        Layout layout = Layout.of(graph, Monitor.SILENT);
        Map<String, Lettering.Block> labels = Lettering.of(graph, layout, Map.of());
        Box all = Stream.concat(
                        layout.boxes().values().stream(),
                        labels.values().stream().map(Lettering.Block::box))
                .reduce(Box::union)
                .orElse(new Box(MARGIN, MARGIN, 400, 0));
        boolean free = graph.allVertices().stream()
                .allMatch(vertex -> vertex.position().isEmpty());
        Point origin = free ? new Point(all.x() - MARGIN, all.y() - MARGIN) : ORIGIN;
        boolean fresh = graph.allVertices().stream().allMatch(this::isUnplaced);
        for (Edge edge : graph.edges()) {
            sheet.line(edge)
                    .filter(line -> added.contains(line) && (fresh || isPlain(edge, graph)))
                    .ifPresent(line -> {
                        List<Point> way = layout.routes().get(edge.id());
                        Lines.route(line, way, outline(edge.source(), layout), outline(edge.target(), layout));
                        Optional.ofNullable(labels.get(edge.id()))
                                .ifPresent(label ->
                                        Lines.label(line, way, label.box().centre()));
                    });
        }
        for (Vertex vertex : graph.allVertices()) {
            place(vertex, outline(vertex.id(), layout), origin, Optional.ofNullable(labels.get(vertex.id())));
        }
        for (EObject extra : sheet.extras()) {
            if (isUnplaced(extra)) {
                boolean isList = Views.one(extra, "element")
                        .filter(view -> Views.is(view, "DNodeList"))
                        .isPresent();
                Sheet.moveCorner(
                        extra,
                        isList
                                ? new Point(all.right() + 2 * MARGIN - origin.x(), all.y() - origin.y())
                                : new Point(4, 6));
            }
        }
    }

    /** @param box where the vertex is to lie, of which only the label's place counts if it has been placed */
    private void place(Vertex vertex, Box box, Point origin, Optional<Lettering.Block> label) {
        sheet.shape(vertex).filter(added::contains).ifPresent(shape -> {
            if (isUnplaced(shape)) {
                Point from = sheet.origin(shape).plus(origin.x(), origin.y());
                double least = shape.eContainer() == sheet.canvas() ? Double.NEGATIVE_INFINITY : 1;
                Sheet.moveCorner(
                        shape, new Point(Math.max(least, box.x() - from.x()), Math.max(least, box.y() - from.y())));
            }
            Sheet.resize(shape, box);
            label.filter(any -> !Captions.isFrame(vertex))
                    .ifPresent(block -> Sheet.moveCorner(
                            Views.list(shape, "children").get(0),
                            new Point(block.box().x() - box.x(), block.box().y() - box.y())));
        });
    }

    private List<Vertex> asDrawn(List<Vertex> vertices) {
        return vertices.stream()
                .map(vertex -> vertex.placed(
                        isUnplaced(vertex) ? vertex.position() : sheet.centre(vertex), asDrawn(vertex.children())))
                .toList();
    }

    /** Only between such vertices does the layout know the diagram well enough to find an edge its way. */
    private static boolean isPlain(Edge edge, Graph graph) {
        return Stream.of(edge.source(), edge.target())
                .allMatch(id -> graph.vertices().stream()
                        .anyMatch(end -> end.id().equals(id) && end.children().isEmpty()));
    }

    private Box outline(String id, Layout layout) {
        Vertex vertex = sheet.scene().vertex(id);
        Box box = layout.boxes().get(id);
        Box image = FigureImages.extent(vertex);
        return Captions.isFrame(vertex) ? box : Box.centredAt(box.centre(), image.width(), image.height());
    }
}
