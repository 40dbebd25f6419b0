package org.sojourn.solver.numerical.regenerative;

import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.Equilibrium;
import org.sojourn.solver.numerical.chain.LongRun;
import org.sojourn.solver.numerical.chain.Start;
import org.sojourn.solver.numerical.chain.Stationary;
import org.sojourn.solver.numerical.chain.Vectors;
import org.sojourn.solver.numerical.phases.Stages;
import org.sojourn.solver.numerical.phases.Stages.Stage;

/**
 * The steady state of a Markov regenerative process (Zimmermann 2008, Sect. 7.3.3). The chain that is embedded at the
 * regenerations is built where it is sparse, and else applied without being built. Firings of a general variant are
 * counted in it, so its throughput is right also where it can be disabled.
 */
public record Regenerative(Stages all, Stationary stationary, Monitor monitor) implements Equilibrium {
    private static final int SMALL = 3000;
    private static final double ORDINARY_CUTOFF = 1e-30;
    private static final int ROWS_SAMPLED = 16;
    private static final double MOST_WORK = 2e9;
    private static final double MOST_ENTRIES = 1e7;

    @Override
    public Approximation solve(Chain chain, IntUnaryOperator origin) {
        Stages stages = all.of(chain, origin);
        if (IntStream.range(0, chain.size()).noneMatch(state -> stages.of(state) == Stage.ENTERING)) {
            return stationary.solve(chain);
        }
        double cutoff = chain.size() <= SMALL ? 1e-280 : stationary.cutoff(ORDINARY_CUTOFF);
        Subordinated subordinated = new Subordinated(chain, stages, cutoff, monitor);
        int[] entering = subordinated.statesIn(Stage.ENTERING);
        int[][] byDelay = IntStream.of(entering)
                .boxed()
                .collect(Collectors.groupingBy(stages::delayOf, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(states -> states.stream().mapToInt(state -> state).toArray())
                .toArray(int[][]::new);
        Subordinated.Follower follower = subordinated.new Follower(monitor);

        boolean built = stationary.isAutomatic() && isSparse(subordinated, follower, entering);
        Approximation weights = built
                ? embedded(subordinated, follower)
                : stationary.relax(
                        "matrix-free multilevel iteration",
                        chain.size(),
                        () -> new EmbeddedRelaxation(subordinated, byDelay, monitor));
        double[] shares = weights.values();
        double absolute = weights.absolute();
        if (built) {
            absolute *= Math.max(1, spread(follower, byDelay, state -> 1, new double[shares.length], stages));
        }
        spread(follower, byDelay, state -> shares[state], shares, stages);
        double time = IntStream.range(0, shares.length)
                .filter(state -> stages.of(state).takesTime())
                .mapToDouble(state -> shares[state])
                .sum();
        Vectors.scale(shares, 1 / time);
        return new Approximation(
                shares,
                2 * weights.relative() + subordinated.error() + follower.tailError(),
                absolute / time + 1e3 * cutoff);
    }

    /** Writes what follows from some weights of the entering states, and gives the greatest entry. */
    private static double spread(
            Subordinated.Follower follower,
            int[][] byDelay,
            IntToDoubleFunction weights,
            double[] into,
            Stages stages) {
        follower.outcome.clear();
        Stream.of(byDelay).forEach(states -> follower.follow(states, weights));
        double greatest = 0;
        for (int state = 0; state < into.length; state++) {
            if (stages.of(state).remembers() || stages.of(state) == Stage.FIRING) {
                into[state] = follower.outcome.get(state);
                greatest = Math.max(greatest, into[state]);
            }
        }
        return greatest;
    }

    private static boolean isSparse(Subordinated subordinated, Subordinated.Follower follower, int[] entering) {
        int sampled = Math.min(ROWS_SAMPLED, entering.length);
        double factor = (double) entering.length / sampled;
        double entries = 0;
        for (int i = 0; i < sampled && follower.work() * factor <= MOST_WORK; i++) {
            follower.outcome.clear();
            follower.follow(new int[] {entering[(int) (i * factor)]}, state -> 1);
            entries += follower.outcome.count() / 2.0;
        }
        return entering.length <= ROWS_SAMPLED
                || follower.work() * factor <= MOST_WORK && entries * factor <= MOST_ENTRIES;
    }

    /** Solves the chain over the states without memory, in which an entering state leads to the next of those. */
    private Approximation embedded(Subordinated subordinated, Subordinated.Follower follower) {
        Chain chain = subordinated.chain;
        Stages stages = subordinated.stages;
        int[] kept = IntStream.range(0, chain.size())
                .filter(state -> !stages.of(state).remembers())
                .toArray();
        int[] numberOf = new int[chain.size()];
        IntStream.range(0, kept.length).forEach(number -> numberOf[kept[number]] = number);
        SparseVector row = new SparseVector(kept.length);
        ChainBuilder builder = new ChainBuilder();
        for (int state : kept) {
            if (stages.of(state) == Stage.ENTERING) {
                follower.outcome.clear();
                follower.follow(new int[] {state}, entered -> 1);
                follower.outcome.forEach((reached, amount) -> {
                    if (stages.of(reached) == Stage.FIRING) {
                        row.add(numberOf[reached], amount);
                    } else {
                        chain.forEachArc(
                                reached,
                                (target, rate) ->
                                        row.add(numberOf[target], regenerates(stages.of(target)) ? amount * rate : 0));
                    }
                });
                row.forEach(builder::arc);
                row.clear();
            } else {
                chain.forEachArc(state, (target, rate) -> builder.arc(numberOf[target], rate));
            }
            builder.endRow();
        }
        Chain embedded = builder.build();
        // Arcs that were too unlikely to keep may have been the only way to some states, or between them.
        Start anywhere = new Start(
                IntStream.range(0, kept.length).toArray(),
                DoubleStream.generate(() -> 1.0 / kept.length)
                        .limit(kept.length)
                        .toArray());
        ClosedClasses classes = new ClosedClasses(embedded, anywhere);
        Approximation solution = LongRun.distribution(embedded, anywhere, classes, stationary);
        double[] weights = new double[chain.size()];
        IntStream.range(0, kept.length).forEach(number -> weights[kept[number]] = solution.values()[number]);
        return new Approximation(weights, classes.count() > 1 ? 1 : solution.relative(), solution.absolute());
    }

    private static boolean regenerates(Stage stage) {
        return stage == Stage.PLAIN || stage == Stage.ENTERING;
    }
}
