package org.sojourn.solver.numerical.regenerative;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.sojourn.engine.distribution.Atoms;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.phases.Stages;

/**
 * How many events a Poisson process has during a delay: the factors that take the place of Poisson's in the
 * uniformisation of a subordinated chain (Zimmermann 2008, Sect. 7.3.3). They come from quadrature, for any density.
 *
 * @param exactly the probability of each number. The last entry is that of all the greater ones too.
 * @param more the probability of more than each number. The last entry is the sum over all the greater ones too.
 * @param error the relative error of the quadrature
 */
record StepCounts(double[] exactly, double[] more, double error) {
    /** Where a heavy tail is cut off. */
    private static final int LEAST_RANGE = 20_000;

    private static final double MOST_RANGE = 2e7;
    private static final double MOST_PRODUCTS = 2e10;

    /** @param cutoff counts that are less likely than this are left out */
    static StepCounts of(Stages.Delay delay, double rate, double cutoff) {
        double mean = delay.parts().stream()
                        .mapToDouble(part -> Atoms.of(part).mean())
                        .sum()
                * rate;
        int range = (int) Math.min(MOST_RANGE, LEAST_RANGE + 2 * mean);
        if (range == MOST_RANGE || delay.parts().size() > 1 && range * 80 * Math.sqrt(range) > MOST_PRODUCTS) {
            throw delay.variant()
                    .subject()
                    .error("about " + Wording.number(mean, 1) + " exponential firings can happen during the delay of "
                            + delay.variant()
                            + ", which is too many to follow; use 'solve --order 16' for an approximation,"
                            + " or 'simulate'");
        }
        StepCounts sum = delay.parts().stream()
                .map(part -> ofPart(part, rate, range))
                .reduce(StepCounts::plus)
                .orElseThrow();
        int last = IntStream.range(0, range)
                        .filter(k -> sum.more[k] < cutoff)
                        .findFirst()
                        .orElse(range - 1)
                + 1;
        double[] exactly = Arrays.copyOf(sum.exactly, last + 1);
        double[] more = Arrays.copyOf(sum.more, last + 1);
        exactly[last] = sum.more[last - 1];
        more[last] = last < range
                ? more[last]
                : Math.max(0, mean - DoubleStream.of(sum.more).limit(last).sum());
        return new StepCounts(exactly, more, sum.error);
    }

    private static StepCounts ofPart(Distribution part, double rate, int range) {
        double farthest = range + 40 * Math.sqrt(range);
        Atoms atoms = Atoms.of(
                part,
                time -> rate * time > 2 * farthest
                        ? Double.POSITIVE_INFINITY
                        : time + (0.5 + Math.sqrt(rate * time)) / rate);
        double[] exactly = new double[range + 2];
        for (int i = 0; i < atoms.times().length; i++) {
            double mean = rate * atoms.times()[i];
            if (mean == 0 || mean > 2 * farthest) {
                exactly[mean == 0 ? 0 : range + 1] += atoms.probabilities()[i];
            } else {
                addPoisson(mean, atoms.probabilities()[i], exactly);
            }
        }
        double[] more = new double[range + 1];
        more[range] = exactly[range + 1];
        for (int k = range - 1; k >= 0; k--) {
            more[k] = more[k + 1] + exactly[k + 1];
        }
        return new StepCounts(Arrays.copyOf(exactly, range + 1), more, atoms.error());
    }

    /** The last entry takes all that lies beyond. */
    private static void addPoisson(double mean, double weight, double[] sums) {
        int mode = (int) mean;
        double peak = weight * new PoissonDistribution(null, mean, Double.MIN_NORMAL, 1).probability(mode);
        double term = peak;
        for (int k = mode; term > Approximation.NEGLIGIBLE; term *= mean / ++k) {
            sums[Math.min(k, sums.length - 1)] += term;
        }
        term = peak * mode / mean;
        for (int k = mode - 1; term > Approximation.NEGLIGIBLE; term *= k-- / mean) {
            sums[Math.min(k, sums.length - 1)] += term;
        }
    }

    /** The counts during two delays in a row add up. */
    private StepCounts plus(StepCounts next) {
        double[] both = new double[exactly.length];
        double[] beyond = more.clone();
        for (int j = 0; j < exactly.length; j++) {
            for (int k = j; exactly[j] > 0 && k < exactly.length && next.exactly[k - j] + next.more[k - j] > 0; k++) {
                both[k] += exactly[j] * next.exactly[k - j];
                beyond[k] += exactly[j] * next.more[k - j];
            }
        }
        return new StepCounts(both, beyond, error + next.error);
    }
}
