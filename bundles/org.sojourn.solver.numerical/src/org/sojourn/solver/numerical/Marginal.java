package org.sojourn.solver.numerical;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.DistributionTables;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;

/** The distribution of an expression over the states. */
final class Marginal {
    /** Over time each value takes a vector. */
    private static final int MOST_VALUES_OVER_TIME = 2000;

    private final Methods methods;
    private final Formula side;
    private final double[] values;
    private final double[] distinct;

    Marginal(Methods methods, Formula side, RewardStructure reward) {
        this.methods = methods;
        this.side = side;
        this.values = methods.space().values(reward, methods.monitor());
        Set<Double> seen = new TreeSet<>();
        for (double value : values) {
            if (seen.add(value) && seen.size() > DistributionTables.MOST_VALUES) {
                throw DistributionTables.tooManyValues(side.subject(), DistributionTables.MOST_VALUES);
            }
        }
        this.distinct = seen.stream().mapToDouble(Double::doubleValue).toArray();
    }

    void longRun(Approximation shares, DistributionTables tables) {
        double[] sums = new double[distinct.length];
        double[] errors = new double[distinct.length];
        IntStream.range(0, values.length).filter(methods.space()::takesTime).forEach(state -> {
            int position = Arrays.binarySearch(distinct, values[state]);
            sums[position] += shares.values()[state];
            errors[position] += shares.error(state);
        });
        add(
                0,
                IntStream.range(0, sums.length)
                        .mapToObj(i -> new Ball(sums[i], errors[i]))
                        .toArray(Ball[]::new),
                tables);
    }

    void atTimes(double[] times, DistributionTables tables) {
        if (distinct.length > MOST_VALUES_OVER_TIME) {
            throw DistributionTables.tooManyValues(side.subject(), MOST_VALUES_OVER_TIME);
        }
        double[][] indicators = new double[distinct.length][values.length];
        IntStream.range(0, values.length)
                .filter(methods.space()::takesTime)
                .forEach(state -> indicators[Arrays.binarySearch(distinct, values[state])][state] = 1);
        Ball[][] probabilities = methods.probabilities(methods.space().chain(), indicators, times);
        IntStream.range(0, times.length).forEach(t -> add(times[t], probabilities[t], tables));
    }

    private void add(double time, Ball[] probabilities, DistributionTables tables) {
        IntStream.range(0, distinct.length)
                .forEach(i -> tables.addProbability(side, time, distinct[i], probabilities[i]));
        tables.addMoments(
                side,
                time,
                function -> new Ball(
                        IntStream.range(0, distinct.length)
                                .mapToDouble(i -> probabilities[i].value() * function.applyAsDouble(distinct[i]))
                                .sum(),
                        IntStream.range(0, distinct.length)
                                .mapToDouble(
                                        i -> probabilities[i].radius() * Math.abs(function.applyAsDouble(distinct[i])))
                                .sum()));
    }
}
