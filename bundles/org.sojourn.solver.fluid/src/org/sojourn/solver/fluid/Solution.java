package org.sojourn.solver.fluid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.engine.term.Ball;
import org.sojourn.solver.fluid.chain.Escape;
import org.sojourn.solver.fluid.chain.Reading;
import org.sojourn.solver.fluid.chain.Readout;
import org.sojourn.solver.fluid.chain.Surrogate;
import org.sojourn.solver.fluid.exact.Regions;
import org.sojourn.solver.fluid.grid.DeadHeat;
import org.sojourn.solver.fluid.grid.Partition;
import org.sojourn.solver.fluid.grid.SiteGraph;
import org.sojourn.solver.fluid.problem.Problem;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.Precision;
import org.sojourn.solver.numerical.chain.Stationary;

/** The answers to one problem: exact where that can be, and else from grids that are refined on demand. */
final class Solution {
    static final int MOST_LEVELS = 3;

    /** The most states of a grid, by the number of levels. Chains over two are the hardest to solve. */
    private static final double[] MOST_STATES = {0, 3e5, 1.2e5, 2.5e5};

    private static final int MOST_PARTS = 768;
    /** In multiplications for one grid over time: some seconds. */
    private static final double MOST_WORK = 3e9;

    private static final int FIRST_GRIDS = Extrapolated.JUDGED + 1;
    private static final double NEGLIGIBLE = 1e-9;
    /** What grows by more than this as the cells are halved is taken to grow for ever. */
    private static final double GROWING = 1.5;

    /** How it is to work, and what it reports of that. */
    record Setting(boolean onGrid, double effort, Workers workers, Monitor monitor) {
        Setting withEffort(double share) {
            return new Setting(onGrid, share, workers, monitor);
        }

        Stationary stationary(Stationary.Method method, Precision precision) {
            return new Stationary(method, precision, workers, monitor, new HashSet<>());
        }
    }

    private final Problem problem;
    private final Setting setting;
    private final int levels;
    private final Stationary stationary;
    private final List<Reading> readings = new ArrayList<>();
    private Grids grids;
    private Surrogate latest;
    private boolean exact;
    private boolean escapes;
    private final Map<Integer, Double> memories = new HashMap<>();

    /** @throws ModelException if the problem is out of reach, or has no answer */
    Solution(Problem problem, Setting setting) {
        this.problem = problem;
        this.setting = setting;
        levels = problem.part().levels().size();
        stationary =
                setting.stationary(Stationary.Method.AUTO, levels == 0 ? Precision.FINEST : Precision.RISING.get(0));
        boolean tryExact = levels == 1 && problem.isLongRun() && !setting.onGrid;
        grids = new Grids(problem, tryExact, setting.monitor);
        if (problem.isLongRun() && levels > 1 && grids.divided(2).isTied()) {
            throw problem.program()
                    .subject()
                    .error(tied() + ", and in the long run a grid loses track of that; write one of"
                            + " them as an expression of the others, or use 'simulate'");
        }
        if (problem.isLongRun() && IntStream.range(0, levels).anyMatch(grids.landmarks()::isOpen)) {
            List<Escape> found = Escape.of(Surrogate.ofCells(grids.farOut()), stationary);
            if (!found.isEmpty() && problem.stop().isEmpty()) {
                throw found.get(0).error();
            }
            escapes = !found.isEmpty();
        }
        if (levels == 0) {
            exact = true;
            read(Surrogate.ofCells(grids.regions()), stationary);
        } else if (!(tryExact && !escapes && solveExactly())) {
            grids = tryExact ? new Grids(problem, false, setting.monitor) : grids;
            if (!escapes) {
                grids.fitTails(stationary);
            }
            while (readings.size() < FIRST_GRIDS) {
                addGrid();
            }
        }
    }

    private boolean solveExactly() {
        List<Surrogate> twice = Regions.of(grids.regions()).stream()
                .flatMap(regions ->
                        Stream.of(false, true).flatMap(shaken -> regions.surrogate(shaken, setting.monitor).stream()))
                .toList();
        exact = twice.size() == 2;
        if (exact) {
            twice.forEach(surrogate -> read(surrogate, setting.stationary(Stationary.Method.GTH, Precision.FINEST)));
        }
        return exact;
    }

    private void read(Surrogate surrogate, Stationary method) {
        latest = surrogate;
        readings.add(new Readout(surrogate, method, setting.monitor).read());
    }

    /** 1, 2, 3, 4, 6, 8, 12, ...: slower than doubling, so that three levels allow enough grids. */
    private static int parts(int grid) {
        return grid == 0 ? 1 : (grid % 2 == 0 ? 3 : 2) << (grid - 1) / 2;
    }

