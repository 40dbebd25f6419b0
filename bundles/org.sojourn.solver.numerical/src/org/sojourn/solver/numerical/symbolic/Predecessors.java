package org.sojourn.solver.numerical.symbolic;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The states of a set that lead into a part of it: in at most one firing, or in any number, by constrained saturation
 * (Zhao and Ciardo, 2009).
 */
final class Predecessors {
    private final Forest forest;
    private final Rules rules;
    private final Rule[][] byTop;
    private final boolean saturating;
    private final PairCache<Node> widened = new PairCache<>();
    private final Map<Rule, PairCache<Node>> preimages = new HashMap<>();

    Predecessors(Forest forest, Rules rules, Rule[][] byTop, boolean saturating) {
        this.forest = forest;
        this.rules = rules;
        this.byTop = byTop;
        this.saturating = saturating;
    }

    /** The part with its predecessors. */
    Node of(Node part, Node set) {
        if (part.isEmpty() || part == set) {
            return part;
        }
        Node known = widened.get(part.id, set.id);
        if (known != null) {
            return known;
        }
        Edges edges = new Edges(forest, set.level);
        for (int edge = 0; edge < part.values.length; edge++) {
            edges.add(part.values[edge], of(part.children[edge], set.child(part.values[edge])));
        }
        if (!saturating) {
            for (Rule rule : byTop[set.level]) {
                pull(part::child, set, rule, edges, true);
            }
        }
        return widened.put(part.id, set.id, close(edges, set));
    }

    private Node close(Edges edges, Node set) {
        for (boolean grew = saturating, rising = true; grew; rising = !rising) {
            grew = false;
            for (Rule rule : byTop[set.level]) {
                grew |= pull(edges::child, set, rule, edges, rising);
            }
        }
        return edges.build();
    }

    /** Adds the states of the set that one rule takes into the targets, and tells whether any is new. */
    private boolean pull(IntFunction<Node> targets, Node set, Rule rule, Edges edges, boolean rising) {
        boolean grew = false;
        for (int i = 0; i < set.values.length; i++) {
            int edge = rising ? i : set.values.length - 1 - i;
            int value = set.values[edge];
            for (Rule.Step step : rules.steps(rule, set.level, value, set.children[edge])) {
                grew |= edges.add(value, preimage(targets.apply(step.value()), set.children[edge], step.rest()));
            }
        }
        return grew;
    }

    private Node preimage(Node targets, Node set, Rule rule) {
        if (targets.isEmpty() || rule.isDone()) {
            Node both = forest.intersection(targets, set);
            return saturating ? of(both, set) : both;
        }
        PairCache<Node> cache = preimages.computeIfAbsent(rule, fresh -> new PairCache<>());
        Node known = cache.get(targets.id, set.id);
        if (known != null) {
            return known;
        }
        Edges edges = new Edges(forest, set.level);
        pull(targets::child, set, rule, edges, true);
        return cache.put(targets.id, set.id, close(edges, set));
    }
}
