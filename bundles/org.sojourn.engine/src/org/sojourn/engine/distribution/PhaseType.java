package org.sojourn.engine.distribution;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        DiscreteSampler start = GuideTableDiscreteSampler.of(random, initial);
        double[] totals =
                Stream.of(rates).mapToDouble(row -> DoubleStream.of(row).sum()).toArray();
        DiscreteSampler[] next = Stream.of(rates)
                .map(row -> GuideTableDiscreteSampler.of(random, row))
                .toArray(DiscreteSampler[]::new);
        return () -> {
            double time = 0;
            for (int phase = start.sample(); phase < totals.length; phase = next[phase].sample()) {
                time += exponential.sample() / totals[phase];
            }
            return time;
        };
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
