package org.sojourn.solver.numerical;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.analysis.Report;
import org.sojourn.solver.numerical.chain.Precision;

/** Solves at ever finer precisions until the measures are accurate, and keeps the best attempt. */
public final class Refinement {
    /** @param couldRefine whether a finer precision may gain digits */
    public record Attempt(Report report, boolean couldRefine) {}

    private Refinement() {}

    /**
     * A finer aim may not converge where a coarser one did, and then ends further off.
     *
     * @param solver gives nothing if it fails, which ends the attempts
     */
    public static Optional<Report> best(Function<Precision, Optional<Attempt>> solver) {
        Optional<Report> best = Optional.empty();
        for (Precision precision : Precision.RISING) {
            Optional<Attempt> attempt = solver.apply(precision);
            if (attempt.isEmpty()) {
                break;
            }
            best = Optional.of(better(best.orElse(attempt.get().report), attempt.get().report));
            if (best.get().isAccurate() || !attempt.get().couldRefine) {
                break;
            }
        }
        return best;
    }

    /** The one with fewer inaccurate measures, and then with the smaller errors in those; the later if they are even. */
    public static Report better(Report earlier, Report later) {
        return Comparator.comparingLong((Report report) -> missed(report).count())
                                .thenComparingDouble(report -> missed(report)
                                        .mapToDouble(Refinement::relativeError)
                                        .filter(Double::isFinite)
                                        .sum())
                                .compare(earlier, later)
                        < 0
                ? earlier
                : later;
    }

    private static Stream<Estimate> missed(Report report) {
        return report.estimates().stream().filter(estimate -> !estimate.accurate());
    }

    /** In digits, so that one hopeless measure does not decide for all. */
    private static double relativeError(Estimate estimate) {
        double share = (estimate.high() - estimate.value()) / Math.abs(estimate.value());
        return share < 1 ? Math.log10(share) : 0;
    }
}
