package org.sojourn.design.sirius;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.design.text.Captions;
import org.sojourn.design.text.ModelResource;
import org.sojourn.design.text.Scene;
import org.sojourn.edit.Spot;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Vertex;

/** The geometry of one Sirius diagram, which GMF's shapes hold, in the terms of the picture's graph. */
public final class Sheet {
    /** From the corner of a frame to the origin of the shapes in it. */
    private static final int INSET = 5;

    private final EObject diagram;
    private final EObject canvas;
    private final ModelResource resource;
    private final Scene scene;
    private final Map<String, EObject> shapes = new HashMap<>();
    private final Map<String, EObject> lines = new HashMap<>();
    private final List<EObject> lists = new ArrayList<>();

    private Sheet(EObject diagram, EObject canvas, ModelResource resource, Scene scene) {
        this.diagram = diagram;
        this.canvas = canvas;
        this.resource = resource;
        this.scene = scene;
        collect(canvas);
        for (EObject line : Views.list(canvas, "edges")) {
            Function<String, Optional<EObject>> end =
                    name -> Views.one(line, name).flatMap(this::shown);
            shown(line)
                    .flatMap(link -> end.apply("source")
                            .flatMap(source -> end.apply("target").flatMap(target -> scene.edge(link, source, target))))
                    .ifPresent(edge -> lines.put(edge.id(), line));
        }
    }

    /** Empty unless the view is part of one of Sojourn's diagrams. */
    public static Optional<Sheet> of(EObject view) {
        return Views.diagramOf(view)
                .filter(diagram -> Views.one(diagram, "description")
                        .filter(description -> Session.DESCRIPTION.equals(Views.get(description, "name")))
                        .isPresent())
                .flatMap(diagram -> Views.list(diagram, "ownedAnnotationEntries").stream()
                        .flatMap(entry -> Views.one(entry, "data").stream())
                        .filter(data -> Views.is(data, "Diagram"))
                        .findFirst()
                        .flatMap(canvas -> Views.one(diagram, "target")
                                .flatMap(root -> ModelResource.of(root)
                                        .map(resource -> new Sheet(diagram, canvas, resource, resource.scene(root))))));
    }

    private void collect(EObject owner) {
        for (EObject shape : Views.list(owner, "children")) {
            shown(shape)
                    .filter(element -> Views.one(shape, "layoutConstraint")
                            .filter(at -> Views.is(at, "Bounds"))
                            .isPresent())
                    .ifPresent(element -> scene.vertex(element)
                            .ifPresentOrElse(vertex -> shapes.put(vertex.id(), shape), () -> lists.add(shape)));
            collect(shape);
        }
    }

    /** A label or a compartment has no element of its own. */
    private Optional<EObject> shown(EObject shape) {
        return Optional.of(shape)
                .filter(each -> each.eIsSet(each.eClass().getEStructuralFeature("element")))
                .flatMap(each -> Views.one(each, "element"))
                .flatMap(view -> Views.one(view, "target"))
                .filter(target -> target.eResource() == resource)
                .map(resource::parsed);
    }

    EObject diagram() {
        return diagram;
    }

    EObject canvas() {
        return canvas;
    }

    Scene scene() {
        return scene;
    }

    Optional<EObject> shape(Vertex vertex) {
        return Optional.ofNullable(shapes.get(vertex.id()));
    }

    Optional<EObject> line(Edge edge) {
        return Optional.ofNullable(lines.get(edge.id()));
    }

    /** The shapes that stand for no vertex: the list of declarations, and the notice. */
    List<EObject> extras() {
        return lists;
    }

    static Point corner(EObject shape) {
        EObject at = Views.one(shape, "layoutConstraint").orElseThrow();
        return new Point((Integer) Views.get(at, "x"), (Integer) Views.get(at, "y"));
    }

    static void moveCorner(EObject shape, Point corner) {
        EObject at = Views.one(shape, "layoutConstraint").orElseThrow();
        Views.set(at, "x", (int) Math.round(corner.x()));
        Views.set(at, "y", (int) Math.round(corner.y()));
    }

    /** From the origin; a side that has not been set is negative. */
    static Box size(EObject shape) {
        EObject at = Views.one(shape, "layoutConstraint").orElseThrow();
        return new Box(0, 0, (Integer) Views.get(at, "width"), (Integer) Views.get(at, "height"));
    }

    static void resize(EObject shape, Box size) {
        EObject at = Views.one(shape, "layoutConstraint").orElseThrow();
        Views.set(at, "width", (int) Math.ceil(size.width()));
        Views.set(at, "height", (int) Math.ceil(size.height()));
    }

    /** The point of the diagram from which the corner of a shape is measured. */
    Point origin(EObject shape) {
        if (shape.eContainer() == canvas) {
            return new Point(0, 0);
        }
        // A compartment lies between a frame and its shapes.
        EObject frame = shape.eContainer().eContainer();
        return origin(frame).plus(corner(frame).x() + INSET, corner(frame).y() + INSET);
    }

    /** Where a vertex lies in the diagram. */
    Optional<Box> box(Vertex vertex) {
        return shape(vertex).map(shape -> {
            Point corner = origin(shape).plus(corner(shape).x(), corner(shape).y());
            Box size = size(shape).width() > 0 && Captions.isFrame(vertex) ? size(shape) : FigureImages.extent(vertex);
            return new Box(corner.x(), corner.y(), size.width(), size.height());
        });
    }

    /** None for a frame with contents, which lies around those. */
    Optional<Point> centre(Vertex vertex) {
        return box(vertex).filter(any -> vertex.children().isEmpty()).map(Box::centre);
    }

    /** The centres of the nodes, by their elements. */
    public Map<EObject, Spot> positions() {
        Map<EObject, Spot> spots = new LinkedHashMap<>();
        for (Vertex vertex : scene.graph().allVertices()) {
            centre(vertex).ifPresent(at -> spots.put(vertex.element(), new Spot(at.x(), at.y())));
        }
        return spots;
    }

    /** Whether a bar is to stand upright, since its neighbours lie to its sides. */
    public boolean turns(Vertex vertex) {
        return vertex.figure().turns()
                && scene.graph().edges().stream()
                                .mapToDouble(edge -> sideways(vertex, edge))
                                .sum()
                        > 0;
    }

    private double sideways(Vertex vertex, Edge edge) {
        boolean leaves = edge.source().equals(vertex.id());
        Vertex other = scene.vertex(leaves ? edge.target() : edge.source());
        if (!leaves && !edge.target().equals(vertex.id())
                || shape(vertex).isEmpty()
                || shape(other).isEmpty()) {
            return 0;
        }
        Point centre = box(vertex).orElseThrow().centre();
        Point towards = line(edge)
                .flatMap(line -> Lines.firstBend(line, leaves))
                .map(bend -> centre.plus(bend.x(), bend.y()))
                .orElse(box(other).orElseThrow().centre());
        Point step = centre.towards(towards, 1);
        return Math.abs(step.x() - centre.x()) - Math.abs(step.y() - centre.y());
    }
}
