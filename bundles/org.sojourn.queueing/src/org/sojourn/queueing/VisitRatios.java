package org.sojourn.queueing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Solves the traffic equations by taking out one node after the other. Nothing is subtracted, so no digits are lost
 * (Grassmann, Taksar and Heyman 1985).
 */
final class VisitRatios {
    private VisitRatios() {}

    /**
     * The visits to each node for each visit to the first.
     *
     * @param routing for each node, the probabilities of its successors
     * @return empty if some node has no way back to the first
     */
    static <T> Optional<Map<T, Double>> from(T first, Function<T, Map<T, Double>> routing) {
        List<T> nodes = new ArrayList<>(List.of(first));
        Map<T, Map<T, Double>> rows = new HashMap<>();
        Map<T, Set<T>> predecessors = new HashMap<>(Map.of(first, new LinkedHashSet<>()));
        for (int i = 0; i < nodes.size(); i++) {
            T node = nodes.get(i);
            rows.put(node, new LinkedHashMap<>(routing.apply(node)));
            for (T next : rows.get(node).keySet()) {
                if (predecessors.putIfAbsent(next, new LinkedHashSet<>()) == null) {
                    nodes.add(next);
                }
                predecessors.get(next).add(node);
            }
        }
        Map<T, Map<T, Double>> inflows = new HashMap<>();
        for (int k = nodes.size() - 1; k > 0; k--) {
            T node = nodes.get(k);
            Map<T, Double> onward = rows.remove(node);
            onward.remove(node);
            if (onward.isEmpty()) {
                return Optional.empty();
            }
            double total =
                    onward.values().stream().mapToDouble(Double::doubleValue).sum();
            inflows.put(node, new LinkedHashMap<>());
            for (T earlier :
                    predecessors.get(node).stream().filter(rows::containsKey).toList()) {
                double share = rows.get(earlier).remove(node) / total;
                inflows.get(node).put(earlier, share);
                onward.forEach((next, probability) -> {
                    rows.get(earlier).merge(next, share * probability, Double::sum);
                    predecessors.get(next).add(earlier);
                });
            }
        }
        Map<T, Double> ratios = new LinkedHashMap<>(Map.of(first, 1.0));
        for (T node : nodes.subList(1, nodes.size())) {
            ratios.put(
                    node,
                    inflows.get(node).entrySet().stream()
                            .mapToDouble(inflow -> ratios.get(inflow.getKey()) * inflow.getValue())
                            .sum());
        }
        return Optional.of(ratios);
    }
}
