package org.sojourn.engine.execution;

import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Items of two sides in a row, where each low one pairs with each high one after it. The pairs are counted and numbered
 * in a treap (Aragon and Seidel 1989) without being listed, so each operation takes logarithmic time.
 */
final class PairTree<T> {
    /** An item and the subtree below it. */
    static final class Node<T> {
        final T item;
        private final boolean low;
        private final double value;
        private final long serial;
        private final long rank;
        private Node<T> left;
        private Node<T> right;
        private long lows;
        private long highs;
        private long pairs;

        private Node(T item, boolean low, double value, long serial) {
            this.item = item;
            this.low = low;
            this.value = value;
            this.serial = serial;
            // The ranks only have to look random, and must not use up the run's random numbers.
            this.rank = new SplitMix64(serial).nextLong();
            sum();
        }

        private Node<T> sum() {
            lows = count(left, true) + count(right, true) + (low ? 1 : 0);
            highs = count(left, false) + count(right, false) + (low ? 0 : 1);
            pairs = pairs(left) + pairs(right) + (lows - count(right, true)) * (highs - count(left, false));
            return this;
        }
    }

    record Pair<T>(T low, T high) {}

    private final boolean strict;
    private Node<T> root;
    private long serials;

    /** @param strict whether items with equal values make no pair */
    PairTree(boolean strict) {
        this.strict = strict;
    }

    private static long count(Node<?> node, boolean low) {
        return node == null ? 0 : low ? node.lows : node.highs;
    }

    private static long pairs(Node<?> node) {
        return node == null ? 0 : node.pairs;
    }

    long pairs() {
        return pairs(root);
    }

    boolean isEmpty() {
        return root == null;
    }

    private boolean precedes(Node<T> a, Node<T> b) {
        return a.value != b.value ? a.value < b.value : a.low != b.low ? a.low != strict : a.serial < b.serial;
    }

    Node<T> add(T item, boolean low, double value) {
        Node<T> node = new Node<>(item, low, value, serials++);
        root = insert(root, node);
        return node;
    }

    private Node<T> insert(Node<T> tree, Node<T> node) {
        if (tree == null) {
            return node;
        }
        boolean before = precedes(node, tree);
        Node<T> child = insert(before ? tree.left : tree.right, node);
        boolean rises = child.rank > tree.rank;
        if (before) {
            tree.left = rises ? child.right : child;
            child.right = rises ? tree : child.right;
        } else {
            tree.right = rises ? child.left : child;
            child.left = rises ? tree : child.left;
        }
        tree.sum();
        return rises ? child.sum() : tree;
    }

    void remove(Node<T> node) {
        root = without(root, node);
    }

    private Node<T> without(Node<T> tree, Node<T> node) {
        if (tree == node) {
            return join(tree.left, tree.right);
        } else if (precedes(node, tree)) {
            tree.left = without(tree.left, node);
        } else {
            tree.right = without(tree.right, node);
        }
        return tree.sum();
    }

    private Node<T> join(Node<T> first, Node<T> second) {
        if (first == null || second == null) {
            return first == null ? second : first;
        } else if (first.rank > second.rank) {
            first.right = join(first.right, second);
            return first.sum();
        }
        second.left = join(first, second.left);
        return second.sum();
    }

    /** Precondition: the number is at least 0, and below that of the pairs. */
    Pair<T> pair(long number) {
        Node<T> node = root;
        long rest = number;
        while (rest < pairs(node.left) + pairs(node.right)) {
            boolean goesLeft = rest < pairs(node.left);
            rest -= goesLeft ? 0 : pairs(node.left);
            node = goesLeft ? node.left : node.right;
        }
        // What is left are the pairs of a low item up to this node with a high one from it on.
        rest -= pairs(node.left) + pairs(node.right);
        long highs = node.highs - count(node.left, false);
        return new Pair<>(item(node, true, rest / highs), item(node, false, count(node.left, false) + rest % highs));
    }

    private T item(Node<T> tree, boolean low, long position) {
        long before = count(tree.left, low);
        if (position < before) {
            return item(tree.left, low, position);
        }
        long own = tree.low == low ? 1 : 0;
        return position < before + own ? tree.item : item(tree.right, low, position - before - own);
    }
}
