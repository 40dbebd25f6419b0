package org.sojourn.picture.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Vertex;

/** Orders of a graph's vertices, as ranks by their ids. The layout points each edge from the lower rank to the higher. */
final class Ranking {
    private Ranking() {}

    static Map<String, Integer> byFlow(Graph graph) {
        Map<String, Integer> ranks = new HashMap<>();
        graph.allVertices().forEach(vertex -> ranks.put(vertex.id(), ranks.size()));
        return ranks;
    }

    /** Breadth first, against the edges too. That keeps neighbours close where many processes run side by side. */
    static Map<String, Integer> byNearness(Graph graph) {
        Map<String, Integer> ranks = new HashMap<>();
        layers(graph).forEach(layer -> layer.forEach(id -> ranks.put(id, ranks.size())));
        return ranks;
    }

    /** The vertices by their distance from the first, and then likewise those that are not connected to it. */
    static List<List<String>> layers(Graph graph) {
        Map<String, List<String>> neighbours = new HashMap<>();
        for (Edge edge : graph.edges()) {
            neighbours.computeIfAbsent(edge.source(), id -> new ArrayList<>()).add(edge.target());
            neighbours.computeIfAbsent(edge.target(), id -> new ArrayList<>()).add(edge.source());
        }
        Set<String> seen = new HashSet<>();
        List<List<String>> layers = new ArrayList<>();
        for (Vertex start : graph.allVertices()) {
            List<String> layer = seen.add(start.id()) ? List.of(start.id()) : List.of();
            while (!layer.isEmpty()) {
                layers.add(layer);
                List<String> next = new ArrayList<>();
                for (String id : layer) {
                    for (String other : neighbours.getOrDefault(id, List.of())) {
                        if (seen.add(other)) {
                            next.add(other);
                        }
                    }
                }
                layer = next;
            }
        }
        return layers;
    }
}
