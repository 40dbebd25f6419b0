package org.sojourn.engine.distribution;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * A number of steps of equal length: those that a discrete-time chain takes to leave its phases.
 *
 * @param jumps the chain, with probabilities for rates; a phase may lead to itself
 */
public record DiscretePhaseType(PhaseType jumps, double step) implements Distribution {
    private static final int MOST_STEPS = 2_000_000;

    @Override
    public ContinuousSampler sampler(UniformRandomProvider random) {
        return jumps.sampler(random, () -> step);
    }

    /** The same as a list of values, as far as their probabilities can be told from 0. */
    Distribution.Discrete listed() {
        DoubleStream.Builder ends = DoubleStream.builder();
        double[] within = jumps.initial();
        for (int steps = 0; steps < MOST_STEPS && DoubleStream.of(within).sum() > 1e-285; steps++) {
            double[] next = new double[within.length + 1];
            for (int phase = 0; phase < within.length; phase++) {
                for (int target = 0; target < next.length; target++) {
                    next[target] += within[phase] * jumps.rates()[phase][target];
                }
            }
            ends.add(next[within.length]);
            within = Arrays.copyOf(next, within.length);
        }
        double[] weights = ends.build().toArray();
        return new Distribution.Discrete(
                IntStream.rangeClosed(1, weights.length)
                        .mapToDouble(k -> k * step)
                        .toArray(),
                weights);
    }
}
