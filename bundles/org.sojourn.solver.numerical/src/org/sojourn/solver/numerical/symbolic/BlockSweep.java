package org.sojourn.solver.numerical.symbolic;

import java.util.Arrays;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Relaxation;

/** Over-relaxed Gauss-Seidel sweeps on a {@link BlockChain}: a block takes its inflow, and then settles within. */
public final class BlockSweep implements Relaxation {
    private final BlockChain.Block[] blocks;
    private final double relaxation;
    private final double[] inflow;

    /** A copy of one block's part of the vector, so that the vector itself is only ever read in order. */
    private final double[] values;

    public BlockSweep(BlockChain chain, double relaxation) {
        this.relaxation = relaxation;
        this.blocks = chain.inSweepOrder();
        this.inflow = new double[chain.largestBlock()];
        this.values = new double[inflow.length];
    }

    @Override
    public void begin(double[] vector) {
        // A sweep reads nothing but the vector.
    }

    @Override
    public void step(double[] vector, double floor, float[] changes) {
        for (BlockChain.Block block : blocks) {
            Arrays.fill(inflow, 0, block.size, 0);
            for (int feed = 0; feed < block.feeds.length; feed++) {
                block.feeds[feed].addFlow(vector, block.feeders[feed].first, inflow, values);
            }
            System.arraycopy(vector, block.first, values, 0, block.size);
            settle(block.interior, block.commonExit, block.exits);
            store(block, vector, floor, changes);
        }
    }

    private void settle(Interior interior, double commonExit, double[] exits) {
        int[] states = interior.states();
        int[] ends = interior.ends();
        int[] sources = interior.sources();
        double[] rates = interior.rates();
        for (int row = 0, arc = 0; row < states.length; row++) {
            int state = states[row];
            double sum = inflow[state];
            // With a long for its end the loop is not unrolled, which costs more than so short a loop saves.
            for (long end = ends[row]; arc < end; arc++) {
                sum += rates[arc] * values[sources[arc]];
            }
            double plain = sum * (1 / (commonExit + exits[state])) + Approximation.NEGLIGIBLE;
            double relaxed = relaxation * plain - (relaxation - 1) * values[state];
            values[state] = relaxed > plain / 2 ? relaxed : plain;
        }
    }

    private void store(BlockChain.Block block, double[] vector, double floor, float[] changes) {
        for (int state = 0, first = block.first, size = block.size; state < size; state++) {
            changes[first + state] = (float) ((values[state] - vector[first + state]) / (values[state] + floor));
        }
        System.arraycopy(values, 0, vector, block.first, block.size);
    }
}
