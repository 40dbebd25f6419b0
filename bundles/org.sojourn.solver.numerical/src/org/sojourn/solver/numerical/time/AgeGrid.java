package org.sojourn.solver.numerical.time;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.distribution.Atoms;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.numerical.phases.Lattice;
import org.sojourn.solver.numerical.phases.Stages;

/**
 * The transient solution of a Markov regenerative process, by supplementary variables on a grid: {@link Cohorts} with
 * ever shorter steps, extrapolated. That converges fast if the times and the corners of the delays lie on the grid, and
 * the steps are short against the model's fastest rate and narrowest density. Where such a grid is too dear, levels can
 * agree on a wrong value, so the change of the value over one step is added to its error.
 */
public record AgeGrid(Horizon problem, Stages stages, Subject model, Monitor monitor) {
    /** For all the digits that can be had, and for about three. */
    public static final int FINE = 12;

    public static final int COARSE = 4;

    /** In multiplications: about half a minute, and a few seconds where all the digits cannot be had anyway. */
    private static final double MOST_WORK = 1e11;

    private static final double MOST_WORK_OFF_GRID = 1e10;

    private static final int MOST_FIRINGS_PROBED = 64;

    public Horizon.Values solve(int mostLevels) {
        double step = firstStep();
        boolean resolved = step <= resolution() * (1 + Lattice.ROUNDING);
        boolean aligned = Lattice.step(DoubleStream.concat(marks(), DoubleStream.of(step)))
                        .orElse(0)
                > step / 1.5;
        boolean fits = resolved && aligned;
        Richardson table = new Richardson(problem, aligned ? Richardson.SMOOTH : 1);
        boolean isSmooth = parts().noneMatch(part -> part instanceof Distribution.Gamma gamma && gamma.shape() % 1 != 0
                || part instanceof Distribution.Weibull weibull && weibull.shape() % 1 != 0);
        double spent = 0;
        double longestLast = longestLastStep();
        Horizon.Values roughness = Horizon.Values.blank(problem);
        for (int level = 0; level < mostLevels; level++, step /= 2) {
            spent += work(step);
            if (spent > (level < 3 ? 3 * MOST_WORK : isSmooth && fits ? MOST_WORK : MOST_WORK_OFF_GRID)) {
                break;
            }
            monitor.progress("time step " + Wording.number(step, 2), Double.NaN);
            Readings readings = new Readings(problem, step, new Cohorts(problem, stages, step), monitor);
            roughness = readings.roughness(resolved);
            if (table.add(readings.values()) && fits && step <= longestLast) {
                break;
            }
        }
        Horizon.Values best = table.best()
                .orElseThrow(() -> model.error("the time " + Wording.number(problem.end())
                        + " is too far away for a grid that resolves the delays; use 'solve --order"
                        + " 16', or 'simulate', or leave --at out for the long run"));
        return fits ? best : best.widenedBy(roughness);
    }

    /** Infinite if it does not fit into the memory. */
    private double work(double step) {
        double ages = Math.min(
                                problem.end(),
                                stages.delays().stream()
                                        .mapToDouble(Cohorts::reach)
                                        .max()
                                        .orElse(0))
                        / step
                + 2;
        double terms = 10 + 2 * fastestRate() * step;
        double perStep = terms * (problem.chain().arcs() + problem.chain().size()) * (ages / 2 + 60);
        return 8 * ages * problem.chain().size() < Memory.available()
                ? (problem.end() / step + 2) * perStep
                : Double.POSITIVE_INFINITY;
    }

    private Stream<Distribution> parts() {
        return stages.delays().stream().flatMap(delay -> delay.parts().stream());
    }

    private DoubleStream corners() {
        return parts().flatMapToDouble(Lattice::corners).filter(time -> time <= 2 * problem.end());
    }

    /** All the times that should lie on the grid. */
    private DoubleStream marks() {
        return DoubleStream.concat(corners(), DoubleStream.of(problem.times()));
    }

    private double fastestRate() {
        return IntStream.range(0, problem.chain().size())
                .filter(state -> stages.of(state).takesTime())
                .mapToDouble(state -> stages.exponentialExit(problem.chain(), state))
                .max()
                .orElse(0);
    }

    /** The longest step at which nothing in the model looks like a jump that is none. */
    private double resolution() {
        DoubleStream widths = parts().filter(Lattice::isContinuous)
                .map(Atoms::of)
                .mapToDouble(atoms -> {
                    double mean = atoms.mean();
                    return 4 * atoms.expect(time -> Math.abs(time - mean));
                });
        return DoubleStream.concat(widths.filter(width -> width > 0), DoubleStream.of(4 / fastestRate()))
                .min()
                .orElseThrow();
    }

    /** A step holds one firing. If a delay can be very short, a value that needs many shows only with many steps. */
    private double longestLastStep() {
        boolean anyShort = stages.delays().stream()
                .anyMatch(delay -> delay.parts().stream()
                        .allMatch(part -> Lattice.corners(part).anyMatch(time -> time == 0)));
        return anyShort
                ? problem.end()
                        / (2 * Math.min(MOST_FIRINGS_PROBED, problem.chain().size()))
                : Double.POSITIVE_INFINITY;
    }

    private double firstStep() {
        double shortestMean = stages.delays().stream()
                .mapToDouble(delay -> delay.parts().stream()
                        .mapToDouble(part -> Atoms.of(part).mean())
                        .sum())
                .min()
                .orElse(1);
        for (double longest : List.of(Math.min(shortestMean, resolution()), shortestMean)) {
            for (double[] times : List.of(marks().toArray(), corners().toArray())) {
                double common = Lattice.step(DoubleStream.of(times)).orElse(0);
                double step = common / Math.ceil(common / longest);
                if (common > 0 && work(step / 8) < (longest < shortestMean ? MOST_WORK / 4 : MOST_WORK)) {
                    return step;
                }
            }
        }
        return Math.min(shortestMean, problem.end()) / 2;
    }
}
