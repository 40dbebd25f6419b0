package org.sojourn.engine.distribution;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.special.Gamma;

/**
 * The density of a continuous distribution.
 *
 * @param corners the ends of its range and the times where it is not smooth, in rising order
 * @param centre with the width, where to look for its mass, which a quadrature must not step over
 * @param isNormalised false if it is only known up to a factor
 */
public record Density(
        DoubleUnaryOperator function, double[] corners, double centre, double width, boolean isNormalised) {
    private static final double[] POSITIVE = {0, Double.POSITIVE_INFINITY};

    /** Precondition: the distribution is continuous. */
    public static Density of(Distribution distribution) {
        if (distribution instanceof Distribution.Uniform uniform) {
            return bounded(time -> 1, uniform.min(), uniform.max());
        } else if (distribution instanceof Distribution.Triangular peak) {
            return bounded(
                    peak.min() == peak.max()
                            ? time -> 1
                            : new TriangularDistribution(null, peak.min(), peak.mode(), peak.max())::density,
                    peak.min(),
                    peak.mode(),
                    peak.max());
        } else if (distribution instanceof Distribution.Exponential exponential) {
            return of(new Distribution.Gamma(1, 1 / exponential.rate()));
        } else if (distribution instanceof Distribution.Gamma gamma) {
            // The library's density loses its digits near 0, where a shape below 1 puts much of the mass.
            double logFactor = Gamma.logGamma(gamma.shape()) + Math.log(gamma.scale());
            return new Density(
                    time -> Math.exp(
                            (gamma.shape() - 1) * Math.log(time / gamma.scale()) - time / gamma.scale() - logFactor),
                    POSITIVE,
                    gamma.shape() * gamma.scale(),
                    Math.sqrt(gamma.shape()) * gamma.scale(),
                    true);
        } else if (distribution instanceof Distribution.Weibull weibull) {
            WeibullDistribution law = new WeibullDistribution(null, weibull.shape(), weibull.scale());
            return new Density(
                    time -> Math.exp(law.logDensity(time)),
                    POSITIVE,
                    weibull.scale(),
                    weibull.scale() / weibull.shape(),
                    true);
        } else if (distribution instanceof Distribution.Lognormal normal) {
            double median = Math.exp(normal.mu());
            return new Density(
                    new LogNormalDistribution(null, normal.mu(), normal.sigma())::density,
                    POSITIVE,
                    median,
                    median * normal.sigma(),
                    true);
        } else if (distribution instanceof Distribution.Pareto pareto) {
            return new Density(
                            new ParetoDistribution(null, 1, pareto.shape())::density,
                            new double[] {1, Double.POSITIVE_INFINITY},
                            1,
                            1 / pareto.shape(),
                            true)
                    .scaled(pareto.scale());
        }
        return ofOwn(distribution);
    }

    /** For those that the library does not have. */
    private static Density ofOwn(Distribution distribution) {
        if (distribution instanceof TruncatedNormal normal) {
            double peak = Math.min(normal.max(), Math.max(normal.min(), normal.mean()));
            double offset = (peak - normal.mean()) / normal.sd();
            return new Density(
                    time -> Math.exp((offset * offset - Math.pow((time - normal.mean()) / normal.sd(), 2)) / 2)
                            / normal.sd(),
                    new double[] {normal.min(), normal.max()},
                    peak,
                    normal.sd() / (1 + Math.abs(offset)),
                    false);
        } else if (distribution instanceof Expolynomial sum) {
            double[] corners = sum.pieces().stream()
                    .flatMapToDouble(piece -> DoubleStream.of(piece.from(), piece.to()))
                    .sorted()
                    .distinct()
                    .toArray();
            double reach = sum.pieces().stream()
                    .mapToDouble(Expolynomial.Piece::reach)
                    .max()
                    .orElseThrow();
            return new Density(sum::density, corners, reach, reach / 8, false);
        }
        PhaseType phases = (PhaseType) distribution;
        return new Density(phases::density, POSITIVE, phases.slowestPhase(), phases.slowestPhase(), true);
    }

    private static Density bounded(DoubleUnaryOperator function, double... corners) {
        return new Density(function, corners, corners[0], 0, false);
    }

    private Density scaled(double factor) {
        return new Density(
                time -> at(time / factor) / factor,
                DoubleStream.of(corners).map(time -> time * factor).toArray(),
                centre * factor,
                width * factor,
                isNormalised);
    }

    /** Far out, where a formula overflows, the density is 0. */
    double at(double time) {
        double value = function.applyAsDouble(time);
        return Double.isFinite(value) ? value : 0;
    }

    public double from() {
        return corners[0];
    }

    public double to() {
        return corners[corners.length - 1];
    }

    /** In rising order; finite, and starting at {@link #from}. */
    double[] landmarks() {
        DoubleStream around = IntStream.rangeClosed(-16, 16).mapToDouble(step -> centre + step * width);
        return DoubleStream.concat(DoubleStream.of(corners), around)
                .filter(time -> time >= from() && time <= to() && Double.isFinite(time))
                .sorted()
                .distinct()
                .toArray();
    }
}
