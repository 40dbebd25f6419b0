package org.sojourn.solver.timewarp.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.sojourn.engine.program.Tuple;

/**
 * A sorted map with weights that never changes, so that a rollback only has to go back to an earlier one. It is a treap
 * (Seidel and Aragon 1996) whose priorities are hashes: its shape, and so each sum and each draw, depends on its content
 * and not on how that came about. Each node is the tree below it.
 */
final class Tree<V> {
    private static final Tree<?> EMPTY = new Tree<>();

    final long[] key;
    final V value;
    final double weight;
    final double total;
    final int size;

    private final int priority;
    private final Tree<V> left;
    private final Tree<V> right;

    private Tree() {
        key = null;
        value = null;
        weight = 0;
        total = 0;
        size = 0;
        priority = 0;
        left = null;
        right = null;
    }

    private Tree(long[] key, V value, double weight, int priority, Tree<V> left, Tree<V> right) {
        this.key = key;
        this.value = value;
        this.weight = weight;
        this.priority = priority;
        this.left = left;
        this.right = right;
        this.total = left.total + weight + right.total;
        this.size = left.size + 1 + right.size;
    }

    @SuppressWarnings("unchecked")
    static <V> Tree<V> empty() {
        return (Tree<V>) EMPTY;
    }

    boolean isEmpty() {
        return size == 0;
    }

    private Tree<V> over(Tree<V> lower, Tree<V> higher) {
        return new Tree<>(key, value, weight, priority, lower, higher);
    }

    /** The node of a key; else an empty one, whose weight is 0 and whose value is null. */
    Tree<V> find(long[] wanted) {
        Tree<V> node = this;
        for (int order; !node.isEmpty() && (order = Arrays.compare(wanted, node.key)) != 0; ) {
            node = order < 0 ? node.left : node.right;
        }
        return node;
    }

    Tree<V> with(long[] added, V itsValue, double itsWeight) {
        if (isEmpty()) {
            int hash = Tuple.hash(added) * 0x85EBCA6B;
            return new Tree<>(added, itsValue, itsWeight, (hash ^ hash >>> 15) * 0xC2B2AE35, this, this);
        }
        int order = Arrays.compare(added, key);
        if (order == 0) {
            return new Tree<>(key, itsValue, itsWeight, priority, left, right);
        } else if (order < 0) {
            Tree<V> lower = left.with(added, itsValue, itsWeight);
            return lower.priority >= priority ? lower.over(lower.left, over(lower.right, right)) : over(lower, right);
        }
        Tree<V> higher = right.with(added, itsValue, itsWeight);
        return higher.priority > priority ? higher.over(over(left, higher.left), higher.right) : over(left, higher);
    }

    Tree<V> without(long[] removed) {
        if (isEmpty()) {
            return this;
        }
        int order = Arrays.compare(removed, key);
        if (order == 0) {
            return left.followedBy(right);
        }
        Tree<V> lower = order < 0 ? left.without(removed) : left;
        Tree<V> higher = order > 0 ? right.without(removed) : right;
        return lower == left && higher == right ? this : over(lower, higher);
    }

    private Tree<V> followedBy(Tree<V> higher) {
        if (isEmpty() || higher.isEmpty()) {
            return isEmpty() ? higher : this;
        }
        return priority >= higher.priority
                ? over(left, right.followedBy(higher))
                : higher.over(followedBy(higher.left), higher.right);
    }

    /** The node at which the sum of the weights passes a mark. Precondition: the total is above 0. */
    Tree<V> at(double mark) {
        if (mark < left.total || weight == 0 && right.total == 0) {
            return left.at(mark);
        }
        return mark - left.total < weight || right.total == 0 ? this : right.at(mark - left.total - weight);
    }

    /** A node with the chance of its weight. */
    Tree<V> draw(UniformRandomProvider random) {
        return size == 1 ? this : at(random.nextDouble() * total);
    }

    /** How many keys are below a bound. */
    int rank(long[] bound) {
        if (isEmpty()) {
            return 0;
        }
        return Arrays.compare(bound, key) <= 0 ? left.rank(bound) : left.size + 1 + right.rank(bound);
    }

    /** The node that has so many before it. */
    Tree<V> get(int rank) {
        return rank == left.size ? this : rank < left.size ? left.get(rank) : right.get(rank - left.size - 1);
    }

    /** By rising keys. */
    void forEach(Consumer<Tree<V>> action) {
        if (!isEmpty()) {
            left.forEach(action);
            action.accept(this);
            right.forEach(action);
        }
    }

    List<Tree<V>> nodes() {
        List<Tree<V>> nodes = new ArrayList<>(size);
        forEach(nodes::add);
        return nodes;
    }
}
