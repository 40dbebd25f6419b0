package org.sojourn.ui.diagram;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sojourn.edit.End;
import org.sojourn.edit.Kind;
import org.sojourn.picture.Box;
import org.sojourn.picture.Ink;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.Style;
import org.sojourn.picture.diagram.Arrangement;
import org.sojourn.picture.diagram.Diagram;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;

/** Turns clicks and drags on a diagram into edits, and shows what they will do. */
final class Gestures {

    /** In pixels of the screen. */
    private static final double HANDLE = 6;

    /** A link that ends nearer than this to its source is a slip, and makes no node. */
    private static final double CLEARANCE = 36;

    private static final Style GUIDE = Style.stroked(Ink.SELECTION, 1.5).withDashes();

    /** These go where the layout puts them. */
    private static final Set<Kind> UNPLACED = EnumSet.of(Kind.SINK, Kind.INITIAL, Kind.INFLOW, Kind.OUTFLOW);

    private final DiagramView view;
    private final DiagramEditor editor;
    private final ToolPalette palette;
    private final DiagramCanvas canvas;
    /** The node that shows the handle from which a link is drawn. */
    private Optional<Vertex> hovered = Optional.empty();
    /** A link that was begun with a click, and that the next click ends. */
    private Optional<Gesture> pending = Optional.empty();

    Gestures(DiagramView view, DiagramEditor editor, ToolPalette palette) {
        this.view = view;
        this.editor = editor;
        this.palette = palette;
        canvas = view.canvas();
    }

    private Optional<Diagram> diagram() {
        return editor.model().flatMap(any -> view.drawing()).map(Drawing::diagram);
    }

    private Optional<Vertex> vertexAt(Point point) {
        return diagram().flatMap(shown -> shown.vertexAt(point, canvas.tolerance()));
    }

    private Optional<Kind> linkTool() {
        return palette.tool().filter(kind -> kind.form() == Kind.Form.LINK);
    }

    /** Forgets what was begun, and shows the handles that fit the selection. */
    void reset() {
        hovered = Optional.empty();
        pending = Optional.empty();
        showHandles();
    }

    /** @return whether something was begun */
    boolean cancel() {
        boolean begun = pending.isPresent();
        reset();
        return begun;
    }

    void hover(Point point) {
        if (pending.isPresent()) {
            pending.get().moveTo(point);
        } else if (hovered.filter(vertex -> isOnHandle(linkHandle(vertex), point, 2.5))
                .isEmpty()) {
            Optional<Vertex> now = vertexAt(point)
                    .filter(vertex ->
                            palette.tool().isEmpty() && usualLink(vertex).isPresent());
            if (!now.map(Vertex::id).equals(hovered.map(Vertex::id))) {
                hovered = now;
                showHandles();
            }
        }
    }

    /** Whether the mouse would draw at a point, and not select. */
    boolean draws(Point point) {
        return palette.tool().isPresent()
                || linkHandleAt(point).isPresent()
                || endAt(point).isPresent();
    }

    private void showHandles() {
        List<Shape> shapes = new ArrayList<>();
        double radius = HANDLE / canvas.viewport().scale();
        hovered.map(this::linkHandle).ifPresent(at -> {
            shapes.add(Shape.Ellipse.circle(at, 1.2 * radius, Style.filled(Ink.SELECTION)));
            shapes.add(new Shape.Polygon(
                    List.of(
                            at.plus(-0.4 * radius, -0.6 * radius),
                            at.plus(0.7 * radius, 0),
                            at.plus(-0.4 * radius, 0.6 * radius)),
                    Style.filled(Ink.BACKGROUND)));
        });
        selectedEdge()
                .ifPresent(edge -> Stream.of(End.values())
                        .forEach(end -> shapes.add(Shape.Ellipse.circle(
                                tip(edge, end),
                                0.75 * radius,
                                Style.stroked(Ink.SELECTION, 1.5).withFill(Ink.BACKGROUND)))));
        canvas.feedback(shapes);
    }

    private Point linkHandle(Vertex vertex) {
        Box box = diagram().orElseThrow().boundsOf(vertex.id());
        double offset = HANDLE / canvas.viewport().scale();
        return new Point(box.right() + offset, box.y() - offset / 2);
    }

    private boolean isOnHandle(Point handle, Point point, double radii) {
        return handle.distanceTo(point) <= radii * HANDLE / canvas.viewport().scale();
    }

    private Optional<Vertex> linkHandleAt(Point point) {
        return hovered.filter(vertex -> isOnHandle(linkHandle(vertex), point, 1.5));
    }

    private Optional<Edge> selectedEdge() {
        return diagram()
                .filter(any -> view.selected().size() == 1 && palette.tool().isEmpty())
                .flatMap(shown -> shown.graph().edges().stream()
                        .filter(edge -> view.selected().contains(edge.id()))
                        .findFirst());
    }

    private Point tip(Edge edge, End end) {
        List<Point> route = diagram().orElseThrow().layout().routes().get(edge.id());
        return route.get(end == End.SOURCE ? 0 : route.size() - 1);
    }

    private Optional<End> endAt(Point point) {
        return selectedEdge()
                .flatMap(edge -> Stream.of(End.values())
                        .filter(end -> isOnHandle(tip(edge, end), point, 1.5))
                        .findFirst());
    }

    private Optional<Kind> usualLink(Vertex vertex) {
        return Kind.linkFrom(vertex.element());
    }

