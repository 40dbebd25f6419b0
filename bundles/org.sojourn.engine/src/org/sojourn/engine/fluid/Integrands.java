package org.sojourn.engine.fluid;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Tracking;
import org.sojourn.engine.term.Calculus;

/** The observed rewards whose rates change with the levels, and what they have earned in the last stretch. */
public final class Integrands {
    private static final int HIGHEST_DEGREE = 9;
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    /** Gets the rate of a reward at random instants, each weighted with the time that it stands for. */
    public interface Sampler {
        void sample(int position, double rate, double weight);
    }

    final double[] earned;

    private final Levels levels;
    private final int[] positions;
    private final RewardStructure[] rewards;
    private final boolean straight;
    private final int degree;
    private final double[] nodes;
    private final double[] weights;
    /** Null unless a distribution is wanted. */
    private Sampler sampler;

    private DoubleSupplier uniform;

    Integrands(Levels levels, List<RewardStructure> observed) {
        this.levels = levels;
        Set<Integer> moving = levels.fluid.moving();
        positions = IntStream.range(0, observed.size())
                .filter(position -> !Collections.disjoint(
                        observed.get(position).rate().term().reads(), moving))
                .toArray();
        rewards = IntStream.of(positions).mapToObj(observed::get).toArray(RewardStructure[]::new);
        earned = new double[rewards.length];
        straight = levels.tracking.motion() == Tracking.Motion.PIECEWISE_CONSTANT;
        degree = Stream.of(rewards)
                .mapToInt(reward -> Calculus.degree(reward.rate().term(), moving))
                .max()
                .orElse(0);
        GaussIntegrator rule = RULES.legendre(Math.min(degree, HIGHEST_DEGREE) / 2 + 1, 0, 1);
        nodes = IntStream.range(0, rule.getNumberOfPoints())
                .mapToDouble(rule::getPoint)
                .toArray();
        weights = IntStream.range(0, nodes.length).mapToDouble(rule::getWeight).toArray();
    }

    /** Among the observed rewards. The caller must not change them. */
    public int[] positions() {
        return positions;
    }

    /** By the index in {@link #positions}. */
    public double earned(int index) {
        return earned[index];
    }

    public void sampleInto(Sampler target, DoubleSupplier randomShares) {
        sampler = target;
        uniform = randomShares;
    }

    double rate(int index) {
        return levels.faults.earned(rewards[index], rewards[index].rate(), levels.state);
    }

    Stream<Probe> rates() {
        return Stream.of(rewards).map(RewardStructure::rate);
    }

    /** Whether {@link #integrate} is exact along a closed form. */
    boolean haveClosedForm() {
        return degree <= (straight ? HIGHEST_DEGREE : 1);
    }

    /** Polynomials along a line by Gauss's rule, and affine terms at the mean levels. It leaves the levels anywhere. */
    void integrate(ClosedForm course, double time) {
        for (int node = 0; node < nodes.length && earned.length > 0; node++) {
            if (straight) {
                course.moveTo(nodes[node] * time);
            } else {
                course.moveToMean(time);
            }
            for (int i = 0; i < earned.length; i++) {
                earned[i] = (node == 0 ? 0 : earned[i]) + weights[node] * time * rate(i);
            }
        }
        if (isSampled()) {
            sample(course::moveTo, 0, time);
        }
    }

    boolean isSampled() {
        return sampler != null;
    }

    /** @param mover sets the levels to what they are at a time */
    void sample(DoubleConsumer mover, double from, double to) {
        mover.accept(from + uniform.getAsDouble() * (to - from));
        for (int i = 0; i < earned.length; i++) {
            sampler.sample(positions[i], rate(i), to - from);
        }
    }
}
