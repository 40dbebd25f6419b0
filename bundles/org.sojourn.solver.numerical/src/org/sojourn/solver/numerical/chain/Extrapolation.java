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
    private static final int SAMPLE = 100_000;

    private final Relaxation relaxation;
    private final double[] vector;
    private final double floor;
    private final float[][] changes;
    private final double[] differences = new double[STEPS];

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
        weights().ifPresent(this::combine);
        Vectors.normalise(vector);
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
        for (int state = 0; state < vector.length; state += vector.length / SAMPLE + 1) {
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

    private void combine(double[] weights) {
        for (int state = 0; state < vector.length; state++) {
            recall(state);
            double value = vector[state];
            double earlier = 0;
            for (int step = 1; step < STEPS; step++) {
                earlier += weights[step - 1];
                value -= earlier * differences[step];
            }
            if (Double.isFinite(value)) {
                vector[state] = Math.max(value, vector[state] / 16);
            }
        }
    }
}
