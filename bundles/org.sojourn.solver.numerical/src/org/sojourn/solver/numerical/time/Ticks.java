package org.sojourn.solver.numerical.time;

import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Ball;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.chain.Vectors;
import org.sojourn.solver.numerical.phases.Lattice;

/** The transient solution in discrete time, step by step. Impulses come at the end of a step. */
public final class Ticks {
    private static final double MOST_WORK = 3e11;

    private Ticks() {}

    /**
     * Precondition: the chain's rates are its probabilities divided by the step.
     *
     * @param rateParts the rewards without their impulses
     */
    public static Horizon.Values solve(
            Horizon problem, double[][] rateParts, double step, Subject model, Monitor monitor) {
        if (problem.end() / step * problem.stepCost() > MOST_WORK) {
            throw model.error("the time " + Wording.number(problem.end())
                    + " is too many steps away; leave --at out for the long run");
        }
        Horizon.Values values = Horizon.Values.blank(problem);
        double[][] magnitudes = problem.magnitudes();
        double[] distribution = problem.start().toVector(problem.chain().size());
        double[] next = new double[distribution.length];
        double[] visits = new double[distribution.length];
        long done = 0;
        for (int t = 0; t < problem.times().length; t++) {
            double steps = problem.times()[t] / step;
            for (; done + 1 <= steps + Lattice.ROUNDING + 4 * Math.ulp(steps); done++) {
                monitor.checkCancelled();
                Vectors.addScaled(visits, distribution, step);
                problem.chain().step(distribution, 1 / step, next);
                System.arraycopy(next, 0, distribution, 0, next.length);
            }
            double rounding = (done + 16) * Math.ulp(1.0);
            double begun = steps - done < Lattice.ROUNDING ? 0 : (steps - done) * step;
            for (int r = 0; r < magnitudes.length; r++) {
                double rest = begun * Vectors.dot(distribution, rateParts[r]);
                values.instant()[t][r] = new Ball(
                        Vectors.dot(distribution, problem.rewards()[r]),
                        rounding * Vectors.dot(distribution, magnitudes[r]));
                values.accumulated()[t][r] = new Ball(
                        Vectors.dot(visits, problem.rewards()[r]) + rest,
                        rounding * (Vectors.dot(visits, magnitudes[r]) + Math.abs(rest)));
            }
        }
        return values;
    }
}
