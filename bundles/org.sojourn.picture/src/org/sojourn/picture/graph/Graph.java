package org.sojourn.picture.graph;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a diagram shows, before it is laid out.
 *
 * @param vertices the outermost ones, in the order of the flow: an edge to an earlier vertex is laid out as a way back
 */
public record Graph(String title, Flow flow, List<Vertex> vertices, List<Edge> edges) {
    /** The direction that most edges are to take. */
    public enum Flow {
        DOWN,
        RIGHT
    }

    public Graph {
        vertices = List.copyOf(vertices);
        edges = List.copyOf(edges);
    }

    /** Each vertex comes before those inside it. */
    public List<Vertex> allVertices() {
        return vertices.stream().flatMap(Vertex::withDescendants).toList();
    }

    public List<Part> parts() {
        return Stream.<Part>concat(allVertices().stream(), edges.stream()).toList();
    }
}
