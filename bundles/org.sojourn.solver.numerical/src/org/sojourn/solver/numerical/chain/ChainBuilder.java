package org.sojourn.solver.numerical.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds a {@link Chain} from its rows, in their order. */
public final class ChainBuilder {
    private static final int LABELS = 256;

    private final List<Chain.Block> blocks = new ArrayList<>();
    private int[] start = new int[9];
    private int[] targets = new int[16];
    private double[] rates = new double[16];
    private int rows;
    private int arcs;
    private int state;

    /** Adds an arc to the present row. Parallel arcs may be given. */
    public void arc(int target, double rate) {
        if (target != state && rate > 0) {
            if (arcs == targets.length) {
                targets = Arrays.copyOf(targets, 2 * arcs);
                rates = Arrays.copyOf(rates, 2 * arcs);
            }
            targets[arcs] = target;
            rates[arcs++] = rate;
        }
    }

    public void endRow() {
        state++;
        if (++rows == start.length) {
            start = Arrays.copyOf(start, 2 * rows);
        }
        start[rows] = arcs;
        if (rows == Chain.BLOCK_ROWS) {
            endBlock();
        }
    }

    public Chain build() {
        if (rows > 0) {
            endBlock();
        }
        return new Chain(blocks, state);
    }

    private void endBlock() {
        double[] exits = new double[rows];
        for (int row = 0; row < rows; row++) {
            for (int arc = start[row]; arc < start[row + 1]; arc++) {
                exits[row] += rates[arc];
            }
        }
        byte[] labels = new byte[arcs];
        double[] table = arcs > LABELS ? label(labels) : null;
        blocks.add(new Chain.Block(
                Arrays.copyOf(start, rows + 1),
                Arrays.copyOf(targets, arcs),
                table == null ? null : labels,
                table == null ? Arrays.copyOf(rates, arcs) : table,
                exits));
        rows = 0;
        arcs = 0;
    }

    /** The distinct rates as a hash table whose places are the labels; null if there are too many. */
    private double[] label(byte[] labels) {
        double[] table = new double[LABELS];
        int distinct = 0;
        for (int arc = 0; arc < arcs; arc++) {
            int place = (int) (Double.doubleToRawLongBits(rates[arc]) * 0x9E3779B97F4A7C15L >>> 56);
            while (table[place] != rates[arc] && table[place] != 0) {
                place = place + 1 & LABELS - 1;
            }
            if (table[place] == 0 && ++distinct == LABELS) {
                return null;
            }
            table[place] = rates[arc];
            labels[arc] = (byte) place;
        }
        return table;
    }
}
