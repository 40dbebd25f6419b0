package org.sojourn.solver.numerical.chain;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.sojourn.engine.analysis.Monitor;

/**
 * Speeds up a relaxation by reduced rank extrapolation: of the combinations of its last few vectors, it moves to the
 * one that changes least. That removes the slowest modes, and those that oscillate in a periodic chain.
 */
final class Extrapolation {
    private static final int STEPS = 4;
    /** The weights are fitted on about so many entries. */
    private static final int SAMPLE = 30_000;

    private final Relaxation relaxation;
    private final double[] vector;
    private final double floor;
    private final float[][] changes;
    private final double[] differences = new double[STEPS];
    private double lastChange;

    Extrapolation(Relaxation relaxation, double[] vector, double floor) {
        this.relaxation = relaxation;
        this.vector = vector;
        this.floor = floor;
        this.changes = new float[STEPS][vector.length];
    }

    /** Leaves the vector normalised. */
    void round(Monitor monitor) {
        relaxation.begin(vector);
        // The first step damps the noise that the last extrapolation brought in, and is not used.
        for (int step = -1; step < STEPS; step++) {
            monitor.checkCancelled();
            relaxation.step(vector, floor, changes[Math.max(step, 0)]);
        }
        lastChange = 0;
        for (int state = 0; state < vector.length; state += stride()) {
            lastChange = Math.max(lastChange, Math.abs(changes[STEPS - 1][state]));
        }
        weights().ifPresent(this::combine);
        Vectors.normalise(vector);
    }

    /** The greatest relative change in the last step, before the vector was normalised. */
    double lastChange() {
        return lastChange;
    }

    private int stride() {
        return vector.length / SAMPLE + 1;
    }

    /** Reads an entry's relative changes back into differences. */
    private void recall(int state) {
        double value = vector[state];
        for (int step = STEPS - 1; step >= 0; step--) {
            differences[step] = changes[step][state] * (value + floor);
            value -= differences[step];
        }
    }

    private Optional<double[]> weights() {
        double[][] gram = new double[STEPS][STEPS];
        for (int state = 0; state < vector.length; state += stride()) {
            recall(state);
            Vectors.scale(differences, 1 / (vector[state] + floor));
            for (int a = 0; a < STEPS; a++) {
                for (int b = 0; b < STEPS; b++) {
                    gram[a][b] += differences[a] * differences[b];
                }
            }
        }
        for (int step = 0; step < STEPS; step++) {
            gram[step][step] *= 1 + 1e-12;
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(gram), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            return Optional.empty();
        }
        double[] weights = solver.solve(new ArrayRealVector(STEPS, 1)).toArray();
        Vectors.normalise(weights);
        return Optional.of(weights).filter(found -> DoubleStream.of(found).allMatch(Double::isFinite));
    }

    /** The steps are written out, since this takes a tenth of the time of a round. */
    private void combine(double[] weights) {
        double second = weights[0];
        double third = second + weights[1];
        double fourth = third + weights[2];
        float[] secondChanges = changes[1];
        float[] thirdChanges = changes[2];
        float[] fourthChanges = changes[3];
        for (int state = 0; state < vector.length; state++) {
            double last = vector[state];
            double fourthStep = fourthChanges[state] * (last + floor);
            double thirdStep = thirdChanges[state] * (last - fourthStep + floor);
            double secondStep = secondChanges[state] * (last - fourthStep - thirdStep + floor);
            double value = last - second * secondStep - third * thirdStep - fourth * fourthStep;
            vector[state] = value > last / 16 && value < Double.POSITIVE_INFINITY ? value : last / 16;
        }
    }
}
