package org.sojourn.solver.numerical.time;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.Start;

/**
 * A transient problem: the expected value of some reward vectors at some times, and their integrals up to then.
 *
 * @param times in rising order
 */
public record Horizon(Chain chain, Start start, double[][] rewards, double[] times) {

    /** The answers, by time and by reward. */
    public record Values(Ball[][] instant, Ball[][] accumulated) {
        static Values blank(Horizon problem) {
            return new Values(
                    new Ball[problem.times.length][problem.rewards.length],
                    new Ball[problem.times.length][problem.rewards.length]);
        }

        Values widenedBy(Values more) {
            return new Values(widened(instant, more.instant), widened(accumulated, more.accumulated));
        }

        private static Ball[][] widened(Ball[][] balls, Ball[][] more) {
            return IntStream.range(0, balls.length)
                    .mapToObj(t -> IntStream.range(0, balls[t].length)
                            .mapToObj(r -> new Ball(balls[t][r].value(), balls[t][r].radius() + more[t][r].radius()))
                            .toArray(Ball[]::new))
                    .toArray(Ball[][]::new);
        }

        boolean areWithin(double relative) {
            return Stream.of(instant, accumulated)
                    .flatMap(Stream::of)
                    .flatMap(Stream::of)
                    .allMatch(ball -> ball.radius() <= relative * Math.abs(ball.value()) + 1e-240);
        }
    }

    double end() {
        return times[times.length - 1];
    }

    /** The multiplications of one step with a vector. */
    double stepCost() {
        return chain.arcs() + (2.0 + rewards.length) * chain.size() + 20;
    }

    /** For each reward, its greatest magnitude. */
    double[] peaks() {
        return Stream.of(rewards)
                .mapToDouble(
                        reward -> DoubleStream.of(reward).map(Math::abs).max().orElse(0))
                .toArray();
    }

    double[][] rewardsAndMagnitudes() {
        return Stream.concat(Stream.of(rewards), Stream.of(magnitudes())).toArray(double[][]::new);
    }

    /** For each reward its magnitudes, which for most are the reward itself. */
    double[][] magnitudes() {
        return Stream.of(rewards)
                .map(reward -> DoubleStream.of(reward).anyMatch(value -> value < 0)
                        ? DoubleStream.of(reward).map(Math::abs).toArray()
                        : reward)
                .toArray(double[][]::new);
    }
}
