package org.sojourn.solver.numerical.regenerative;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.Vectors;
import org.sojourn.solver.numerical.phases.Stages;

/**
 * Follows the clocks of one delay from all their entering states at once. With most running states in use, plain
 * vectors are several times faster than sparse ones. Precondition: the delay is never suspended.
 */
final class DenseFollower {
    private final Subordinated subordinated;
    private final int[] entering;
    private final int[] running;
    /** Over the running states, and a last one for having left them. */
    private final Chain chain;

    DenseFollower(Subordinated subordinated, int[] entering) {
        this.subordinated = subordinated;
        this.entering = entering;
        Stages stages = subordinated.stages;
        this.running = IntStream.of(subordinated.statesIn(Stages.Stage.RUNNING))
                .filter(state -> stages.delayOf(state) == stages.delayOf(entering[0]))
                .toArray();
        ChainBuilder builder = new ChainBuilder();
        for (int state : running) {
            subordinated.chain.forEachArc(
                    state,
                    (target, rate) -> builder.arc(
                            stages.of(target).remembers() ? Arrays.binarySearch(running, target) : running.length,
                            stages.of(target) == Stages.Stage.FIRING ? 0 : rate));
            builder.endRow();
        }
        builder.endRow();
        this.chain = builder.build();
    }

    /** Adds the time in each running state, and the firings, to an outcome. */
    void follow(double[] weights, SparseVector outcome, Monitor monitor) {
        int delay = subordinated.stages.delayOf(entering[0]);
        StepCounts steps = subordinated.counts[delay];
        double rate = subordinated.rates[delay];
        double[] present = new double[chain.size()];
        double[] next = new double[chain.size()];
        double[] times = new double[running.length];
        double[] firings = new double[running.length];
        for (int state : entering) {
            present[Arrays.binarySearch(running, subordinated.chain.target(state, 0))] = weights[state];
        }
        for (int k = 0; k < steps.more().length; k++) {
            monitor.checkCancelled();
            Vectors.addScaled(times, present, steps.more()[k] / rate);
            Vectors.addScaled(firings, present, steps.exactly()[k]);
            chain.step(present, rate, next);
            double[] spare = present;
            present = next;
            next = spare;
        }
        for (int i = 0; i < running.length; i++) {
            outcome.add(running[i], times[i]);
            outcome.add(subordinated.firingOf[running[i]], firings[i]);
        }
    }
}
