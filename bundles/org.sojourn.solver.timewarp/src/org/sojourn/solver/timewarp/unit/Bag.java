package org.sojourn.solver.timewarp.unit;

import java.util.Arrays;
import java.util.List;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Tuple;

/**
 * The tokens of a multiset, which never change.
 *
 * @param stock by token, its copies; unused for a queue
 * @param queue by order of arrival, of one that is first-in-first-out
 */
record Bag(boolean fifo, Tree<Long> stock, Tree<Copies> queue) {
    static Bag empty(boolean fifo) {
        return new Bag(fifo, Tree.empty(), Tree.empty());
    }

    /** How many copies of a token can be bound. */
    long count(long[] token) {
        if (fifo) {
            return !queue.isEmpty() && Arrays.equals(token, head()) ? 1 : 0;
        }
        Tree<Long> node = stock.find(token);
        return node.isEmpty() ? 0 : node.value;
    }

    /** Precondition: it is a queue, and not empty. */
    long[] head() {
        return queue.get(0).value.token().toArray();
    }

    /** With more copies or, below 0, fewer; a queue loses them at its head. */
    Bag plus(long[] token, long copies) {
        if (!fifo) {
            long count = Math.addExact(count(token), copies);
            return new Bag(false, count == 0 ? stock.without(token) : stock.with(token, count, 1), queue);
        } else if (copies > 0) {
            long[] place = {queue.isEmpty() ? 0 : queue.get(queue.size - 1).key[0] + 1};
            return new Bag(true, stock, queue.with(place, new Copies(new Tuple(token), copies), 1));
        }
        Tree<Copies> first = queue.get(0);
        Copies rest = new Copies(first.value.token(), first.value.count() + copies);
        return new Bag(true, stock, rest.count() == 0 ? queue.without(first.key) : queue.with(first.key, rest, 1));
    }

    /** Adding these to an empty one makes its equal. */
    List<Copies> content() {
        return fifo
                ? queue.nodes().stream().map(node -> node.value).toList()
                : stock.nodes().stream()
                        .map(node -> new Copies(new Tuple(node.key), node.value))
                        .toList();
    }
}
