package org.sojourn.engine.distribution;

import static org.apache.commons.math3.special.Gamma.logGamma;
import static org.apache.commons.math3.special.Gamma.regularizedGammaP;
import static org.apache.commons.math3.special.Gamma.regularizedGammaQ;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.analysis.solvers.UnivariateSolver;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** A density that is a sum of pieces (Zimmermann 2008, Sect. 1.4). */
public record Expolynomial(List<Piece> pieces) implements Distribution {

    /** {@code coefficient * t^power * exp(-decay * t)} between from and to. */
    public record Piece(double coefficient, double power, double decay, double from, double to) {
        double density(double t) {
            return t > from && t <= to ? coefficient * Math.pow(t, power) * Math.exp(-decay * t) : 0;
        }

        double massBelow(double t) {
            double end = Math.min(t, to);
            double shape = power + 1;
            if (end <= from) {
                return 0;
            } else if (decay == 0) {
                return coefficient * (Math.pow(end, shape) - Math.pow(from, shape)) / shape;
            }
            // Each tail is accurate where it is small.
            double share = decay * from > shape || Double.isInfinite(end)
                    ? regularizedGammaQ(shape, decay * from)
                            - (Double.isInfinite(end) ? 0 : regularizedGammaQ(shape, decay * end))
                    : regularizedGammaP(shape, decay * end) - regularizedGammaP(shape, decay * from);
            return coefficient * share * Math.exp(logGamma(shape) - shape * Math.log(decay));
        }

        /** Beyond this, what is left is lost in rounding. */
        double reach() {
            return decay == 0 ? to : Math.min(to, from + (50 + 5 * power) / decay);
        }
    }

    double massBelow(double t) {
        double mass = 0;
        for (Piece piece : pieces) {
            mass += piece.massBelow(t);
        }
        return mass;
    }

    double density(double t) {
        return pieces.stream().mapToDouble(piece -> piece.density(t)).sum();
    }

    public double mean() {
        double moment = pieces.stream()
                .mapToDouble(piece -> new Piece(piece.coefficient, piece.power + 1, piece.decay, piece.from, piece.to)
                        .massBelow(piece.to))
                .sum();
        return moment / massBelow(Double.POSITIVE_INFINITY);
    }

    /** A time at which the density is negative, looked for on a grid over each piece. */
    OptionalDouble negativeAt() {
        int points = 1000;
        return pieces.stream()
                .filter(piece -> piece.coefficient() < 0)
                .flatMapToDouble(piece -> IntStream.rangeClosed(1, points)
                        .mapToDouble(i -> piece.from() + (piece.reach() - piece.from()) * i / points))
                .filter(t -> density(t)
                        < -1e-9
                                * pieces.stream()
                                        .mapToDouble(piece -> Math.abs(piece.density(t)))
                                        .sum())
                .findFirst();
    }

    @Override
    public ContinuousSampler sampler(UniformRandomProvider random) {
        double start = pieces.stream().mapToDouble(Piece::from).min().orElseThrow();
        double end = pieces.stream().mapToDouble(Piece::reach).max().orElseThrow();
        double total = massBelow(end);
        UnivariateSolver inversion = new BrentSolver(1e-12, Double.MIN_NORMAL);
        return () -> {
            double mass = total * random.nextDouble();
            return inversion.solve(10_000, t -> massBelow(t) - mass, start, end);
        };
    }
}
