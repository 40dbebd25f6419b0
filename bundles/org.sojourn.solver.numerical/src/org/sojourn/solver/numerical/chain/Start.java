package org.sojourn.solver.numerical.chain;

/** An initial distribution, as the states in which a chain may start and their probabilities. */
public record Start(int[] states, double[] probabilities) {
    public static Start in(int state) {
        return new Start(new int[] {state}, new double[] {1});
    }

    public double[] toVector(int size) {
        double[] vector = new double[size];
        for (int i = 0; i < states.length; i++) {
            vector[states[i]] += probabilities[i];
        }
        return vector;
    }
}
