package org.sojourn.solver.numerical.time;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.numerical.phases.Lattice;

/** The rewards at the points of a grid around each time. A rate of firings is that of the step after its point. */
final class Readings {
    private final Horizon problem;
    private final double step;
    /** By point: the instant values and the accumulated ones, each of the rewards and then of their magnitudes. */
    private final Map<Long, double[][]> byPoint = new HashMap<>();

    Readings(Horizon problem, double step, Cohorts cohorts, Monitor monitor) {
        this.problem = problem;
        this.step = step;
        double[][] weights = problem.rewardsAndMagnitudes();
        long point = 0;
        for (double time : problem.times()) {
            for (; point <= below(time) + 1; point++) {
                monitor.checkCancelled();
                if (point >= below(time) - 1) {
                    byPoint.put(point, cohorts.readAndAdvance(weights));
                } else {
                    cohorts.advance();
                }
            }
        }
    }

    private long below(double time) {
        return (long) (time / step + slack(time));
    }

    private double slack(double time) {
        return Lattice.ROUNDING + 4 * Math.ulp(time / step);
    }

    /** A time between two points is interpolated. */
    Horizon.Values values() {
        return each((time, point, reward) -> {
            double beyond = time / step - below(time);
            double early = point.apply(0)[reward];
            double size = point.apply(0)[problem.rewards().length + reward];
            return new Ball(
                    beyond < slack(time) ? early : early + beyond * (point.apply(1)[reward] - early),
                    16 * Math.sqrt(time / step + 1) * Math.ulp(1.0) * size);
        });
    }

    /**
     * As radii: how much a value changes over a step to either side.
     *
     * @param smooth whether a steady slope is known to be followed correctly, so that only a bend counts
     */
    Horizon.Values roughness(boolean smooth) {
        return each((time, point, reward) -> {
            double before = point.apply(0)[reward] - point.apply(-1)[reward];
            double after = point.apply(1)[reward] - point.apply(0)[reward];
            return new Ball(
                    0, time == 0 ? 0 : smooth ? Math.abs(after - before) : Math.max(Math.abs(before), Math.abs(after)));
        });
    }

    private interface Entry {
        /** @param point gives the readings so many points after the last one before the time */
        Ball at(double time, IntFunction<double[]> point, int reward);
    }

    private Horizon.Values each(Entry entry) {
        Horizon.Values values = Horizon.Values.blank(problem);
        for (int t = 0; t < problem.times().length; t++) {
            double time = problem.times()[t];
            for (int r = 0; r < problem.rewards().length; r++) {
                values.instant()[t][r] = entry.at(time, offset -> byPoint.get(Math.max(0, below(time) + offset))[0], r);
                values.accumulated()[t][r] =
                        entry.at(time, offset -> byPoint.get(Math.max(0, below(time) + offset))[1], r);
            }
        }
        return values;
    }
}
