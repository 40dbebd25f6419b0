package org.sojourn.solver.numerical.chain;

import java.util.stream.IntStream;
import org.sojourn.engine.term.Ball;

/**
 * What a chain does before it enters a closed class. Sending it back to its start at that moment makes it
 * irreducible, and the share of time in a state, per return, is the mean time spent there. So one solver serves for
 * both, and a passage that takes 1e19 steps is no harder than a short one.
 */
public final class Absorption {
    private final Approximation sojourns;
    private final Approximation entries;

    public Absorption(Chain chain, Start start, ClosedClasses classes, Equilibrium equilibrium) {
        int size = chain.size();
        // State 0 of the renewed chain is the return.
        int[] renumbered = new int[size];
        int count = 1;
        for (int state = 0; state < size; state++) {
            renumbered[state] = classes.of(state) == ClosedClasses.TRANSIENT ? count++ : 0;
        }
        double pace = IntStream.of(start.states())
                .mapToDouble(chain::exit)
                .filter(exit -> exit > 0)
                .min()
                .orElse(1);
        int[] origins = IntStream.range(-1, size)
                .filter(state -> state < 0 || renumbered[state] > 0)
                .toArray();
        Approximation renewed = equilibrium.solve(renew(chain, start, renumbered, pace), state -> origins[state]);

        double returns = renewed.values()[0] * pace;
        double relative = renewed.relative() + renewed.error(0) / renewed.values()[0];
        double[] times = new double[size];
        double[] entered = start.toVector(size);
        double leaving = 0;
        for (int state = 0; state < size; state++) {
            if (renumbered[state] > 0) {
                double time = renewed.values()[renumbered[state]] / returns;
                times[state] = time;
                chain.forEachArc(state, (target, rate) -> entered[target] += time * rate);
                leaving += chain.exit(state);
            }
        }
        sojourns = new Approximation(times, relative, renewed.absolute() / returns);
        entries = new Approximation(entered, relative, sojourns.absolute() * leaving);
    }

    private static Chain renew(Chain chain, Start start, int[] renumbered, double pace) {
        ChainBuilder builder = new ChainBuilder();
        for (int i = 0; i < start.states().length; i++) {
            builder.arc(renumbered[start.states()[i]], pace * start.probabilities()[i]);
        }
        builder.endRow();
        for (int state = 0; state < renumbered.length; state++) {
            if (renumbered[state] > 0) {
                chain.forEachArc(state, (target, rate) -> builder.arc(renumbered[target], rate));
                builder.endRow();
            }
        }
        return builder.build();
    }

    /** The mean time spent in each transient state. */
    public Approximation sojourns() {
        return sojourns;
    }

    /** For the states of the closed classes, the probability of being the first one entered. */
    public Approximation entries() {
        return entries;
    }

    /** The probability that the first closed state is one of these. The absolute error is that of all together. */
    public Ball entering(IntStream states) {
        double probability =
                states.mapToDouble(state -> entries.values()[state]).sum();
        return new Ball(probability, probability * entries.relative() + entries.absolute());
    }
}
