package org.sojourn.picture.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.alg.layered.options.WrappingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.options.HierarchyHandling;
import org.eclipse.elk.core.options.NodeLabelPlacement;
import org.eclipse.elk.core.options.SizeConstraint;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkGraphElement;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/** Lays a graph out with ELK's layered algorithm (Schulze, Spönemann and von Hanxleden 2014), whatever its positions. */
final class Layers {
    /** Above so many parts, the slower and tidier methods are left out. */
    private static final int LARGE = 300;
    /** Above so many, ELK takes seconds, and its time may grow with the cube. */
    private static final int HUGE = 2000;
    /** A drawing that is longer than this, and thin, is cut into strips that lie side by side. */
    private static final double LONG = 2500;

    /** In a wider one, too many edges would have to go from strip to strip. */
    private static final double THIN = 400;
    /** A caption up to this width finds room beside its edge without a layer of its own. */
    private static final double NARROW_CAPTION = 24;
    /** So that an average fits below a short name later, and nothing has to move for it. */
    private static final double ROOM_FOR_VALUE = 62;

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private final Graph graph;
    private final boolean down;
    private final boolean large;
    private final ElkNode root = ElkGraphUtil.createGraph();
    private final Map<String, ElkNode> nodes = new LinkedHashMap<>();
    private final Map<String, Integer> order;
    private final Map<Edge, ElkEdge> edges = new LinkedHashMap<>();

    private Layers(Graph graph, Map<String, Integer> order) {
        this.graph = graph;
        this.order = order;
        down = graph.flow() == Graph.Flow.DOWN;
        large = graph.parts().size() > LARGE;
        configure(root);
        graph.vertices().forEach(vertex -> add(vertex, root));
        graph.edges().forEach(this::add);
        if (isNested()) {
            root.setProperty(LayeredOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN);
        }
    }

    /** Follows the flow, unless that makes a huge drawing and another order gives shorter edges. */
    static Sketch arrange(Graph graph, Monitor monitor) {
        if (graph.parts().size() > HUGE
                && graph.vertices().stream()
                        .allMatch(vertex -> vertex.children().isEmpty())) {
            return Strips.arrange(graph);
        }
        Sketch flowing = arrange(graph, Ranking.byFlow(graph), monitor);
        if (flowing.boxes().values().stream().allMatch(box -> Math.max(box.right(), box.bottom()) < LONG)) {
            return flowing;
        }
        Sketch near = arrange(graph, Ranking.byNearness(graph), monitor);
        return edgeLength(graph, near) < 0.9 * edgeLength(graph, flowing) ? near : flowing;
    }

    private static double edgeLength(Graph graph, Sketch sketch) {
        return graph.edges().stream()
                .mapToDouble(edge -> sketch.boxes()
                        .get(edge.source())
                        .centre()
                        .distanceTo(sketch.boxes().get(edge.target()).centre()))
                .sum();
    }

    private static Sketch arrange(Graph graph, Map<String, Integer> order, Monitor monitor) {
        Layers layers = new Layers(graph, order);
        layers.run(monitor);
        if (layers.isSlender() && !layers.isNested()) {
            layers = new Layers(graph, order);
            layers.root.setProperty(LayeredOptions.WRAPPING_STRATEGY, WrappingStrategy.MULTI_EDGE);
            layers.root.setProperty(LayeredOptions.ASPECT_RATIO, 1.0);
            layers.run(monitor);
        }
        return layers.sketch();
    }

    private boolean isNested() {
        return nodes.size() > graph.vertices().size();
    }

    private boolean isSlender() {
        double length = down ? root.getHeight() : root.getWidth();
        return length > LONG && (down ? root.getWidth() : root.getHeight()) < THIN;
    }

