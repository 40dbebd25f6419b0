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
        for (int wave = 1; wave < interior.firstState().length; wave++) {
            gather(interior, interior.firstArc()[wave - 1], interior.firstArc()[wave]);
            relax(interior.states(), interior.firstState()[wave - 1], interior.firstState()[wave], commonExit, exits);
        }
    }

    private void gather(Interior interior, int from, int to) {
        int[] sources = interior.sources();
        int[] targets = interior.targets();
        double[] rates = interior.rates();
        for (int arc = from; arc < to; arc++) {
            inflow[targets[arc]] += rates[arc] * values[sources[arc]];
        }
    }

    private void relax(int[] states, int from, int to, double commonExit, double[] exits) {
        for (int row = from; row < to; row++) {
            int state = states[row];
            double plain = inflow[state] / (commonExit + exits[state]) + Approximation.NEGLIGIBLE;
            double relaxed = relaxation * plain - (relaxation - 1) * values[state];
            values[state] = relaxed > plain / 2 ? relaxed : plain;
        }
    }

    private void store(BlockChain.Block block, double[] vector, double floor, float[] changes) {
        // The inflow is used up. With one index for both arrays, the compiler divides several at once.
        System.arraycopy(vector, block.first, inflow, 0, block.size);
        System.arraycopy(values, 0, vector, block.first, block.size);
        relate(values, inflow, block.size, floor);
        for (int state = 0, first = block.first, size = block.size; state < size; state++) {
            changes[first + state] = (float) inflow[state];
        }
    }

    /** Turns the old values into their relative changes. */
    private static void relate(double[] fresh, double[] old, int size, double floor) {
        for (int state = 0; state < size; state++) {
            old[state] = (fresh[state] - old[state]) / (fresh[state] + floor);
        }
    }
}
