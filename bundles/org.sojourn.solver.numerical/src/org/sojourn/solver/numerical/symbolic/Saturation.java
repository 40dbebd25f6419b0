package org.sojourn.solver.numerical.symbolic;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The states that can be reached from a set, by saturation (Ciardo, Lüttgen and Siminiceanu, 2001): a node is closed
 * under all firings that touch nothing above its level before anything above sees it.
 */
final class Saturation {
    private final Forest forest;
    private final Rules rules;
    private final Rule[][] byTop;
    private final PairCache<Node> images = new PairCache<>();

    /** @param byTop for each level, the firings that start there */
    Saturation(Forest forest, Rules rules, Rule[][] byTop) {
        this.forest = forest;
        this.rules = rules;
        this.byTop = byTop;
    }

    /** Precondition: the set is one state. */
    Node from(Node state) {
        if (state.level == byTop.length) {
            return state;
        }
        Edges edges = new Edges(forest, state.level);
        edges.add(state.values[0], from(state.children[0]));
        return close(edges, state.level);
    }

    private Node close(Edges edges, int level) {
        Set<Integer> open = new LinkedHashSet<>();
        if (byTop[level].length > 0) {
            for (int value : edges.values()) {
                open.add(value);
            }
        }
        while (!open.isEmpty()) {
            int value = open.iterator().next();
            open.remove(value);
            for (Rule rule : byTop[level]) {
                Node below = edges.child(value);
                for (Rule.Step step : rules.steps(rule, level, value, below)) {
                    if (edges.add(step.value(), image(below, step.rest()))) {
                        open.add(step.value());
                    }
                }
            }
        }
        return edges.build();
    }

    /** Precondition: the set is saturated. So is the result. */
    private Node image(Node set, Rule rule) {
        if (rule.isDone()) {
            return set;
        }
        Node known = images.get(set.id, rule.id);
        if (known != null) {
            return known;
        }
        Edges edges = new Edges(forest, set.level);
        for (int edge = 0; edge < set.values.length; edge++) {
            for (Rule.Step step : rules.steps(rule, set.level, set.values[edge], set.children[edge])) {
                edges.add(step.value(), image(set.children[edge], step.rest()));
            }
        }
        return images.put(set.id, rule.id, close(edges, set.level));
    }
}
