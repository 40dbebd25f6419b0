package org.sojourn.solver.numerical.chain;

import java.util.stream.IntStream;

/** An initial distribution, as the states in which a chain may start and their probabilities. */
public record Start(int[] states, double[] probabilities) {
    public static Start in(int state) {
        return new Start(new int[] {state}, new double[] {1});
    }

    /** In proportion to some weights. */
    public static Start from(double[] weights) {
        int[] states = IntStream.range(0, weights.length)
                .filter(state -> weights[state] > 0)
                .toArray();
        double[] probabilities =
                IntStream.of(states).mapToDouble(state -> weights[state]).toArray();
        Vectors.normalise(probabilities);
        return new Start(states, probabilities);
    }

    public double[] toVector(int size) {
        double[] vector = new double[size];
        for (int i = 0; i < states.length; i++) {
            vector[states[i]] += probabilities[i];
        }
        return vector;
    }
}
