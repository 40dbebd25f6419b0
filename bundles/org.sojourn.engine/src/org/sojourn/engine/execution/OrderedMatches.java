package org.sojourn.engine.execution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.sojourn.engine.program.Coloring;

/** Where a value of one token must lie below one of another, each group keeps its tokens in order, and only counts its bindings. */
final class OrderedMatches extends Matches {
    private final Coloring.Order order;
    private final Urn<Group> urn = new Urn<>();
    private final Map<Group, PairTree<Candidate>> trees = new HashMap<>();
    private final Map<Candidate, PairTree.Node<Candidate>> nodes = new HashMap<>();

    OrderedMatches(Execution run, Coloring.Join join) {
        super(run, join);
        this.order = join.order().orElseThrow();
    }

    @Override
    void entered(Candidate candidate) {
        boolean low = candidate.take == order.lowTake();
        double value = comparable(low ? order.low() : order.high());
        PairTree<Candidate> tree = trees.computeIfAbsent(candidate.group, group -> {
            group.ticket = urn.add(group);
            return new PairTree<>(order.strict());
        });
        nodes.put(candidate, tree.add(candidate, low, value));
        urn.weigh(candidate.group.ticket, tree.pairs());
    }

    @Override
    void left(Candidate candidate) {
        PairTree<Candidate> tree = trees.get(candidate.group);
        tree.remove(nodes.remove(candidate));
        urn.weigh(candidate.group.ticket, tree.pairs());
        if (tree.isEmpty()) {
            urn.remove(candidate.group.ticket);
            trees.remove(candidate.group);
        }
    }

    @Override
    boolean any() {
        return urn.total() > 0;
    }

    @Override
    Binding draw() {
        PairTree<Candidate> tree = trees.get(urn.draw(run.random()));
        return binding(tree.pair(run.random().nextLong(tree.pairs())));
    }

    @Override
    List<Binding> list(int most) {
        return urn.items()
                .map(trees::get)
                .flatMap(tree ->
                        LongStream.range(0, Math.min(most, tree.pairs())).mapToObj(tree::pair))
                .limit(most)
                .map(this::binding)
                .toList();
    }

    private Binding binding(PairTree.Pair<Candidate> pair) {
        return new Binding(
                order.lowTake() == 0
                        ? new Candidate[] {pair.low(), pair.high()}
                        : new Candidate[] {pair.high(), pair.low()});
    }
}
