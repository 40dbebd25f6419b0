package org.sojourn.engine.program;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.engine.distribution.Expolynomial;
import org.sojourn.engine.distribution.PhaseType;
import org.sojourn.engine.distribution.TruncatedNormal;
import org.sojourn.engine.term.Term;

/** The means of delays, which is all that product forms and bounds ask of them. */
public final class Means {
    private Means() {}

    /** Empty if the delay depends on the state. */
    public static OptionalDouble of(Timing timing) {
        if (timing instanceof Timing.Exponential exponential) {
            return exponential.rate() instanceof Term.Constant rate
                    ? OptionalDouble.of(1 / rate.value())
                    : OptionalDouble.empty();
        } else if (!(timing instanceof Timing.Clocked clocked)) {
            return OptionalDouble.of(0);
        } else if (clocked.parts().stream().allMatch(Timing.Part::isConstant)) {
            double sum = clocked.parts().stream()
                    .mapToDouble(part -> of(part.distribution(probe -> ((Term.Constant) probe.term()).value())))
                    .sum();
            return Double.isNaN(sum) ? OptionalDouble.empty() : OptionalDouble.of(sum);
        }
        return OptionalDouble.empty();
    }

    private static double of(Distribution delay) {
        if (delay instanceof Distribution.Deterministic fixed) {
            return fixed.time();
        } else if (delay instanceof Distribution.Exponential exponential) {
            return 1 / exponential.rate();
        } else if (delay instanceof Distribution.Uniform uniform) {
            return (uniform.min() + uniform.max()) / 2;
        } else if (delay instanceof Distribution.Triangular triangle) {
            return (triangle.min() + triangle.mode() + triangle.max()) / 3;
        } else if (delay instanceof Distribution.Gamma gamma) {
            return gamma.shape() * gamma.scale();
        } else if (delay instanceof Distribution.Weibull weibull) {
            return weibull.scale() * Gamma.gamma(1 + 1 / weibull.shape());
        } else if (delay instanceof Distribution.Lognormal lognormal) {
            return Math.exp(lognormal.mu() + lognormal.sigma() * lognormal.sigma() / 2);
        } else if (delay instanceof Distribution.Pareto pareto) {
            return pareto.shape() * pareto.scale() / Math.max(0, pareto.shape() - 1);
        } else if (delay instanceof Distribution.Geometric geometric) {
            return geometric.step() / geometric.probability();
        } else if (delay instanceof Distribution.Discrete discrete) {
            return new ArrayRealVector(discrete.values()).dotProduct(new ArrayRealVector(discrete.weights()))
                    / DoubleStream.of(discrete.weights()).sum();
        } else if (delay instanceof PhaseType phases) {
            return of(phases);
        }
        return delay instanceof TruncatedNormal normal ? of(normal) : ((Expolynomial) delay).mean();
    }

    private static double of(PhaseType delay) {
        int phases = delay.rates().length;
        RealMatrix leaving = new Array2DRowRealMatrix(phases, phases);
        for (int from = 0; from < phases; from++) {
            for (int to = 0; to <= phases; to++) {
                leaving.addToEntry(from, from, delay.rates()[from][to]);
                if (to < phases) {
                    leaving.addToEntry(from, to, -delay.rates()[from][to]);
                }
            }
        }
        return new LUDecomposition(leaving, 0)
                        .getSolver()
                        .solve(new ArrayRealVector(phases, 1))
                        .dotProduct(new ArrayRealVector(delay.initial(), 0, phases))
                / DoubleStream.of(delay.initial()).sum();
    }

    private static double of(TruncatedNormal delay) {
        double from = (delay.min() - delay.mean()) / delay.sd();
        double to = (delay.max() - delay.mean()) / delay.sd();
        double mass = Erf.erf(from / Math.sqrt(2), to / Math.sqrt(2)) / 2;
        double shift = (Math.exp(-from * from / 2) - Math.exp(-to * to / 2)) / Math.sqrt(2 * Math.PI);
        return delay.mean() + delay.sd() * shift / mass;
    }
}
