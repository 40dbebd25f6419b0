package org.sojourn.solver.fluid.chain;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.fluid.grid.Partition;
import org.sojourn.solver.fluid.grid.Site;
import org.sojourn.solver.fluid.grid.SiteGraph;
import org.sojourn.solver.fluid.problem.Observable;
import org.sojourn.solver.fluid.problem.Problem;
import org.sojourn.solver.numerical.chain.Absorption;
import org.sojourn.solver.numerical.chain.Approximation;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ClosedClasses;
import org.sojourn.solver.numerical.chain.LongRun;
import org.sojourn.solver.numerical.chain.Resolvent;
import org.sojourn.solver.numerical.chain.Stationary;
import org.sojourn.solver.numerical.time.Horizon;
import org.sojourn.solver.numerical.time.Transient;

/** Solves a surrogate with the methods for Markov chains. */
public record Readout(Surrogate surrogate, Stationary stationary, Monitor monitor) {
    /** The step of the difference quotient in time, as a share of the time. */
    private static final double EARLIER = 1e-4;

    private static final double STEPS_PER_TIME = 2e4;
    /** With fewer, a front may still be crossing the grid, which implicit steps follow badly. */
    private static final double STEPS_PER_CELL = 30;

    private static final double AFFORDABLE_STEPS = 3e5;
    /** In steps: more than diffusion takes to cross a grid, and few enough for the start to show above the solver's error. */
    private static final double LONG_TIME = 1e6;

    /** The steps of uniformisation beyond which implicit ones are taken. Along a single level those are cheap to solve for. */
    public static double mostSteps(Surrogate cells) {
        List<Partition> axes = cells.graph().lattice().axes();
        return axes.size() == 1
                ? Math.max(
                        STEPS_PER_TIME * cells.problem().times().length,
                        STEPS_PER_CELL * axes.get(0).size())
                : Double.POSITIVE_INFINITY;
    }

    public Reading read() {
        return !surrogate.problem().isLongRun()
                ? overTime()
                : surrogate.problem().accumulated() ? untilEnd() : longRun();
    }

    private int observables() {
        return surrogate.problem().observables().size();
    }

    private Ball weigh(Approximation shares, int column) {
        double[] reward = surrogate.rewards()[column];
        double sum = 0;
        double error = 0;
        for (int state = 0; state < reward.length; state++) {
            sum += shares.values()[state] * reward[state];
            error += shares.values()[state] == 0
                    ? 0
                    : (shares.error(state) + 1e-15 * shares.values()[state]) * Math.abs(reward[state]);
        }
        return new Ball(sum, error);
    }

    private Reading timeless(IntFunction<Ball> columns, double... witnesses) {
        return new Reading(
                new Ball[][] {
                    IntStream.range(0, observables()).mapToObj(columns).toArray(Ball[]::new)
                },
                new Ball[][] {
                    Stream.generate(() -> Ball.exact(0)).limit(observables()).toArray(Ball[]::new)
                },
                columns.apply(observables()).value(),
                witnesses);
    }

    private Reading longRun() {
        ClosedClasses classes = new ClosedClasses(surrogate.chain(), surrogate.start());
        Approximation shares = LongRun.distribution(surrogate.chain(), surrogate.start(), classes, stationary);
        double settling = classes.isIrreducible()
                        || surrogate.graph().lattice().axes().isEmpty()
                ? 0
                : DoubleStream.of(absorption(classes).sojourns().values()).sum();
        return timeless(column -> weigh(shares, column), settling);
    }

    /**
     * The time that the chain takes to forget its start: how far from the long run it is after a long exponential time,
     * multiplied by the mean of that.
     */
    public double memory() {
        Chain chain = surrogate.chain();
        if (chain.greatestExit() == 0) {
            return 0;
        }
        double time = LONG_TIME / chain.greatestExit();
        double[] limit = LongRun.distribution(
                        chain, surrogate.start(), new ClosedClasses(chain, surrogate.start()), stationary)
                .values();
        double[] then = Resolvent.solved(chain, time, stationary)
                .after(surrogate.start().toVector(chain.size()))
                .values();
        return time
                * IntStream.range(0, limit.length)
                        .mapToDouble(state -> Math.abs(then[state] - limit[state]))
                        .sum();
    }

