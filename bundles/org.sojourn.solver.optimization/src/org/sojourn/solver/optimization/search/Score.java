package org.sojourn.solver.optimization.search;

import java.util.Comparator;
import java.util.List;
import org.sojourn.engine.analysis.Estimate;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.optimization.PointResult;

/**
 * How good a point is. The radii are the noise, and 0 for a point that was not simulated.
 *
 * @param cost the less the better
 * @param excesses for each constraint; not above 0 where it holds
 * @param terms the estimates of the objective and of the constrained terms
 */
record Score(List<Integer> point, Ball cost, List<Ball> excesses, List<Estimate> terms, PointResult result) {
    /** The best first: points that meet the constraints by their cost, then the others by how far they miss. */
    static final Comparator<Score> ORDER = order(0);

    /** @param caution how many radii to add to each excess */
    static Comparator<Score> order(int caution) {
        return Comparator.comparingDouble((Score score) -> score.violation(caution))
                .thenComparingDouble(score -> score.cost.value());
    }

    boolean isKnown() {
        return !Double.isNaN(cost.value()) && excesses.stream().noneMatch(excess -> Double.isNaN(excess.value()));
    }

    boolean isFeasible() {
        return violation(0) == 0;
    }

    boolean isNoisy() {
        return cost.radius() > 0 || excesses.stream().anyMatch(excess -> excess.radius() > 0);
    }

    double violation(int caution) {
        return isKnown()
                ? Math.min(
                        Double.MAX_VALUE,
                        excesses.stream()
                                .mapToDouble(excess -> Math.max(0, excess.value() + caution * excess.radius()))
                                .sum())
                : Double.POSITIVE_INFINITY;
    }

    boolean beats(Score other) {
        return ORDER.compare(this, other) < 0;
    }

    /** Whether it may be as good as another, for all that the noise allows. */
    boolean rivals(Score other) {
        return violation(-1) == 0
                && (!other.isFeasible() || cost.value() - cost.radius() <= other.cost.value() + other.cost.radius());
    }
}
