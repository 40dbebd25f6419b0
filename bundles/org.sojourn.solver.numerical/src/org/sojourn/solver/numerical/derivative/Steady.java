package org.sojourn.solver.numerical.derivative;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.Equilibrium;
import org.sojourn.solver.numerical.chain.LongRun;
import org.sojourn.solver.numerical.chain.Start;

/**
 * How long-run averages change with a parameter. Within a closed class p Q = 0, so p' Q = -p Q'. A solution is the time
 * spent in each state from the start p Q' until a fixed state is reached; the one that sums to 0 differs from it by a
 * multiple of p. The most probable state is fixed, since that keeps the times short.
 */
final class Steady {
    private final Equilibrium equilibrium;
    private final ClosedClasses classes;
    private final int[][] members;
    private final Approximation shares;
    private final Chain stopped;
    private final Optional<Absorbing> choiceOfClass;

    Steady(Chain chain, Start start, Equilibrium equilibrium) {
        this.equilibrium = equilibrium;
        this.classes = new ClosedClasses(chain, start);
        this.members = classes.members();
        this.shares = LongRun.distribution(chain, start, classes, equilibrium);
        BitSet fixed = new BitSet();
        for (int[] states : members) {
            fixed.set(IntStream.of(states)
                    .reduce((a, b) -> shares.values()[b] > shares.values()[a] ? b : a)
                    .orElseThrow());
        }
        this.stopped = chain.stoppedIn(fixed);
        this.choiceOfClass =
                members.length > 1 ? Optional.of(new Absorbing(chain, start, equilibrium)) : Optional.empty();
    }

    /** Gives the average of any reward. */
    Function<Stencil.Line, Tangent> averages(Slopes slopes) {
        Signed times = Absorbing.after(stopped, slopes.inflow(shares, false), equilibrium)
                .sojourns();
        Optional<Signed> entries =
                choiceOfClass.map(choice -> choice.change(slopes).entries());
        return reward -> {
            double[] means = Stream.of(members)
                    .mapToDouble(states -> mean(states, reward.values()))
                    .toArray();
            IntToDoubleFunction mean = state -> classes.of(state) < 0 ? 0 : means[classes.of(state)];
            Ball within = times.dot(state -> reward.values()[state] - mean.applyAsDouble(state));
            Ball between = entries.map(change -> change.dot(mean)).orElse(Ball.exact(0));
            Ball ofMeans = new Ball(0, Math.abs(times.dot(mean).value()) * shares.relative());
            return Tangent.weighted(shares, reward, Signed.sum(within, between, ofMeans));
        };
    }

    private double mean(int[] states, double[] reward) {
        double weight = IntStream.of(states)
                .mapToDouble(state -> shares.values()[state])
                .sum();
        return weight == 0
                ? 0
                : IntStream.of(states)
                                .mapToDouble(state -> shares.values()[state] * reward[state])
                                .sum()
                        / weight;
    }
}
