package org.sojourn.picture.layout;

import java.util.List;
import java.util.Map;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.graph.Graph;

/**
 * Where the parts of a graph lie, by their ids.
 *
 * @param routes each from the outline of its source to that of its target
 */
public record Layout(Map<String, Box> boxes, Map<String, List<Point>> routes) {
    /**
     * Keeps the positions that are given, and finds the others.
     *
     * @throws CancellationException if the monitor says so
     */
    public static Layout of(Graph graph, Monitor monitor) {
        Positions given = new Positions(graph);
        Sketch sketch = given.sketch(() -> Layers.arrange(graph, monitor));
        return new Layout(Map.copyOf(sketch.boxes()), new Router(graph, sketch).routes());
    }
}