    private Absorption absorption(ClosedClasses classes) {
        return new Absorption(surrogate.chain(), surrogate.start(), classes, stationary);
    }

    /** A sum is infinite if a run may go on earning for ever. */
    private Reading untilEnd() {
        ClosedClasses classes = new ClosedClasses(surrogate.chain(), surrogate.start());
        Absorption absorption = absorption(classes);
        boolean waits = surrogate.problem().stop().isPresent();
        int[] endless = IntStream.range(0, surrogate.chain().size())
                .filter(state -> classes.of(state) >= 0)
                .filter(state -> waits
                        ? surrogate.sites().get(state).nature() != Site.Nature.STOP
                        : !surrogate.sites().get(state).isDead())
                .toArray();
        double lost = absorption.entering(IntStream.of(endless)).value();
        return timeless(
                column -> IntStream.of(endless).anyMatch(state -> surrogate.rewards()[column][state] != 0)
                        ? Ball.exact(Double.POSITIVE_INFINITY)
                        : afterStart(weigh(absorption.sojourns(), column), column),
                lost > 0 ? 1 / lost : 0);
    }

    private Ball afterStart(Ball sum, int column) {
        return new Ball(sum.value() + surrogate.atStart()[column], sum.radius());
    }

    private Reading overTime() {
        Problem problem = surrogate.problem();
        double[] times = DoubleStream.of(problem.times())
                .flatMap(time -> DoubleStream.of(time * (1 - EARLIER), time))
                .distinct()
                .sorted()
                .toArray();
        boolean blurs = DoubleStream.of(surrogate.rewards()[observables()]).anyMatch(rate -> rate != 0);
        double[][] rewards = Arrays.copyOf(surrogate.rewards(), observables() + (blurs ? 1 : 0));
        double steps = surrogate.chain().greatestExit() * times[times.length - 1];
        Transient.Choice choice = steps > mostSteps(surrogate)
                ? Transient.Choice.IMPLICIT
                : steps < AFFORDABLE_STEPS ? Transient.Choice.UNIFORMISATION : Transient.Choice.AUTO;
        Horizon.Values found = new Transient(choice, stationary, monitor, new HashSet<>())
                .solve(new Horizon(surrogate.chain(), surrogate.start(), rewards, times));
        Ball[][] table = problem.accumulated() ? found.accumulated() : found.instant();
        Ball[][] values = new Ball[problem.times().length][observables()];
        Ball[][] paces = new Ball[values.length][observables()];
        for (int t = 0; t < values.length; t++) {
            Ball[] now = table[Arrays.binarySearch(times, problem.times()[t])];
            Ball[] before = table[Arrays.binarySearch(times, problem.times()[t] * (1 - EARLIER))];
            Arrays.setAll(values[t], column -> problem.accumulated() ? afterStart(now[column], column) : now[column]);
            Arrays.setAll(paces[t], column -> Ball.exact((now[column].value() - before[column].value()) / EARLIER));
        }
        if (problem.times()[0] == 0 && !problem.accumulated()) {
            readStart(values[0]);
        }
        double blur = surrogate.atStart()[observables()]
                + (blurs ? found.accumulated()[times.length - 1][observables()].value() : 0);
        return new Reading(values, paces, blur, new double[0]);
    }

    /** The chain starts in the cell that a level moves into, but at time 0 the level is still at its landmark. */
    private void readStart(Ball[] values) {
        SiteGraph graph = surrogate.graph();
        double[] sums = new double[values.length];
        graph.follow(
                SiteGraph.START,
                site -> site.nature() != Site.Nature.IMMEDIATE,
                new double[graph.lattice().columns()],
                step -> Arrays.setAll(
                        sums,
                        column -> sums[column]
                                + step.rate() * graph.sites().get(step.target()).values()[column]));
        Arrays.setAll(
                values,
                column -> surrogate.problem().observables().get(column) instanceof Observable.Earned earned
                                && !earned.reward().impulses().isEmpty()
                        ? values[column]
                        : Ball.exact(sums[column]));
    }
}
