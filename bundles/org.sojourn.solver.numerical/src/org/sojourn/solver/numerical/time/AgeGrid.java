package org.sojourn.solver.numerical.time;

import java.util.List;
import java.util.stream.DoubleStream;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.distribution.Atoms;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.phases.Lattice;
import org.sojourn.solver.numerical.phases.Stages;

/**
 * The transient solution of a Markov regenerative process, by supplementary variables on a grid: {@link Cohorts} with
 * ever shorter steps, extrapolated. That converges fast if the times and the corners of the delays lie on the grid, so
 * it is laid through them where they have a common step.
 */
public record AgeGrid(Horizon problem, Stages stages, Subject model, Monitor monitor) {
    /** In multiplications: about half a minute. */
    private static final double MOST_WORK = 1.5e11;

    private static final int MOST_LEVELS = 12;
    /** Off the grid the error falls too slowly for more to pay. */
    private static final int MOST_LEVELS_OFF_GRID = 10;

    public Horizon.Values solve() {
        double step = firstStep();
        boolean aligned = Lattice.step(DoubleStream.concat(marks(), DoubleStream.of(step)))
                        .orElse(0)
                > step / 1.5;
        Richardson table = new Richardson(problem, aligned ? Richardson.SMOOTH : 1);
        for (int level = 0;
                level < (aligned ? MOST_LEVELS : MOST_LEVELS_OFF_GRID) && isAffordable(step);
                level++, step /= 2) {
            monitor.progress("time step " + Wording.number(step, 2), Double.NaN);
            if (table.add(new Cohorts(problem, stages, step).run(monitor))) {
                break;
            }
        }
        return table.best()
                .orElseThrow(() -> model.error("the time " + Wording.number(problem.end())
                        + " is too far away for a grid that resolves the delays; use 'solve --order"
                        + " 16', or 'simulate', or leave --at out for the long run"));
    }

    private boolean isAffordable(double step) {
        double ages = Math.min(
                                problem.end(),
                                stages.delays().stream()
                                        .mapToDouble(Cohorts::reach)
                                        .max()
                                        .orElse(0))
                        / step
                + 2;
        double terms = 10 + 2 * problem.chain().greatestExit() * step;
        double perStep = terms * (problem.chain().arcs() + problem.chain().size()) * (ages / 2 + 20);
        return problem.end() / step * perStep < MOST_WORK
                && 8 * ages * problem.chain().size() < Memory.available();
    }

    private DoubleStream corners() {
        return stages.delays().stream()
                .flatMap(delay -> delay.parts().stream())
                .flatMapToDouble(Lattice::corners)
                .filter(time -> time <= 2 * problem.end());
    }

    /** All the times that should lie on the grid. */
    private DoubleStream marks() {
        return DoubleStream.concat(corners(), DoubleStream.of(problem.times()));
    }

    private double firstStep() {

        double scale = stages.delays().stream()
                .mapToDouble(delay -> delay.parts().stream()
                        .mapToDouble(part -> Atoms.of(part).mean())
                        .sum())
                .min()
                .orElse(1);

        for (double[] times : List.of(marks().toArray(), corners().toArray())) {
            double common = Lattice.step(DoubleStream.of(times)).orElse(0);
            double step = common / Math.ceil(common / scale);
            if (common > 0 && isAffordable(step / 8)) {
                return step;
            }
        }
        return Math.min(scale, problem.end()) / 2;
    }
}
