package org.sojourn.picture.notation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.sojourn.picture.graph.Edge;
import org.sojourn.picture.graph.Vertex;

/**
 * Orders the vertices of a net as its tokens would first reach them: a transition comes when all its inputs have. So
 * cycles start at the initial marking, and the layout reads in the direction of the process.
 */
final class FlowOrder {
    private final Map<String, Vertex> vertices = new LinkedHashMap<>();
    private final Map<String, List<String>> successors = new HashMap<>();
    private final Map<String, Integer> missing = new HashMap<>();
    private final Set<String> reached = new LinkedHashSet<>();
    /** Those that wait for further inputs, to go on with when nothing else is left. */
    private final Set<String> touched = new LinkedHashSet<>();

    private FlowOrder() {}

    /** @param needsAll tells the vertices that wait for all their inputs from those for which one will do */
    static List<Vertex> of(
            List<Vertex> vertices, List<Edge> edges, Predicate<Vertex> marked, Predicate<Vertex> needsAll) {
        FlowOrder order = new FlowOrder();
        vertices.forEach(vertex -> order.vertices.put(vertex.id(), vertex));
        for (Edge edge : edges) {
            if (edge.head() != Edge.Head.CIRCLE) {
                order.successors
                        .computeIfAbsent(edge.source(), id -> new ArrayList<>())
                        .add(edge.target());
                order.missing.merge(
                        edge.target(), 1, (sum, one) -> needsAll.test(order.vertices.get(edge.target())) ? sum + 1 : 1);
            }
        }
        order.spreadFrom(vertices.stream()
                .filter(vertex -> marked.test(vertex) || !order.missing.containsKey(vertex.id()))
                .map(Vertex::id)
                .toList());
        for (Vertex vertex : vertices) {
            while (!order.reached.contains(vertex.id())) {
                order.spreadFrom(List.of(order.touched.stream().findFirst().orElse(vertex.id())));
            }
        }
        return order.reached.stream().map(order.vertices::get).toList();
    }

    private void spreadFrom(List<String> starts) {
        Deque<String> waiting = new ArrayDeque<>(starts);
        while (!waiting.isEmpty()) {
            String id = waiting.poll();
            touched.remove(id);
            if (reached.add(id)) {
                for (String next : successors.getOrDefault(id, List.of())) {
                    if (missing.merge(next, -1, Integer::sum) == 0) {
                        waiting.add(next);
                    } else if (!reached.contains(next)) {
                        touched.add(next);
                    }
                }
            }
        }
    }
}