    private void addGrid() {
        setting.monitor.progress(
                "solving grid " + (readings.size() + 1) + " for "
                        + problem.part().names(),
                Double.NaN);
        int version = grids.landmarks().version();
        SiteGraph graph = grids.divided(parts(readings.size()));
        if (version != grids.landmarks().version()) {
            readings.clear();
            return;
        }
        Surrogate cells = Surrogate.ofCells(graph);
        BitSet gone = new BitSet();
        if (escapes) {
            Escape.of(cells, stationary).forEach(escape -> gone.or(escape.states()));
        }
        read(escapes ? cells.stoppedIn(gone) : cells, stationary);
    }

    private String tied() {
        return "the levels of " + problem.part().names() + " are tied to each other, as in a closed loop";
    }

    /** Solves a finer grid, and tells whether that was within its means. */
    boolean refine() {
        if (exact || parts(readings.size()) > MOST_PARTS) {
            return false;
        }
        double finer = (double) parts(readings.size()) / parts(readings.size() - 1);
        double growth = Math.pow(finer, levels);
        Chain chain = latest.chain();
        double steps =
                problem.isLongRun() ? 0 : finer * chain.greatestExit() * problem.times()[problem.times().length - 1];
        double work = Math.min(steps, Readout.mostSteps(latest))
                * growth
                * (chain.arcs() + (2.0 + problem.observables().size()) * chain.size());
        if (growth * chain.size() > setting.effort * MOST_STATES[levels] || work > setting.effort * MOST_WORK) {
            return false;
        }
        do {
            addGrid();
        } while (readings.size() < FIRST_GRIDS);
        return true;
    }

    Ball value(int time, int column) {
        if (exact) {
            Ball first = readings.get(0).values()[time][column];
            double other =
                    readings.get(readings.size() - 1).values()[time][column].value();
            return first.value() == Double.POSITIVE_INFINITY
                    ? first
                    : new Ball(
                            first.value(),
                            first.radius() + 4 * Math.abs(first.value() - other) + 1e-13 * Math.abs(other));
        }
        int[] parts = IntStream.range(0, readings.size()).map(Solution::parts).toArray();
        Ball value = Extrapolated.of(
                parts,
                readings.stream().map(reading -> reading.values()[time][column]).toArray(Ball[]::new),
                !problem.isLongRun());
        Ball pace = Extrapolated.of(
                parts,
                readings.stream().map(reading -> reading.paces()[time][column]).toArray(Ball[]::new),
                !problem.isLongRun());
        // Where a value jumps in time, the grids agree on the middle of the jump. Only their slopes show it, by
        // growing.
        return new Ball(value.value(), value.radius() + pace.radius() / Math.sqrt(cells()));
    }

    /** Why the values may be further off than the grids show. */
    Optional<String> doubt() {
        Reading last = readings.get(readings.size() - 1);
        if (exact) {
            return Optional.empty();
        } else if (latest.graph().isTied()) {
            return Optional.of(tied() + ", and a grid lets them stray");
        } else if (DeadHeat.isPossible(grids.regions(), grids.landmarks())) {
            return Optional.of(
                    "two levels may reach their thresholds at one instant, and a grid lets either come first");
        } else if (forgetsBySmearing()) {
            return Optional.of("the levels of " + problem.part().names()
                    + " keep a memory of their start, as in an undamped swing, and a grid smears that away");
        } else if (last.blur() > NEGLIGIBLE) {
            return Optional.of("firings leave " + problem.part().names()
                    + " at more separate values than the grid has points for");
        }
        double[] coarser = readings.get(readings.size() - 3).witnesses();
        return IntStream.range(0, coarser.length).anyMatch(i -> last.witnesses()[i] > GROWING * coarser[i])
                ? Optional.of("where a run ends up depends on events that become ever rarer on finer grids")
                : grids.landmarks()
                        .slanted()
                        .map(
                                owner -> owner
                                        + " compares several levels with each other, and a grid blurs what lies on that border");
    }

    /** Then each grid has a long run, but not the model's. The coarse grids are tried first, since they are cheap. */
    private boolean forgetsBySmearing() {
        return levels > 1
                && problem.isLongRun()
                && !problem.accumulated()
                && problem.stop().isEmpty()
                && IntStream.of(FIRST_GRIDS - 1, readings.size() - 1)
                        .allMatch(grid -> memory(grid) > GROWING * memory(grid - 2));
    }

    private double memory(int grid) {
        return memories.computeIfAbsent(
                grid,
                any -> new Readout(Surrogate.ofCells(grids.divided(parts(grid))), stationary, setting.monitor)
                        .memory());
    }

    boolean isExact() {
        return exact;
    }

    String method() {
        return levels == 0 ? "Markov chain" : exact ? "doubling of fluid layers" : "extrapolated finite volumes";
    }

    int states() {
        return latest.chain().size();
    }

    /** The most positions along a level. */
    int cells() {
        return latest.graph().lattice().axes().stream()
                .mapToInt(Partition::size)
                .max()
                .orElse(1);
    }

    SiteGraph graph() {
        return latest.graph();
    }
}
