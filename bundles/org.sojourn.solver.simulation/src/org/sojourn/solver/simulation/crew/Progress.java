package org.sojourn.solver.simulation.crew;

import java.util.List;
import java.util.Map;
import org.sojourn.diagnostic.Diagnostic;

/**
 * Where a unit has got to. It holds until the unit works again.
 *
 * @param events since the unit was made
 * @param done whether it has all that its last order wants
 * @param shares by the place in an outcome, the weight that each value has had; none if no distribution is wanted
 */
public record Progress(long events, boolean done, Observed observed, List<Map<Double, Double>> shares) {
    public sealed interface Observed {}

    /**
     * Of independent runs.
     *
     * @param passedThrough the indices of the queries whose conditions have held in a vanishing state only
     * @param endless whether a run has been given up
     */
    public record Sums(double[] outcomes, List<Integer> passedThrough, boolean endless) implements Observed {}

    /**
     * Of a long run.
     *
     * @param means by query, for each batch of this round
     * @param sample a recent state
     * @param firings by the index of an effect
     * @param waits by variant: the time scale of its delay if it is enabled, else 0
     * @param longestStay above a threshold of RESTART
     */
    public record Batches(
            double[][] means, long[] sample, long[] firings, double[] waits, double longestStay, boolean dead)
            implements Observed {}

    /** The run has met a fault of the model. */
    public record Fault(List<Diagnostic> errors) implements Observed {}

    public boolean hasFailed() {
        return observed instanceof Fault || observed instanceof Sums sums && sums.endless();
    }
}
