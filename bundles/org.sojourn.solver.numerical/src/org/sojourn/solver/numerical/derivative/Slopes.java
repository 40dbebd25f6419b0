package org.sojourn.solver.numerical.derivative;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.space.Skeleton;

/**
 * How a chain's rates and initial probabilities change with a parameter.
 *
 * @param rising the arcs whose rates rise, each with its slope as its rate
 * @param start the slopes of the initial probabilities
 * @param relative the error of the slopes
 */
record Slopes(Chain rising, Chain falling, double[] start, double relative) {
    static Slopes of(Skeleton skeleton, Stencil.Line rates) {
        double[] start = new double[skeleton.size()];
        skeleton.forEachArc(Skeleton.START, (arc, target) -> start[target] += rates.slopes()[arc]);
        return new Slopes(
                part(skeleton, rates.slopes(), 1), part(skeleton, rates.slopes(), -1), start, rates.relative());
    }

    private static Chain part(Skeleton skeleton, double[] slopes, int sign) {
        ChainBuilder builder = new ChainBuilder();
        for (int state = 0; state < skeleton.size(); state++) {
            skeleton.forEachArc(state, (arc, target) -> builder.arc(target, Math.max(0, sign * slopes[arc])));
            builder.endRow();
        }
        return builder.build();
    }

    /** Those of the chain that stays in some states. */
    Slopes stoppedIn(BitSet states) {
        return new Slopes(rising.stoppedIn(states), falling.stoppedIn(states), start, relative);
    }

    /** The weights times the derivative of the generator, with or without that of the initial distribution added. */
    Signed inflow(Approximation weights, boolean withStart) {
        double[] plus = DoubleStream.of(start)
                .map(slope -> withStart ? Math.max(0, slope) : 0)
                .toArray();
        double[] minus = DoubleStream.of(start)
                .map(slope -> withStart ? Math.max(0, -slope) : 0)
                .toArray();
        move(rising, weights.values(), minus, plus);
        move(falling, weights.values(), plus, minus);
        double error = weights.relative() + relative;
        return new Signed(new Approximation(plus, error, 0), new Approximation(minus, error, 0));
    }

    private static void move(Chain arcs, double[] weights, double[] from, double[] to) {
        for (int state = 0; state < weights.length; state++) {
            double weight = weights[state];
            from[state] += weight * arcs.exit(state);
            arcs.forEachArc(state, (target, slope) -> to[target] += weight * slope);
        }
    }
}
