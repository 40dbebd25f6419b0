package org.sojourn.picture.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        Map<String, List<String>> neighbours = new HashMap<>();
        for (Edge edge : graph.edges()) {
            neighbours.computeIfAbsent(edge.source(), id -> new ArrayList<>()).add(edge.target());
            neighbours.computeIfAbsent(edge.target(), id -> new ArrayList<>()).add(edge.source());
        }
        Map<String, Integer> ranks = new HashMap<>();
        for (Vertex start : graph.allVertices()) {
            Deque<String> waiting = new ArrayDeque<>(List.of(start.id()));
            while (!waiting.isEmpty()) {
                String id = waiting.poll();
                if (ranks.putIfAbsent(id, ranks.size()) == null) {
                    waiting.addAll(neighbours.getOrDefault(id, List.of()));
                }
            }
        }
        return ranks;
    }
}
