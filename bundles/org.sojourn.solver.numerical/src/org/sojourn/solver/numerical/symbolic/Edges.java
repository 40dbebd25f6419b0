package org.sojourn.solver.numerical.symbolic;

import java.util.Arrays;

/** A node in the making, whose children only grow. */
final class Edges {
    private final Forest forest;
    private final int level;
    private int[] values = new int[4];
    private Node[] children = new Node[4];
    private int size;

    Edges(Forest forest, int level) {
        this.forest = forest;
        this.level = level;
    }

    int[] values() {
        return Arrays.copyOf(values, size);
    }

    Node child(int value) {
        int edge = Arrays.binarySearch(values, 0, size, value);
        return edge < 0 ? Node.EMPTY : children[edge];
    }

    /** Adds states below a value, and tells whether any is new. */
    boolean add(int value, Node below) {
        if (below.isEmpty()) {
            return false;
        }
        int edge = size > 0 && values[size - 1] < value ? -size - 1 : Arrays.binarySearch(values, 0, size, value);
        if (edge >= 0) {
            Node before = children[edge];
            children[edge] = forest.union(before, below);
            return children[edge] != before;
        }
        edge = -edge - 1;
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
            children = Arrays.copyOf(children, 2 * size);
        }
        forest.budget().spend((size - edge) / 64);
        System.arraycopy(values, edge, values, edge + 1, size - edge);
        System.arraycopy(children, edge, children, edge + 1, size - edge);
        values[edge] = value;
        children[edge] = below;
        size++;
        return true;
    }

    Node build() {
        return size == 0 ? Node.EMPTY : forest.node(level, values(), Arrays.copyOf(children, size));
    }
}
