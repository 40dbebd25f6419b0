package org.sojourn.solver.numerical.regenerative;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Level;
import org.sojourn.solver.numerical.chain.Multilevel;
import org.sojourn.solver.numerical.chain.Relaxation;
import org.sojourn.solver.numerical.phases.Stages.Stage;

/**
 * A step of the embedded chain that does not build it, followed by a correction. Following the clocks gives, for each
 * running state, the time spent there and the firings from it. Their ratio is a rate that makes the process a Markov
 * chain with the same flows, and a multilevel cycle on that chain moves probability over long distances. At the
 * solution it changes nothing.
 */
final class EmbeddedRelaxation implements Relaxation {
    private final Subordinated subordinated;
    private final Subordinated.Follower follower;
    private final List<Consumer<double[]>> followers = new ArrayList<>();
    private final int[] running;
    private final int[] suspended;
    private final double[] exponentialExits;
    private final Level equivalent;
    private final Multilevel multilevel;

    EmbeddedRelaxation(Subordinated subordinated, int[][] enteringByDelay, Monitor monitor) {
        this.subordinated = subordinated;
        this.follower = subordinated.new Follower(monitor);

        this.running = subordinated.statesIn(Stage.RUNNING);
        this.suspended = subordinated.statesIn(Stage.SUSPENDED);
        this.exponentialExits = IntStream.of(running)
                .mapToDouble(state -> subordinated.stages.exponentialExit(subordinated.chain, state))
                .toArray();
        for (int[] entering : enteringByDelay) {
            if (suspended.length == 0) {
                DenseFollower dense = new DenseFollower(subordinated, entering);
                followers.add(vector -> dense.follow(vector, follower.outcome, monitor));
            } else {
                followers.add(vector -> follower.follow(entering, state -> vector[state]));
            }
        }
        this.equivalent = Level.of(subordinated.chain);
        this.multilevel = new Multilevel(equivalent, this::followClocks);
    }

    @Override
    public void begin(double[] vector) {
        multilevel.begin(vector);
    }

    @Override
    public void step(double[] vector, double floor, float[] changes) {
        multilevel.step(vector, floor, changes);
    }

    private void followClocks(double[] vector) {
        follower.outcome.clear();
        followers.forEach(each -> each.accept(vector));
        for (int state : suspended) {
            vector[state] = follower.outcome.get(state) + Approximation.NEGLIGIBLE;
        }
        for (int i = 0; i < running.length; i++) {
            int firing = subordinated.firingOf[running[i]];
            vector[running[i]] = follower.outcome.get(running[i]) + Approximation.NEGLIGIBLE;
            vector[firing] = follower.outcome.get(firing) + Approximation.NEGLIGIBLE;
            double rate = vector[firing] / vector[running[i]];
            equivalent.rates()[equivalent.start()[firing]] = rate;
            equivalent.exits()[running[i]] = exponentialExits[i] + rate;
        }
    }
}
