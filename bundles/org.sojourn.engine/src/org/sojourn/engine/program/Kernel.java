package org.sojourn.engine.program;

/**
 * The code that is generated for one model. It holds no state, so threads share it. Its methods throw
 * {@link ArithmeticException} where a value is undefined; {@link Faults} turns that into the user's terms.
 */
public abstract class Kernel {
    /** Writes the {@link Variant#intensity} of every variant. */
    public abstract void intensities(long[] state, double[] intensities);

    /** The same for the immediate variants alone. */
    public abstract void immediateIntensities(long[] state, double[] intensities);

    /** Changes the state by an effect. If that fails, the variables keep their values. */
    public abstract void apply(int effect, long[] state);

    /** Applies an effect, and writes anew the intensities that it can change. */
    public abstract void step(int effect, long[] state, double[] intensities);

    protected abstract double probe(int index, long[] state);

    public final double read(Probe probe, long[] state) {
        return probe(probe.index(), state);
    }
}
