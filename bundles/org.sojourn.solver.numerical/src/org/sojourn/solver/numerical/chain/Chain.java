package org.sojourn.solver.numerical.chain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rates of a continuous-time Markov chain, row by row, with no arc from a state to itself. Rows come in blocks,
 * so the matrix is never copied while it grows; and a block with few distinct rates spends one byte on each.
 */
public final class Chain {
    static final int BLOCK_BITS = 13;
    static final int BLOCK_ROWS = 1 << BLOCK_BITS;

    /** @param labels null where the rates are stored one for each arc */
    record Block(int[] start, int[] targets, byte[] labels, double[] rates, double[] exits) {
        double rate(int arc) {
            return labels == null ? rates[arc] : rates[labels[arc] & 0xFF];
        }
    }

    /** Takes the arcs of a row. */
    public interface ArcVisitor {
        void arc(int target, double rate);
    }

    private final Block[] blocks;
    private final int size;
    private final long arcs;

    Chain(List<Block> blocks, int size) {
        this.blocks = blocks.toArray(Block[]::new);
        this.size = size;
        this.arcs = blocks.stream().mapToLong(block -> block.targets.length).sum();
    }

    public int size() {
        return size;
    }

    public long arcs() {
        return arcs;
    }

    Block[] blocks() {
        return blocks;
    }

    /** The total rate out of a state. */
    public double exit(int state) {
        return blocks[state >> BLOCK_BITS].exits[state & BLOCK_ROWS - 1];
    }

    public double greatestExit() {
        return Stream.of(blocks)
                .flatMapToDouble(block -> DoubleStream.of(block.exits))
                .max()
                .orElse(0);
    }

    /** The most arcs that lie between the first states and another. Precondition: they are numbered breadth first. */
    public int depth() {
        int[] depths = new int[size];
        for (int state = 0; state < size; state++) {
            int source = state;
            forEachArc(
                    state,
                    (target, rate) -> depths[target] =
                            target > source && depths[target] == 0 ? depths[source] + 1 : depths[target]);
        }
        return IntStream.of(depths).max().orElse(0);
    }

    public int degree(int state) {
        int[] start = blocks[state >> BLOCK_BITS].start;
        return start[(state & BLOCK_ROWS - 1) + 1] - start[state & BLOCK_ROWS - 1];
    }

    public int target(int state, int position) {
        Block block = blocks[state >> BLOCK_BITS];
        return block.targets[block.start[state & BLOCK_ROWS - 1] + position];
    }

    public void forEachArc(int state, ArcVisitor visitor) {
        Block block = blocks[state >> BLOCK_BITS];
        int row = state & BLOCK_ROWS - 1;
        for (int arc = block.start[row]; arc < block.start[row + 1]; arc++) {
            visitor.arc(block.targets[arc], block.rate(arc));
        }
    }

    /** One step of the chain uniformised at a rate. Probabilities that are about to underflow are dropped. */
    public void step(double[] from, double rate, double[] to) {
        Arrays.fill(to, 0);
        double period = 1 / rate;
        int state = 0;
        for (Block block : blocks) {
            for (int row = 0; row < block.exits.length; row++, state++) {
                if (from[state] > Approximation.NEGLIGIBLE) {
                    double share = from[state] * period;
                    // A state that is left for certain must keep nothing, not even rounding.
                    double kept = from[state] - share * block.exits[row];
                    to[state] += kept > 1e-15 * from[state] ? kept : 0;
                    for (int arc = block.start[row], end = block.start[row + 1]; arc < end; arc++) {
                        to[block.targets[arc]] += share * block.rate(arc);
                    }
                }
            }
        }
    }

    /** The same chain, except that it stays in the given states. */
    public Chain stoppedIn(BitSet states) {
        ChainBuilder builder = new ChainBuilder();
        for (int state = 0; state < size; state++) {
            if (!states.get(state)) {
                forEachArc(state, builder::arc);
            }
            builder.endRow();
        }
        return builder.build();
    }
}