    private void configure(ElkNode parent) {
        parent.setProperty(LayeredOptions.DIRECTION, down ? Direction.DOWN : Direction.RIGHT);
        parent.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
        parent.setProperty(LayeredOptions.SPACING_NODE_NODE, 22.0);
        parent.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 30.0);
        parent.setProperty(LayeredOptions.SPACING_EDGE_NODE, 16.0);
        parent.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 12.0);
        parent.setProperty(LayeredOptions.SPACING_LABEL_NODE, Lettering.GAP);
        parent.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 22.0);
        parent.setProperty(LayeredOptions.SPACING_COMPONENT_COMPONENT, 36.0);
        parent.setProperty(LayeredOptions.ASPECT_RATIO, 1.2);
        parent.setProperty(LayeredOptions.THOROUGHNESS, large ? 2 : 20);
        parent.setProperty(
                LayeredOptions.NODE_PLACEMENT_STRATEGY,
                large ? NodePlacementStrategy.SIMPLE : NodePlacementStrategy.NETWORK_SIMPLEX);
    }

    private void add(Vertex vertex, ElkNode parent) {
        ElkNode node = ElkGraphUtil.createNode(parent);

        nodes.put(vertex.id(), node);
        Figure figure = vertex.figure();
        boolean turned = figure.turns() && !down;
        node.setDimensions(turned ? figure.height() : figure.width(), turned ? figure.width() : figure.height());
        node.setProperty(
                LayeredOptions.NODE_LABELS_PLACEMENT,
                down
                        ? EnumSet.of(
                                NodeLabelPlacement.OUTSIDE, NodeLabelPlacement.H_RIGHT, NodeLabelPlacement.V_CENTER)
                        : NodeLabelPlacement.outsideBottomCenter());
        reserve(node, vertex.captions(), ROOM_FOR_VALUE);
        if (!vertex.children().isEmpty()) {
            configure(node);
            node.setProperty(LayeredOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN);
            node.setProperty(LayeredOptions.PADDING, new ElkPadding(figure.height() + 4, 14, 14, 14));
            node.setProperty(LayeredOptions.NODE_SIZE_CONSTRAINTS, EnumSet.of(SizeConstraint.MINIMUM_SIZE));
            // ELK takes the least size of a nested node as it is before the drawing is turned downwards.
            node.setProperty(
                    LayeredOptions.NODE_SIZE_MINIMUM,
                    down ? new KVector(figure.height(), figure.width()) : new KVector(figure.width(), figure.height()));
            vertex.children().forEach(child -> add(child, node));
        }
    }

    /** Edges that lead back are turned round here, since the notation knows better than ELK where a cycle starts. */
    private void add(Edge edge) {
        ElkNode source = nodes.get(edge.source());
        ElkNode target = nodes.get(edge.target());
        ElkEdge made = leadsBack(edge)
                ? ElkGraphUtil.createSimpleEdge(target, source)
                : ElkGraphUtil.createSimpleEdge(source, target);
        if (Caption.width(edge.captions()) > NARROW_CAPTION) {
            reserve(made, edge.captions(), 0);
        }
        edges.put(edge, made);
    }

    private boolean leadsBack(Edge edge) {
        return order.get(edge.target()) < order.get(edge.source());
    }

    private static void reserve(ElkGraphElement owner, List<Caption> captions, double leastWidth) {
        if (!captions.isEmpty()) {
            ElkGraphUtil.createLabel("caption", owner)
                    .setDimensions(Math.max(leastWidth, Caption.width(captions)), Caption.height(captions));
        }
    }

    private void run(Monitor monitor) {
        new LayeredLayoutProvider().layout(root, new BasicProgressMonitor() {
            @Override
            public boolean isCanceled() {
                return monitor.isCancelled();
            }
        });
        monitor.checkCancelled();
    }

    private Sketch sketch() {
        Sketch sketch = new Sketch();
        List<Box> reserved = new ArrayList<>();
        nodes.forEach((id, node) -> {
            sketch.boxes().put(id, box(node.getParent(), node));
            node.getLabels().forEach(label -> reserved.add(box(node, label)));
        });
        edges.forEach((edge, made) -> {
            made.getLabels().forEach(label -> reserved.add(box(made.getContainingNode(), label)));
            if (made.getSections().size() == 1) {
                sketch.bends().put(edge.id(), bends(edge, made));
            }
        });
        return Squeeze.of(sketch, reserved, down);
    }

    private static Box box(ElkNode frame, ElkShape shape) {
        Point corner = absolute(frame, shape.getX(), shape.getY());
        return new Box(corner.x(), corner.y(), shape.getWidth(), shape.getHeight());
    }

    /** ELK ends edges on the boxes of their vertices. Those ends are kept only where aiming at the centre will not do. */
    private List<Point> bends(Edge edge, ElkEdge made) {
        ElkEdgeSection section = made.getSections().get(0);
        ElkNode frame = made.getContainingNode();
        List<Point> bends = new ArrayList<>();
        if (!ElkGraphUtil.getSourceNode(made).getChildren().isEmpty()) {
            bends.add(absolute(frame, section.getStartX(), section.getStartY()));
        }
        section.getBendPoints().forEach(bend -> bends.add(absolute(frame, bend.getX(), bend.getY())));
        if (!ElkGraphUtil.getTargetNode(made).getChildren().isEmpty()) {
            bends.add(absolute(frame, section.getEndX(), section.getEndY()));
        }
        if (leadsBack(edge)) {
            Collections.reverse(bends);
        }
        return bends;
    }

    private static Point absolute(ElkNode frame, double x, double y) {
        return frame == null ? new Point(x, y) : absolute(frame.getParent(), x + frame.getX(), y + frame.getY());
    }
}
