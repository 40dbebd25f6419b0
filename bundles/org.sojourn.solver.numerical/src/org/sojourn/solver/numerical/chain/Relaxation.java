package org.sojourn.solver.numerical.chain;

/** A step that takes a positive vector closer to a multiple of the stationary distribution. It serves one vector. */
public interface Relaxation {
    /** Called whenever something else has changed the vector. */
    void begin(double[] vector);

    /** Takes a step, and writes each entry's change as a share of its new value plus the floor. */
    void step(double[] vector, double floor, float[] changes);
}
