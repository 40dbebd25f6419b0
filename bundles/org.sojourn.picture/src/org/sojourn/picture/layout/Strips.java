package org.sojourn.picture.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Figure;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/**
 * Lays out a graph that is too large for {@link Layers}, in linear time. Its layers are those of a breadth-first search,
 * so no edge passes one and all are straight. They run down one strip and up the next. Precondition: no vertex holds
 * others.
 */
final class Strips {
    private static final double GAP = 40;

    private final Graph graph;
    private final boolean down;

    private Strips(Graph graph) {
        this.graph = graph;
        this.down = graph.flow() == Graph.Flow.DOWN;
    }

    static Sketch arrange(Graph graph) {
        return new Strips(graph).sketch();
    }

    private Sketch sketch() {
        Map<String, Vertex> byId = new HashMap<>();
        graph.vertices().forEach(vertex -> byId.put(vertex.id(), vertex));
        double pitch = GAP
                + graph.vertices().stream()
                        .mapToDouble(vertex -> room(vertex, !down))
                        .max()
                        .orElse(0);
        double side = Math.sqrt(
                pitch * graph.vertices().stream().mapToDouble(this::breadth).sum());
        List<List<Vertex>> rows = new ArrayList<>();
        Ranking.layers(graph)
                .forEach(layer -> wrap(layer.stream().map(byId::get).toList(), side, rows));
        int rowsInStrip = (int) Math.ceil(side / pitch) + 1;
        Sketch sketch = new Sketch();
        double left = 0;
        for (int first = 0; first < rows.size(); first += rowsInStrip) {
            List<List<Vertex>> strip = rows.subList(first, Math.min(rows.size(), first + rowsInStrip));
            double width = strip.stream().mapToDouble(this::breadth).max().orElseThrow();
            boolean back = first / rowsInStrip % 2 == 1;
            for (int row = 0; row < strip.size(); row++) {
                double across = left + (width - breadth(strip.get(row))) / 2;
                for (Vertex vertex : strip.get(row)) {
                    sketch.boxes()
                            .put(
                                    vertex.id(),
                                    box(vertex.figure(), across, pitch * (back ? rowsInStrip - 1 - row : row)));
                    across += breadth(vertex);
                }
            }
            left += width + GAP;
        }
        graph.edges().forEach(edge -> sketch.bends().put(edge.id(), List.of()));
        return sketch;
    }

    /** A layer that is broader than the whole drawing should be takes several rows. */
    private void wrap(List<Vertex> layer, double most, List<List<Vertex>> rows) {
        double taken = Double.POSITIVE_INFINITY;
        for (Vertex vertex : layer) {
            if (taken > most) {
                rows.add(new ArrayList<>());
                taken = 0;
            }
            rows.get(rows.size() - 1).add(vertex);
            taken += breadth(vertex);
        }
    }

    private Box box(Figure figure, double across, double along) {
        boolean turned = figure.turns() && !down;
        double width = turned ? figure.height() : figure.width();
        double height = turned ? figure.width() : figure.height();
        return Box.centredAt(
                down ? new Point(across + width / 2, along) : new Point(along, across + height / 2), width, height);
    }

    private double breadth(List<Vertex> row) {
        return row.stream().mapToDouble(this::breadth).sum();
    }

    private double breadth(Vertex vertex) {
        return room(vertex, down) + GAP;
    }

    /** Captions go to the right in a drawing that runs down, and else below. */
    private double room(Vertex vertex, boolean sideways) {
        Box own = box(vertex.figure(), 0, 0);
        double figure = sideways ? own.width() : own.height();
        double captions = sideways ? Caption.width(vertex.captions()) : Caption.height(vertex.captions());
        return sideways == down ? figure + captions : Math.max(figure, captions);
    }
}
