package org.sojourn.solver.numerical.symbolic;

import java.util.Arrays;

/**
 * A set of states as a node of a multi-valued decision diagram: for each value of its level's variable, the set of the
 * values below. No level is skipped, no child is empty, and a {@link Forest} makes equal sets identical.
 */
public final class Node {
    static final Node EMPTY = new Node(new int[0], new Node[0], -1, 0);

    /** In rising order. */
    final int[] values;

    final Node[] children;
    final int level;
    final int id;

    Node(int[] values, Node[] children, int level, int id) {
        this.values = values;
        this.children = children;
        this.level = level;
        this.id = id;
    }

    public boolean isEmpty() {
        return this == EMPTY;
    }

    /** Negative if the value does not occur. */
    int edge(int value) {
        return Arrays.binarySearch(values, value);
    }

    Node child(int value) {
        int edge = edge(value);
        return edge < 0 ? EMPTY : children[edge];
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Node node) || level != node.level || !Arrays.equals(values, node.values)) {
            return false;
        }
        for (int edge = 0; edge < children.length; edge++) {
            if (children[edge] != node.children[edge]) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = level;
        for (int edge = 0; edge < children.length; edge++) {
            hash = (hash * 31 + values[edge]) * 0x9E3779B1 + children[edge].id;
        }
        return hash;
    }
}
