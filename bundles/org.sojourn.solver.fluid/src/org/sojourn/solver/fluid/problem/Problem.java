package org.sojourn.solver.fluid.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.RewardStructure;

/**
 * The means that one solution is to find.
 *
 * @param times in rising order; none for the long run
 * @param accumulated whether the means are added up over time; without times, until the run ends or stops
 * @param stop a condition at which the run stops
 */
public record Problem(
        Subsystem part,
        List<Observable> observables,
        double[] times,
        boolean accumulated,
        Optional<RewardStructure> stop) {
    public Program program() {
        return part.program();
    }

    public boolean isLongRun() {
        return times.length == 0;
    }

    public Problem observing(List<Observable> others, boolean summed) {
        return new Problem(part, others, times, summed, stop);
    }

    /** Those of the observables that come from measures. */
    public Stream<RewardStructure> rewards() {
        return observables.stream()
                .flatMap(
                        each -> each instanceof Observable.Earned earned ? Stream.of(earned.reward()) : Stream.empty());
    }
}
