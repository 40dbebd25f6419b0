package org.sojourn.solver.numerical.derivative;

import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.solver.numerical.chain.Absorption;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.Equilibrium;
import org.sojourn.solver.numerical.chain.Start;

/**
 * How the times that a chain spends before it enters a closed class change with a parameter. Those times t solve
 * t Q = -a on the transient states, so their derivative solves t' Q = -(a' + t Q'): the same problem from another start.
 */
final class Absorbing {
    private final Chain chain;
    private final Equilibrium equilibrium;
    private final ClosedClasses classes;
    private final Absorption absorption;

    /** The derivatives of the times in the transient states, and of the chances to enter each closed state first. */
    record Change(Signed sojourns, Signed entries) {}

    Absorbing(Chain chain, Start start, Equilibrium equilibrium) {
        this.chain = chain;
        this.equilibrium = equilibrium;
        this.classes = new ClosedClasses(chain, start);
        this.absorption = new Absorption(chain, start, classes, equilibrium);
    }

    Absorption absorption() {
        return absorption;
    }

    boolean endsIn(BitSet states) {
        return IntStream.range(0, chain.size()).allMatch(state -> classes.of(state) < 0 || states.get(state));
    }

    Change change(Slopes slopes) {
        return after(chain, slopes.inflow(absorption.sojourns(), true), equilibrium);
    }

    /** Where some amounts go that are put into a chain's states. */
    static Change after(Chain chain, Signed amounts, Equilibrium equilibrium) {
        List<Approximation> plus = follow(chain, amounts.plus(), equilibrium);
        List<Approximation> minus = follow(chain, amounts.minus(), equilibrium);
        return new Change(new Signed(plus.get(0), minus.get(0)), new Signed(plus.get(1), minus.get(1)));
    }

    private static List<Approximation> follow(Chain chain, Approximation amounts, Equilibrium equilibrium) {
        double mass = DoubleStream.of(amounts.values()).sum();
        if (mass == 0) {
            return List.of(amounts, amounts);
        }
        Start start = Start.from(amounts.values());
        Absorption found = new Absorption(chain, start, new ClosedClasses(chain, start), equilibrium);
        return Stream.of(found.sojourns(), found.entries())
                .map(each -> new Approximation(
                        DoubleStream.of(each.values())
                                .map(value -> mass * value)
                                .toArray(),
                        each.relative() + amounts.relative(),
                        mass * each.absolute()))
                .toList();
    }
}
