package org.sojourn.solver.numerical;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Absorption;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.Start;
import org.sojourn.solver.numerical.space.MarkovSpace;

/** The time until a condition first holds in a tangible state. */
final class FirstPassage {
    private static final int FINE_BINS = 10;

    private final Methods methods;
    private final MarkovSpace space;
    private final double[] holds;
    private final BitSet goal = new BitSet();
    private final Chain stopped;
    private final ClosedClasses ends;
    private final boolean sure;

    FirstPassage(Methods methods, RewardStructure condition) {
        this.methods = methods;
        this.space = methods.space();
        this.holds = space.values(condition, methods.monitor());
        IntStream.range(0, holds.length).filter(state -> holds[state] != 0).forEach(goal::set);
        this.stopped = space.chain().stoppedIn(goal);
        this.ends = new ClosedClasses(stopped, space.start());
        this.sure = IntStream.range(0, holds.length).allMatch(state -> ends.of(state) < 0 || goal.get(state));
    }

    boolean isSure() {
        return sure;
    }

    Ball probability() {
        return sure || goal.isEmpty()
                ? Ball.exact(sure ? 1 : 0)
                : absorption(space.start()).entering(goal.stream());
    }

    Ball[] probabilities(double[] times) {
        return probabilities(methods, times);
    }

    private Ball[] probabilities(Methods with, double[] times) {
        return goal.isEmpty()
                ? DoubleStream.of(times).mapToObj(time -> Ball.exact(0)).toArray(Ball[]::new)
                : Stream.of(with.probabilities(stopped, new double[][] {holds}, times))
                        .map(row -> row[0])
                        .toArray(Ball[]::new);
    }

    Ball mean() {
        return sure ? total(absorption(space.start()).sojourns()) : Ball.exact(Double.POSITIVE_INFINITY);
    }

    private Absorption absorption(Start start) {
        return new Absorption(stopped, start, ends, methods.equilibrium());
    }

    private Ball total(Approximation sojourns) {
        double sum = IntStream.range(0, holds.length)
                .filter(space::takesTime)
                .mapToDouble(state -> sojourns.values()[state])
                .sum();
        return new Ball(sum, sum == 0 ? 0 : sum * sojourns.relative() + holds.length * sojourns.absolute());
    }

    /** Adds the moments, and the probability of each bin of times, named by its upper end. Precondition: it is sure. */
    void describe(Formula side, double time, DistributionTables tables) {
        double mean = mean().value();
        double deviation = mean;
        if (!methods.isRegenerative()) {
            List<Ball> moments = moments();
            Ball variance = new Ball(
                    moments.get(1).value() - mean * mean,
                    moments.get(1).radius() + 2 * mean * moments.get(0).radius());
            tables.addMoments(side, time, moments, variance);
            deviation = Math.sqrt(Math.max(0, variance.value()));
        }
        double width = DistributionTables.binWidth(mean, deviation);
        double[] binEnds = DistributionTables.binEnds(width, mean + 5 * deviation);
        Ball[] below = probabilities(methods.coarse(), binEnds);
        for (int bin = 0; bin < binEnds.length; bin++) {
            tables.addProbability(side, time, binEnds[bin], increase(below, bin));
        }
        if (methods.isRegenerative()) {
            // A tail that is exponential loses as much in each further stretch of this length.
            double stretches =
                    Math.min(8, Math.log(1e-9) / Math.log(Math.max(1e-9, 1 - below[below.length - 1].value())));
            tables.addMoments(
                    side,
                    time,
                    fromBins(DistributionTables.binEnds(width / FINE_BINS, stretches * binEnds[binEnds.length - 1])));
        }
    }

    private static Ball increase(Ball[] below, int bin) {
        Ball before = bin == 0 ? Ball.exact(0) : below[bin - 1];
        return new Ball(Math.max(0, below[bin].value() - before.value()), below[bin].radius() + before.radius());
    }

    /** A run is put in the middle of its bin, and may be at either end. One beyond the bins may take twice as long. */
    private DistributionTables.Law fromBins(double[] binEnds) {
        Ball[] below = probabilities(methods.coarse(), binEnds);
        double heaviest = space.stages().delays().stream()
                .flatMap(delay -> delay.parts().stream())
                .mapToDouble(
                        part -> part instanceof Distribution.Pareto pareto ? pareto.shape() : Double.POSITIVE_INFINITY)
                .min()
                .orElseThrow();
        double last = binEnds[binEnds.length - 1];
        return function -> {
            double beyond = Math.max(0, 1 - below[below.length - 1].value());
            double value = beyond * function.applyAsDouble(last);
            // The mean of a function that grows as fast as a Pareto tail falls may be infinite.
            double growth =
                    Math.log(function.applyAsDouble(2e9 * last) / function.applyAsDouble(1e9 * last)) / Math.log(2);
            double error = beyond * function.applyAsDouble(2 * last) / Math.max(0, 1 - (growth + 1e-6) / heaviest);
            for (int bin = 0; bin < binEnds.length; bin++) {
                double from = binEnds[Math.max(0, bin - 1)];
                double middle = function.applyAsDouble((from + binEnds[bin]) / 2);
                double change = Math.max(
                        Math.abs(function.applyAsDouble(from) - middle),
                        Math.abs(function.applyAsDouble(binEnds[bin]) - middle));
                value += increase(below, bin).value() * middle;
                error += (increase(below, bin).value() + 2 * below[bin].radius()) * change;
            }
            return new Ball(value, error);
        };
    }

    /** In a Markov chain the k-th moment is k! times the time spent when the last one's times are the start. */
    private List<Ball> moments() {
        List<Ball> moments = new ArrayList<>();
        Start start = space.start();
        double product = 1;
        double relative = 0;
        for (int k = 1; k <= DistributionTables.MOMENTS; k++) {
            Approximation sojourns = absorption(start).sojourns();
            Ball time = total(sojourns);
            product *= k * time.value();
            relative += time.value() == 0 ? 0 : time.radius() / time.value();
            moments.add(new Ball(product, product * relative));
            start = time.value() == 0 ? start : Start.from(sojourns.values());
        }
        space.step().ifPresent(step -> inSteps(moments, step));
        return moments;
    }

    /** With exponential steps in place of fixed ones, those are the means of T (T + step) (T + 2 step) and so on. */
    private static void inSteps(List<Ball> moments, double step) {
        double[] coefficients = {0, 1, 0, 0, 0};
        for (int k = 2; k <= moments.size(); k++) {
            for (int power = k; power > 0; power--) {
                coefficients[power] = coefficients[power - 1] + (k - 1) * step * coefficients[power];
            }
            double value = moments.get(k - 1).value();
            double error = moments.get(k - 1).radius();
            for (int power = 1; power < k; power++) {
                value -= coefficients[power] * moments.get(power - 1).value();
                error += coefficients[power] * moments.get(power - 1).radius();
            }
            moments.set(k - 1, new Ball(value, error));
        }
    }
}
