package org.sojourn.solver.numerical.chain;

import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.engine.term.Ball;

/** The long-run distribution of any finite chain: that of each closed class, weighted by the chance of ending in it. */
public final class LongRun {
    private LongRun() {}

    public static Approximation distribution(Chain chain, Start start, ClosedClasses classes, Equilibrium equilibrium) {
        if (classes.isIrreducible()) {
            return equilibrium.solve(chain, state -> state);
        }
        Optional<Absorption> absorption = classes.count() > 1
                ? Optional.of(new Absorption(chain, start, classes, equilibrium))
                : Optional.empty();
        double[] shares = new double[chain.size()];
        int[] renumbered = new int[chain.size()];
        double relative = 0;
        double absolute = 0;
        for (int[] members : classes.members()) {
            Ball weight = absorption
                    .map(found -> found.entering(IntStream.of(members)))
                    .orElse(Ball.exact(1));
            Approximation within = members.length == 1
                    ? new Approximation(new double[] {1}, 0, 0)
                    : equilibrium.solve(restrict(chain, members, renumbered), state -> members[state]);
            for (int i = 0; i < members.length; i++) {
                shares[members[i]] = weight.value() * within.values()[i];
            }
            relative = Math.max(relative, within.relative());
            absolute = Math.max(absolute, weight.value() * within.absolute());
        }
        Approximation entries = absorption.map(Absorption::entries).orElse(new Approximation(shares, 0, 0));
        return new Approximation(shares, relative + entries.relative(), absolute + entries.absolute());
    }

    private static Chain restrict(Chain chain, int[] members, int[] renumbered) {
        for (int i = 0; i < members.length; i++) {
            renumbered[members[i]] = i;
        }
        ChainBuilder builder = new ChainBuilder();
        for (int state : members) {
            chain.forEachArc(state, (target, rate) -> builder.arc(renumbered[target], rate));
            builder.endRow();
        }
        return builder.build();
    }
}
