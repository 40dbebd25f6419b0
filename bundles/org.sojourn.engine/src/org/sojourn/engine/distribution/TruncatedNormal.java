package org.sojourn.engine.distribution;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A normal distribution, given that its value lies between min and max. Mean and sd are those before the cut. */
public record TruncatedNormal(double mean, double sd, double min, double max) implements Distribution {

    /** By rejection, from a proposal that fits the range, so that even a far tail takes a few trials. */
    @Override
    public ContinuousSampler sampler(UniformRandomProvider random) {
        double side = max <= mean ? -1 : 1;
        double from = side * ((side > 0 ? min : max) - mean) / sd;
        double to = side * ((side > 0 ? max : min) - mean) / sd;
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        return () -> {
            double z;
            do {
                z = trial(from, to, random, exponential, normal);
            } while (!(z >= from && z <= to));
            return Math.min(max, Math.max(min, mean + side * sd * z));
        };
    }

    /** NaN if the trial is rejected. Precondition: {@code to} is positive. */
    private static double trial(
            double from,
            double to,
            UniformRandomProvider random,
            ContinuousSampler exponential,
            ContinuousSampler normal) {
        double peak = Math.max(from, 0);
        if ((to - from) * (1 + peak) < 2) {
            double z = from + (to - from) * random.nextDouble();
            return 2 * exponential.sample() >= (z - peak) * (z + peak) ? z : Double.NaN;
        } else if (from < 1) {
            return normal.sample();
        }
        double excess = exponential.sample() / from;
        return 2 * exponential.sample() >= excess * excess ? from + excess : Double.NaN;
    }
}
