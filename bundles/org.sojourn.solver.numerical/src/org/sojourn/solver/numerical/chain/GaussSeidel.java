package org.sojourn.solver.numerical.chain;

/**
 * Gauss-Seidel sweeps that read the matrix by rows, so it need not be transposed: a state takes the inflow that has
 * been pushed to it since its last turn, and pushes its new outflow on.
 */
final class GaussSeidel implements Relaxation {
    private final Chain chain;
    private final double relaxation;
    private final double[] inflow;

    GaussSeidel(Chain chain, double relaxation) {
        this.relaxation = relaxation;
        this.chain = chain;
        this.inflow = new double[chain.size()];
    }

    @Override
    public void begin(double[] vector) {
        int first = 0;
        for (Chain.Block block : chain.blocks()) {
            seed(block, first, vector);
            first += block.exits().length;
        }
    }

    /** What a state is pushed before its turn is wiped then, which leaves the inflow from the later ones. */
    private void seed(Chain.Block block, int first, double[] vector) {
        for (int row = 0; row < block.exits().length; row++) {
            inflow[first + row] = 0;
            push(block, row, vector[first + row]);
        }
    }

    @Override
    public void step(double[] vector, double floor, float[] changes) {
        int first = 0;
        for (Chain.Block block : chain.blocks()) {
            sweep(block, first, vector, floor, changes);
            first += block.exits().length;
        }
    }

    private void sweep(Chain.Block block, int first, double[] vector, double floor, float[] changes) {
        double[] exits = block.exits();
        for (int row = 0; row < exits.length; row++) {
            int state = first + row;
            double plain = inflow[state] * (1 / exits[row]) + Approximation.NEGLIGIBLE;
            double relaxed = relaxation * plain - (relaxation - 1) * vector[state];
            double value = relaxed > plain / 2 ? relaxed : plain;
            changes[state] = (float) ((value - vector[state]) / (value + floor));
            vector[state] = value;
            inflow[state] = 0;
            push(block, row, value);
        }
    }

    private void push(Chain.Block block, int row, double value) {
        int[] targets = block.targets();
        for (int arc = block.start()[row], end = block.start()[row + 1]; arc < end; arc++) {
            inflow[targets[arc]] += value * block.rate(arc);
        }
    }
}
