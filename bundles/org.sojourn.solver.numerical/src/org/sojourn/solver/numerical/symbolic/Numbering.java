package org.sojourn.solver.numerical.symbolic;

import java.util.IdentityHashMap;
import java.util.Map;

/** Numbers the paths of a diagram that end at some level, in lexicographic order, and lists the arcs between them. */
final class Numbering {
    /** Takes the arcs of a rule, from one path to another. */
    interface Arcs {
        /**
         * @param from the node below the source's path; {@code to} is that below the target's
         * @param rest what the rule does below
         */
        void accept(int source, Node from, int target, Node to, Rule rest);
    }

    private final Rules rules;
    private final boolean[] falling;
    private final int end;

    /** The first number below each edge, and then the number of paths. */
    private final Map<Node, int[]> offsets = new IdentityHashMap<>();

    /** @param falling for each level, whether high values come first */
    Numbering(Rules rules, boolean[] falling, int end) {
        this.rules = rules;
        this.falling = falling;
        this.end = end;
    }

    /** Precondition: there are fewer than 2^31. */
    int paths(Node node) {
        return node.level == end ? 1 : offsets(node)[node.values.length];
    }

    private int[] offsets(Node node) {
        int[] known = offsets.get(node);
        if (known == null) {
            int edges = node.values.length;
            known = new int[edges + 1];
            for (int i = 0; i < edges; i++) {
                int edge = falling[node.level] ? edges - 1 - i : i;
                known[edge] = known[edges];
                known[edges] += paths(node.children[edge]);
            }
            offsets.put(node, known);
        }
        return known;
    }

    /** Where the paths are whole states, it stops early at a set that the rule leaves as it is. */
    void walk(Node from, Node to, Rule rule, Arcs arcs) {
        walk(0, from, 0, to, rule, arcs);
    }

    private void walk(int source, Node from, int target, Node to, Rule rule, Arcs arcs) {
        if (from.level == end || end == falling.length && from == to && rule.isDone()) {
            arcs.accept(source, from, target, to, rule);
            return;
        }
        int[] sources = offsets(from);
        int[] targets = offsets(to);
        for (int edge = 0; edge < from.values.length; edge++) {
            Node below = from.children[edge];
            for (Rule.Step step : rules.steps(rule, from.level, from.values[edge], below)) {
                int landing = to.edge(step.value());
                if (landing >= 0) {
                    walk(
                            source + sources[edge],
                            below,
                            target + targets[landing],
                            to.children[landing],
                            step.rest(),
                            arcs);
                }
            }
        }
    }
}
