package org.sojourn.engine.distribution;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The time until a Markov chain leaves its phases.
 *
 * @param initial the probability of starting in each phase
 * @param rates from each phase to each other one, and in a last column out of the chain
 */
public record PhaseType(double[] initial, double[][] rates) implements Distribution {
    @Override
    public ContinuousSampler sampler(UniformRandomProvider random) {
        return sampler(random, ZigguratSampler.Exponential.of(random));
    }

    /** @param stay draws the time in a phase whose total rate is 1 */
    ContinuousSampler sampler(UniformRandomProvider random, ContinuousSampler stay) {
        DiscreteSampler start = GuideTableDiscreteSampler.of(random, initial);
        double[] totals =
                Stream.of(rates).mapToDouble(row -> DoubleStream.of(row).sum()).toArray();
        DiscreteSampler[] next = Stream.of(rates)
                .map(row -> GuideTableDiscreteSampler.of(random, row))
                .toArray(DiscreteSampler[]::new);
        return () -> {
            double time = 0;
            for (int phase = start.sample(); phase < totals.length; phase = next[phase].sample()) {
                time += stay.sample() / totals[phase];
            }
            return time;
        };
    }

    double slowestPhase() {
        return Stream.of(rates)
                .mapToDouble(row -> 1 / DoubleStream.of(row).sum())
                .max()
                .orElseThrow();
    }

    /** From the matrix exponential, by a short uniformised step that is squared; no entry is ever negative. */
    double density(double time) {
        int phases = initial.length;
        double fastest = Stream.of(rates)
                .mapToDouble(row -> DoubleStream.of(row).sum())
                .max()
                .orElseThrow();
        int squarings = Math.max(0, Math.getExponent(fastest * time) + 1);
        double step = Math.scalb(time, -squarings);
        RealMatrix shifted = MatrixUtils.createRealMatrix(rates).getSubMatrix(0, phases - 1, 0, phases - 1);
        for (int phase = 0; phase < phases; phase++) {
            shifted.setEntry(
                    phase, phase, fastest - DoubleStream.of(rates[phase]).sum());
        }
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(phases);
        RealMatrix flow = identity;
        for (int order = 18 + phases; order > 0; order--) {
            flow = identity.add(shifted.multiply(flow).scalarMultiply(step / order));
        }
        flow = flow.scalarMultiply(Math.exp(-fastest * step));
        for (int i = 0; i < squarings; i++) {
            flow = flow.multiply(flow);
        }
        double[] within = flow.preMultiply(initial);
        return IntStream.range(0, phases)
                .mapToDouble(phase -> within[phase] * rates[phase][phases])
                .sum();
    }

    /** Whether the way out can be reached from every phase. */
    boolean ends() {
        BitSet leading = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(rates.length));
        while (!open.isEmpty()) {
            int target = open.pop();
            for (int phase = 0; phase < rates.length; phase++) {
                if (rates[phase][target] > 0 && !leading.get(phase)) {
                    leading.set(phase);
                    open.push(phase);
                }
            }
        }
        return leading.cardinality() == rates.length;
    }
}
