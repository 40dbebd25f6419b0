package org.sojourn.solver.numerical.derivative;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.Start;
import org.sojourn.solver.numerical.time.Horizon;
import org.sojourn.solver.numerical.time.Transient;

/**
 * How transient values change with a parameter. The derivative s of the distribution p obeys ds/dt = s Q + p Q'. Its
 * positive and its negative part are two more copies of the chain, which the first one feeds by Q' times a factor so
 * small that what it loses is below rounding. So any transient method solves for all three at once.
 */
final class OverTime {
    private static final double FAINT = 0x1p-64;
    private static final int COPIES = 3;
    /** The reward in each copy, and the positive and the negative part of its slope in the first. */
    private static final int READINGS = COPIES + 2;

    private final List<Stencil.Line> rewards;
    private final double relative;
    private final double factor;
    private final Horizon.Values values;

    OverTime(Chain chain, Start start, Slopes slopes, List<Stencil.Line> rewards, double[] times, Transient solver) {
        int size = chain.size();
        this.rewards = rewards;
        this.relative = slopes.relative();
        double greatest = times[times.length - 1]
                        * (slopes.rising().greatestExit() + slopes.falling().greatestExit())
                + DoubleStream.of(slopes.start()).map(Math::abs).sum();
        this.factor = greatest > 0 ? FAINT / greatest : FAINT;
        double[] initial = Arrays.copyOf(start.toVector(size), COPIES * size);
        for (int state = 0; state < size; state++) {
            initial[state + (slopes.start()[state] > 0 ? size : 2 * size)] = factor * Math.abs(slopes.start()[state]);
        }
        double[][] readings = new double[READINGS * rewards.size()][COPIES * size];
        for (int r = 0; r < rewards.size(); r++) {
            for (int copy = 0; copy < COPIES; copy++) {
                System.arraycopy(rewards.get(r).values(), 0, readings[READINGS * r + copy], copy * size, size);
            }
            for (int state = 0; state < size; state++) {
                double slope = rewards.get(r).slopes()[state];
                readings[READINGS * r + COPIES + (slope > 0 ? 0 : 1)][state] = Math.abs(slope);
            }
        }
        this.values = solver.solve(new Horizon(copies(chain, slopes), Start.from(initial), readings, times));
    }

    private Chain copies(Chain chain, Slopes slopes) {
        int size = chain.size();
        ChainBuilder builder = new ChainBuilder();
        for (int state = 0; state < COPIES * size; state++) {
            int first = state - state % size;
            chain.forEachArc(state % size, (target, rate) -> builder.arc(first + target, rate));
            if (first == 0) {
                slopes.rising().forEachArc(state, (target, slope) -> builder.arc(size + target, factor * slope));
                slopes.falling().forEachArc(state, (target, slope) -> builder.arc(2 * size + target, factor * slope));
                builder.arc(2 * size + state, factor * slopes.rising().exit(state));
                builder.arc(size + state, factor * slopes.falling().exit(state));
            }
            builder.endRow();
        }
        return builder.build();
    }

    Tangent instant(int time, int reward) {
        return tangent(values.instant()[time], reward);
    }

    Tangent accumulated(int time, int reward) {
        return tangent(values.accumulated()[time], reward);
    }

    private Tangent tangent(Ball[] all, int reward) {
        Ball[] own = Arrays.copyOfRange(all, READINGS * reward, READINGS * (reward + 1));
        double ofReward = rewards.get(reward).relative();
        return new Tangent(
                own[0],
                Signed.sum(
                        scaled(own[1], 1 / factor, relative),
                        scaled(own[2], -1 / factor, relative),
                        scaled(own[COPIES], 1, ofReward),
                        scaled(own[COPIES + 1], -1, ofReward)));
    }

    private static Ball scaled(Ball ball, double by, double error) {
        return new Ball(by * ball.value(), Math.abs(by) * (ball.radius() + error * Math.abs(ball.value())));
    }
}
