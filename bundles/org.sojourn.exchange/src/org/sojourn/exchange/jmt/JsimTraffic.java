package org.sojourn.exchange.jmt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;

/** Where the customers of a JMT model can go. Routers, loggers and class switches are passed through. */
final class JsimTraffic {
    /** A class of customers at a node. */
    record Visit(JsimNode node, String customerClass) {}

    private final Map<String, JsimNode> nodes;
    private final Set<String> closed;
    private final Map<JsimNode, List<JsimNode>> connections = new HashMap<>();
    private final Map<Visit, Map<Visit, Double>> routes = new LinkedHashMap<>();
    private final Set<Visit> passing = new HashSet<>();

    JsimTraffic(XmlElement model, Map<String, JsimNode> nodes, Set<String> closed, Collection<Visit> starts) {
        this.nodes = nodes;
        this.closed = closed;
        for (XmlElement connection : model.children("connection")) {
            connections
                    .computeIfAbsent(node(connection.required("source"), connection), key -> new ArrayList<>())
                    .add(node(connection.required("target"), connection));
        }
        for (Deque<Visit> open = new ArrayDeque<>(starts); !open.isEmpty(); ) {
            Visit visit = open.poll();
            if (!visit.node().isSink() && !routes.containsKey(visit)) {
                routes.put(visit, onward(visit));
                open.addAll(routes.get(visit).keySet());
            }
        }
    }

    /** For each visit that can happen, the next ones with their probabilities. */
    Map<Visit, Map<Visit, Double>> routes() {
        return routes;
    }

    boolean happens(JsimNode node, String customerClass) {
        return routes.containsKey(new Visit(node, customerClass));
    }

    Set<JsimNode> feeders(JsimNode station) {
        return routes.keySet().stream()
                .filter(from -> routes.get(from).keySet().stream().anyMatch(to -> to.node() == station))
                .map(Visit::node)
                .collect(Collectors.toSet());
    }

    boolean switchesClasses() {
        return routes.keySet().stream()
                .anyMatch(from -> routes.get(from).keySet().stream()
                        .anyMatch(to -> !to.customerClass().equals(from.customerClass())));
    }

    private Map<Visit, Double> onward(Visit from) {
        Map<Visit, Double> all = new LinkedHashMap<>();
        Unfit.in(from.node().subject(), () -> choices(from)).forEach((next, chance) -> {
            Visit visit = new Visit(next, from.customerClass());
            (next.isStation() || next.isSink() ? Map.of(visit, 1.0) : through(visit))
                    .forEach((end, share) -> all.merge(end, chance * share, Double::sum));
        });
        return all;
    }

    private Map<Visit, Double> through(Visit visit) {
        Subject subject = visit.node().subject();
        if (!passing.add(visit) || visit.node().capacity().isPresent()) {
            throw Unfit.lacking("a loop or a capacity among nodes that take no time")
                    .blame(subject);
        }
        Map<Visit, Double> all = new LinkedHashMap<>();
        Unfit.in(subject, () -> switched(visit))
                .forEach((next, chance) -> onward(new Visit(visit.node(), next))
                        .forEach((end, share) -> all.merge(end, chance * share, Double::sum)));
        passing.remove(visit);
        return all;
    }

    private static Map<String, Double> switched(Visit visit) {
        Optional<Setting> row = visit.node().find("matrix").map(matrix -> matrix.of(visit.customerClass()));
        if (row.isEmpty()) {
            return Map.of(visit.customerClass(), 1.0);
        }
        Map<String, Double> weights = new LinkedHashMap<>();
        row.get()
                .element()
                .children("refClass")
                .forEach(name -> weights.put(name.text(), weight(row.get().of(name.text()))));
        return normalised(weights);
    }

    private Map<JsimNode, Double> choices(Visit from) {
        Setting strategy = from.node().setting("RoutingStrategy").of(from.customerClass());
        Map<JsimNode, Double> weights = new LinkedHashMap<>();
        List<JsimNode> targets = connections.getOrDefault(from.node(), List.of()).stream()
                .filter(target -> !target.isSink() || !closed.contains(from.customerClass()))
                .toList();
        if (strategy.type().equals("EmpiricalStrategy")) {
            strategy.part(0)
                    .parts()
                    .forEach(entry -> weights.put(node(entry.part(0).value(), entry.element()), weight(entry.part(1))));
        } else if (strategy.type().equals("RandomStrategy")
                || targets.size() == 1 && !strategy.type().matches("Disabled.*|Class.*")) {
            targets.forEach(target -> weights.put(target, 1.0));
        } else {
            throw Unfit.lacking("JMT's routing by " + strategy.type());
        }
        return normalised(weights);
    }

    private static double weight(Setting setting) {
        return setting.number().value().orElseThrow();
    }

    private static <T> Map<T, Double> normalised(Map<T, Double> weights) {
        weights.values().removeIf(weight -> weight == 0);
        double total =
                weights.values().stream().mapToDouble(Double::doubleValue).sum();
        if (weights.isEmpty()) {
            throw new Unfit("customers who come here have nowhere to go");
        }
        weights.replaceAll((key, weight) -> Math.abs(total - 1) < 1e-12 ? weight : weight / total);
        return weights;
    }

    private JsimNode node(String name, XmlElement user) {
        return Optional.ofNullable(nodes.get(name)).orElseThrow(() -> user.error("there is no station '" + name + "'"));
    }
}