    /** @return whether the click has been used */
    boolean click(Point point, Optional<Part> part) {
        Optional<Gesture> begun = pending;
        pending = Optional.empty();
        if (begun.isPresent()) {
            begun.get().finishAt(point);
            return true;
        }
        pending = linkTool().flatMap(any -> linkFrom(point));
        if (pending.isPresent() || palette.tool().isEmpty() || linkTool().isPresent()) {
            return pending.isPresent();
        }
        Kind kind = palette.tool().get();
        Optional<Part> aim = part.filter(any -> kind.goesInto(any.element())).or(() -> vertexAt(point));
        if (aim.filter(hit ->
                        hit instanceof Vertex vertex && vertex.children().isEmpty() && !kind.goesInto(hit.element()))
                .isPresent()) {
            return false;
        }
        editor.add(
                kind, aim.map(Part::element), Optional.of(snapped(point, aim)).filter(any -> !UNPLACED.contains(kind)));
        return true;
    }

    /** As a position within what is pointed at. */
    private Point snapped(Point point, Optional<? extends Part> container) {
        return diagram()
                .map(shown -> new Arrangement(shown, List.of()))
                .map(arrangement -> arrangement
                        .snapped(point)
                        .minus(
                                container.orElse(null) instanceof Vertex holder
                                        ? arrangement.originIn(holder)
                                        : new Point(0, 0)))
                .orElse(Arrangement.onGrid(point));
    }

    /** @return empty if the drag is to pan */
    Optional<Gesture> drag(Point start, Optional<Part> part, boolean extending) {
        pending = Optional.empty();
        return diagram()
                .flatMap(shown -> endAt(start)
                        .map(end -> reconnecting(selectedEdge().orElseThrow(), end))
                        .or(() -> linkFrom(start))
                        .or(() -> part.filter(Vertex.class::isInstance)
                                .filter(vertex -> !extending || view.selected().contains(vertex.id()))
                                .flatMap(vertex -> moving(shown, vertex, start)))
                        .or(() -> Optional.of(framing(shown, start)).filter(any -> extending)));
    }

    private Optional<Gesture> linkFrom(Point point) {
        return linkHandleAt(point)
                .flatMap(vertex -> usualLink(vertex).map(kind -> linking(kind, vertex)))
                .or(() -> linkTool().flatMap(kind -> vertexAt(point).map(vertex -> linking(kind, vertex))));
    }

    /** A link that ends on a free spot brings its node along. */
    private Gesture linking(Kind kind, Vertex source) {
        Diagram shown = diagram().orElseThrow();
        Function<Point, Optional<Vertex>> targetAt =
                point -> vertexAt(point).filter(vertex -> !isInterior(vertex, point));
        return new Gesture() {
            @Override
            public void moveTo(Point point) {
                showLine(
                        source.figure().border(shown.boundsOf(source.id()), point),
                        point,
                        targetAt.apply(point).filter(target -> kind.joins(source.element(), target.element())));
            }

            @Override
            public void finishAt(Point point) {
                reset();
                Optional<Vertex> target = targetAt.apply(point);
                if (target.isPresent()) {
                    editor.connect(kind, source.element(), target.get().element());
                } else if (!shown.boundsOf(source.id()).grown(CLEARANCE).contains(point)
                        || !source.children().isEmpty()) {
                    kind.nodeAfter(source.element())
                            .ifPresent(node -> editor.connectToNew(
                                    kind,
                                    source.element(),
                                    node,
                                    vertexAt(point).map(Vertex::element),
                                    snapped(point, vertexAt(point))));
                }
            }
        };
    }

    /** Whether a point lies among what a vertex holds, and not on its heading or its border. */
    private boolean isInterior(Vertex vertex, Point point) {
        Box box = diagram().orElseThrow().boundsOf(vertex.id());
        return !vertex.children().isEmpty()
                && box.grown(-2 * HANDLE).contains(point)
                && point.y() > box.y() + vertex.figure().height();
    }

    private Gesture reconnecting(Edge edge, End end) {
        Point fixed = tip(edge, end == End.SOURCE ? End.TARGET : End.SOURCE);
        return new Gesture() {
            @Override
            public void moveTo(Point point) {
                showLine(fixed, point, vertexAt(point));
            }

            @Override
            public void finishAt(Point point) {
                reset();
                vertexAt(point).ifPresent(node -> editor.reconnect(edge.element(), end, node.element()));
            }
        };
    }

    private void showLine(Point from, Point to, Optional<Vertex> target) {
        List<Shape> shapes = new ArrayList<>(List.of(new Shape.Line(from, to, GUIDE)));
        target.ifPresent(vertex -> shapes.add(aim(diagram().orElseThrow(), vertex)));
        canvas.feedback(shapes);
    }

    /** Marks the vertex on which a drag would end. */
    static Shape aim(Diagram shown, Vertex vertex) {
        return vertex.figure().outline(shown.boundsOf(vertex.id()).grown(5), Style.stroked(Ink.ENABLED, 2.5));
    }

    private Optional<Gesture> moving(Diagram shown, Part gripped, Point start) {
        if (!view.selected().contains(gripped.id())) {
            view.select(List.of(gripped.id()));
        }
        return Optional.of(new Moving(view, editor, shown, gripped, start))
                .filter(Moving::movesAnything)
                .map(Gesture.class::cast);
    }

    private Gesture framing(Diagram shown, Point start) {
        return new Gesture() {
            @Override
            public void moveTo(Point point) {
                canvas.feedback(List.of(new Shape.Rectangle(Box.around(List.of(start, point)), GUIDE)));
            }

            @Override
            public void finishAt(Point point) {
                Box frame = Box.around(List.of(start, point));
                view.select(shown.graph().allVertices().stream()
                        .map(Vertex::id)
                        .filter(id -> frame.holds(shown.boundsOf(id)))
                        .toList());
            }
        };
    }
}
