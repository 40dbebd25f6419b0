package org.sojourn.engine.distribution;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.InverseTransformParetoSampler;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The distribution of a delay. {@link Distributions} makes them, and checks their arguments. */
public sealed interface Distribution
        permits Distribution.Deterministic,
                Distribution.Exponential,
                Distribution.Uniform,
                Distribution.Triangular,
                Distribution.Gamma,
                Distribution.Weibull,
                Distribution.Lognormal,
                Distribution.Pareto,
                Distribution.Geometric,
                Distribution.Discrete,
                PhaseType,
                DiscretePhaseType,
                TruncatedNormal,
                Expolynomial {

    ContinuousSampler sampler(UniformRandomProvider random);

    record Deterministic(double time) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            return () -> time;
        }
    }

    record Exponential(double rate) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            return ZigguratSampler.Exponential.of(random, 1 / rate);
        }
    }

    record Uniform(double min, double max) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            return () -> min + (max - min) * random.nextDouble();
        }
    }

    record Triangular(double min, double mode, double max) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            return () -> {
                double share = random.nextDouble() * (max - min);
                return share < mode - min
                        ? min + Math.sqrt(share * (mode - min))
                        : max - Math.sqrt((max - min - share) * (max - mode));
            };
        }
    }

    /** With a whole shape, it is an Erlang distribution. */
    record Gamma(double shape, double scale) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale);
        }
    }

    record Weibull(double shape, double scale) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
            return () -> scale * Math.pow(exponential.sample(), 1 / shape);
        }
    }

    record Lognormal(double mu, double sigma) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            return LogNormalSampler.of(ZigguratSampler.NormalizedGaussian.of(random), mu, sigma);
        }
    }

    record Pareto(double shape, double scale) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            return InverseTransformParetoSampler.of(random, scale, shape);
        }
    }

    record Geometric(double probability, double step) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
            double rate = -Math.log1p(-probability);
            return () -> step * (1 + Math.floor(exponential.sample() / rate));
        }
    }

    record Discrete(double[] values, double[] weights) implements Distribution {
        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
            DiscreteSampler index = GuideTableDiscreteSampler.of(random, weights);
            return () -> values[index.sample()];
        }
    }
}
