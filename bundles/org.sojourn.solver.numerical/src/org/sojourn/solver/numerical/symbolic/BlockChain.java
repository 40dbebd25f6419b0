package org.sojourn.solver.numerical.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Vectors;

/**
 * A Markov chain that is stored by its structure, much as in Parker's hybrid engine (2002). The diagram of its states
 * is cut at a level. Each path down to the cut is a block of states, and the node that it ends in is the block's kind.
 * Arcs are stored once for each kind, so they fit into the processor's cache, and only the vectors grow with the chain.
 *
 * <p>A vanishing state stays in the chain, with the weights of its firings for rates. That keeps the probabilities of
 * the jumps; the time that it seems to take is for the caller to leave out.
 */
public final class BlockChain {
    private static final int LEAST_MEAN_BLOCK = 300;

    /** A block of states, with the arcs into it. */
    static final class Block {
        int index;
        int first;
        int size;

        /** The blocks that feed it, and by which arcs. */
        Block[] feeders = {};

        Coupling[] feeds = {};
        Interior interior;

        /** The rate out of a state is the sum of these two. */
        double commonExit;

        double[] exits;
    }

    private record Between(Node from, Node to, Rule rule) {}

    private record Within(Node kind, List<Coupling> inner, List<Coupling> leaving) {}

    private final SymbolicSpace space;
    private final Node root;
    private final Numbering prefixes;
    private final Numbering suffixes;
    private final Map<Between, Coupling> couplings = new HashMap<>();
    private final Block[] blocks;
    private long arcs;

    /** Precondition: no firing leaves the set, and it has fewer than 2^31 states. */
    public BlockChain(SymbolicSpace space, Node states) {
        this.space = space;
        this.root = states;
        List<Rule> firings = space.firings(rate -> rate);
        boolean[] falling = awayFromStart();
        this.suffixes = new Numbering(space.rules(), falling, falling.length);
        this.prefixes = new Numbering(space.rules(), falling, cut());
        this.blocks = Stream.generate(Block::new).limit(prefixes.paths(root)).toArray(Block[]::new);
        Within[] contents = new Within[blocks.length];
        prefixes.walk(root, root, space.reading(Terms.TRUE).orElseThrow(), (block, kind, same, below, rest) -> {
            contents[block] = new Within(kind, new ArrayList<>(), new ArrayList<>());
            blocks[block].index = block;
            blocks[block].size = suffixes.paths(kind);
        });
        for (int block = 1; block < blocks.length; block++) {
            blocks[block].first = blocks[block - 1].first + blocks[block - 1].size;
        }
        firings.forEach(rule -> connect(rule, contents));
        furnish(contents);
    }

    /** For each level, whether its values are numbered downwards, so that the first state is near the initial one. */
    private boolean[] awayFromStart() {
        int[] initial = space.initialByLevel();
        List<Set<Node>> levels = Forest.levels(root);
        boolean[] falling = new boolean[initial.length];
        for (int level = 0; level < falling.length; level++) {
            falling[level] = levels.get(level).stream().anyMatch(node -> node.values[0] < initial[node.level]);
        }
        return falling;
    }

    /** The lowest level at which the blocks are large enough to hide the cost of going from one to the next. */
    private int cut() {
        long most = suffixes.paths(root) / LEAST_MEAN_BLOCK;
        Map<Node, Long> paths = Map.of(root, 1L);
        for (int level = 0; ; level++) {
            Map<Node, Long> next = new HashMap<>();
            paths.forEach(
                    (node, count) -> Stream.of(node.children).forEach(child -> next.merge(child, count, Long::sum)));
            if (next.values().stream().mapToLong(Long::longValue).sum() > most) {

                return level;
            }
            paths = next;
        }
    }

    private void connect(Rule rule, Within[] contents) {
        prefixes.walk(root, root, rule, (source, from, target, to, rest) -> {
            Coupling coupling = coupling(from, to, rest);
            if (coupling.arcs() == 0) {
                return;
            }
            if (source == target) {
                contents[source].inner.add(coupling);
                return;
            }
            Block fed = blocks[target];
            fed.feeders = Arrays.copyOf(fed.feeders, fed.feeders.length + 1);
            fed.feeds = Arrays.copyOf(fed.feeds, fed.feeders.length);
            fed.feeders[fed.feeders.length - 1] = blocks[source];
            fed.feeds[fed.feeds.length - 1] = coupling;
            arcs += coupling.arcs();
            if (rest.isDone()) {
                blocks[source].commonExit += rest.weight.value();
            } else {
                contents[source].leaving.add(coupling);
            }
        });
    }

    private Coupling coupling(Node from, Node to, Rule rule) {
        return couplings.computeIfAbsent(new Between(from, to, rule), fresh -> {
            Coupling coupling = new Coupling(suffixes, from, to, rule);
            space.budget().spend(coupling.entries());
            return coupling;
        });
    }

    private void furnish(Within[] contents) {
        Map<Within, Interior> interiors = new HashMap<>();
        Map<Within, double[]> exits = new HashMap<>();
        for (int index = 0; index < blocks.length; index++) {
            Block block = blocks[index];
            Within content = contents[index];
            block.interior = interiors.computeIfAbsent(new Within(content.kind, content.inner, List.of()), fresh -> {
                Interior interior = Interior.of(block.size, content.inner);
                space.budget().spend(block.size + interior.sources().length / 2);
                return interior;
            });
            block.exits = exits.computeIfAbsent(content, fresh -> exits(block, content.leaving));
            arcs += block.interior.sources().length;
        }
    }

    private double[] exits(Block block, List<Coupling> leaving) {
        space.budget().spend(block.size);
        double[] exits = new double[block.size];
        leaving.forEach(coupling -> coupling.forEach((source, target, rate) -> exits[source] += rate));
        for (int arc = 0; arc < block.interior.sources().length; arc++) {
            exits[block.interior.sources()[arc]] += block.interior.rates()[arc];
        }
        return exits;
    }

    public int size() {
        return suffixes.paths(root);
    }

    public long arcs() {
        return arcs;
    }

    Block[] inSweepOrder() {
        int[][] feeders = Stream.of(blocks)
                .map(block -> Stream.of(block.feeders)
                        .mapToInt(feeder -> feeder.index)
                        .toArray())
                .toArray(int[][]::new);
        return IntStream.of(SweepOrder.of(SweepOrder.reversed(feeders)))
                .mapToObj(index -> blocks[index])
                .toArray(Block[]::new);
    }

    int largestBlock() {
        return Stream.of(blocks).mapToInt(block -> block.size).max().orElseThrow();
    }

    /** The sum over the states of a term's value times the state's weight. */
    public Ball weighted(Term term, Approximation weights) {
        double[] sums = new double[blocks.length];
        double[] errors = new double[1];
        double[] products = new double[largestBlock()];
        double[] scratch = new double[products.length];
        space.reading(term)
                .ifPresent(rule -> prefixes.walk(root, root, rule, (block, kind, same, below, rest) -> {
                    Coupling values = coupling(kind, kind, rest);
                    values.addFlow(weights.values(), blocks[block].first, products, scratch);
                    double sum = 0;
                    double magnitude = 0;
                    for (int state = 0; state < blocks[block].size; state++) {
                        sum += products[state];
                        magnitude += Math.abs(products[state]);
                        products[state] = 0;
                    }
                    sums[block] = sum;
                    errors[0] += weights.relative() * magnitude + weights.absolute() * values.magnitude();
                }));
        return new Ball(Vectors.sum(sums), errors[0]);
    }
}
