package org.sojourn.solver.numerical.symbolic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The decision diagrams over one order of variables, and the operations on sets. */
final class Forest {
    private final Map<Node, Node> unique = new HashMap<>();
    private final PairCache<Node> unions = new PairCache<>();
    private final PairCache<Node> intersections = new PairCache<>();
    private final PairCache<Node> differences = new PairCache<>();
    private final PairCache<Node> selections = new PairCache<>();
    private final Map<Node, BigInteger> counts = new IdentityHashMap<>();
    private final Residuals residuals;
    private final Budget budget;
    private final Node terminal;

    Forest(int levels, Residuals residuals, Budget budget) {
        this.residuals = residuals;
        this.budget = budget;
        this.terminal = node(levels, new int[0], new Node[0]);
        counts.put(terminal, BigInteger.ONE);
    }

    Budget budget() {
        return budget;
    }

    Node node(int level, int[] values, Node[] children) {
        budget.spend(4 + values.length);
        return unique.computeIfAbsent(new Node(values, children, level, unique.size() + 1), fresh -> fresh);
    }

    /** @param values by level */
    Node single(int[] values) {
        Node node = terminal;
        for (int level = values.length - 1; level >= 0; level--) {
            node = node(level, new int[] {values[level]}, new Node[] {node});
        }
        return node;
    }

    /** The values of one state of a set that is not empty, by level. */
    int[] pick(Node set) {
        int[] values = new int[terminal.level];
        for (Node node = set; node != terminal; node = node.children[0]) {
            values[node.level] = node.values[0];
        }
        return values;
    }

    Node union(Node a, Node b) {
        if (a == b || a.isEmpty() || b.isEmpty()) {
            return a.isEmpty() ? b : a;
        }
        Node known = unions.get(Math.min(a.id, b.id), Math.max(a.id, b.id));
        if (known != null) {
            return known;
        }
        Edges edges = new Edges(this, a.level);
        for (int i = 0, j = 0; i < a.values.length || j < b.values.length; ) {
            if (j == b.values.length || i < a.values.length && a.values[i] <= b.values[j]) {
                edges.add(a.values[i], a.children[i++]);
            } else {
                edges.add(b.values[j], b.children[j++]);
            }
        }
        return unions.put(Math.min(a.id, b.id), Math.max(a.id, b.id), edges.build());
    }

    Node intersection(Node a, Node b) {
        return filter(a, b, true);
    }

    Node difference(Node a, Node b) {
        return filter(a, b, false);
    }

    private Node filter(Node a, Node b, boolean inside) {
        if (a == b || a.isEmpty() || b.isEmpty()) {
            return a == b == inside ? a : Node.EMPTY;
        }
        PairCache<Node> cache = inside ? intersections : differences;
        Node known = cache.get(a.id, b.id);
        if (known != null) {
            return known;
        }
        budget.spend(a.values.length);
        Edges edges = new Edges(this, a.level);
        for (int edge = 0; edge < a.values.length; edge++) {
            edges.add(a.values[edge], filter(a.children[edge], b.child(a.values[edge]), inside));
        }
        return cache.put(a.id, b.id, edges.build());
    }

    /** The states in which a condition holds. */
    Node select(Node set, Residual condition) {
        if (set.isEmpty() || condition.isKnown()) {
            return condition.isZero() ? Node.EMPTY : set;
        }
        if (condition == Residual.UNDEFINED) {
            throw new Intractable();
        }
        Node known = selections.get(set.id, condition.id);
        if (known != null) {
            return known;
        }
        budget.spend(set.values.length);
        Edges edges = new Edges(this, set.level);
        for (int edge = 0; edge < set.values.length; edge++) {
            int value = set.values[edge];
            edges.add(value, select(set.children[edge], residuals.given(condition, set.level, value)));
        }
        return selections.put(set.id, condition.id, edges.build());
    }

    BigInteger count(Node set) {
        BigInteger count = counts.get(set);
        if (count == null) {
            count = BigInteger.ZERO;
            for (Node child : set.children) {
                count = count.add(count(child));
            }
            counts.put(set, count);
        }
        return count;
    }

    /** The nodes of a set, level by level. */
    static List<Set<Node>> levels(Node set) {
        List<Set<Node>> levels = new ArrayList<>();
        for (Set<Node> nodes = Set.of(set); !nodes.isEmpty(); ) {
            levels.add(nodes);
            nodes = nodes.stream()
                    .flatMap(node -> Stream.of(node.children))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        }
        return levels;
    }
}
