package org.sojourn.solver.fluid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Ball;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.solver.fluid.chain.Readout;
import org.sojourn.solver.fluid.chain.Surrogate;
import org.sojourn.solver.fluid.grid.Chatter;
import org.sojourn.solver.fluid.grid.Landmarks;
import org.sojourn.solver.fluid.grid.Lattice;
import org.sojourn.solver.fluid.grid.Partition;
import org.sojourn.solver.fluid.grid.Site;
import org.sojourn.solver.fluid.grid.SiteGraph;
import org.sojourn.solver.fluid.problem.Observable;
import org.sojourn.solver.fluid.problem.Problem;
import org.sojourn.solver.numerical.chain.Stationary;

/** Lays the grids for one problem, to the lengths on which its levels move. */
final class Grids {
    /** The cells along a level in the coarsest grid, by the number of levels. */
    private static final int[] COARSEST = {1, 12, 4, 2};

    private static final int MOST_PILOTS = 12;
    private static final int PILOT_PARTS = 3;
    private static final int[] FINEST_PILOT = {1, 48, 6, 3};
    private static final double TAIL_PER_EXCESS = 3;
    private static final double FAR = 1e6;

    private final Problem problem;
    private final Monitor monitor;
    private final Landmarks landmarks;
    private final Partition.Scales[] scales;
    private final SiteGraph regions;

    Grids(Problem problem, boolean everyObservable, Monitor monitor) {
        this.problem = problem;
        this.monitor = monitor;
        landmarks = new Landmarks(problem, everyObservable);
        scales = new Partition.Scales[problem.part().levels().size()];
        Arrays.fill(scales, new Partition.Scales(Double.POSITIVE_INFINITY, 1));
        regions = explore(problem, 0, 1, 1);
        Chatter.refuse(regions);
        Arrays.setAll(scales, this::guess);
    }

    Landmarks landmarks() {
        return landmarks;
    }

    /** With one cell between two landmarks. */
    SiteGraph regions() {
        return regions;
    }

    /** With each cell of the coarsest grid divided into so many along each level. */
    SiteGraph divided(int parts) {
        return explore(problem, COARSEST[scales.length], parts, 1);
    }

    /** One whose last cells lie so far out that rates and flows have reached their limits, if those can be computed. */
    SiteGraph farOut() {
        try {
            return scales.length == 1 ? explore(problem, 0, 1, FAR) : divided(PILOT_PARTS);
        } catch (ModelException e) {
            return divided(PILOT_PARTS);
        }
    }

    private SiteGraph explore(Problem asked, int cells, int parts, double stretch) {
        Optional<SiteGraph> graph = Optional.empty();
        while (graph.isEmpty()) {
            List<Partition> axes = IntStream.range(0, scales.length)
                    .mapToObj(axis -> {
                        double[] marks = landmarks.of(axis);
                        double tail = Math.max(stretch * scales[axis].tail(), 1e-4 * marks[marks.length - 1]);
                        return new Partition(
                                marks,
                                landmarks.isOpen(axis),
                                new Partition.Scales(scales[axis].excursion(), tail),
                                cells,
                                parts);
                    })
                    .toList();
            graph = SiteGraph.explore(new Lattice(asked, landmarks, axes), monitor);
        }
        return graph.get();
    }

    private Partition.Scales guess(int axis) {
        double fastest = 0;
        double farthest = 0;
        for (Site site : regions.sites()) {
            if (site.nature() == Site.Nature.TIMED) {
                double speed = Math.abs(site.velocity()[axis]);
                fastest = Math.max(fastest, speed);
                farthest = Math.max(farthest, site.firingRate() > 0 ? speed / site.firingRate() : 0);
            }
        }
        double reach = problem.isLongRun() ? 0 : fastest * problem.times()[problem.times().length - 1];
        double excursion = DoubleStream.of(farthest, reach)
                .filter(length -> length > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return new Partition.Scales(excursion, Double.isFinite(excursion) ? TAIL_PER_EXCESS * excursion : 1);
    }

    /** Sets the scale of each unbounded level by how far it goes beyond its last landmark on coarse grids. */
    void fitTails(Stationary stationary) {
        int[] open = IntStream.range(0, scales.length).filter(landmarks::isOpen).toArray();
        boolean moved = open.length > 0;
        for (int pilot = 0; pilot < MOST_PILOTS && moved; pilot++) {
            Problem probing = problem.observing(
                    IntStream.of(open).boxed().flatMap(this::beyondLast).toList(),
                    problem.accumulated() || problem.stop().isPresent());
            int parts = Math.min(PILOT_PARTS << Math.max(0, pilot - 2), FINEST_PILOT[scales.length]);
            Ball[][] coarse = pilot(probing, parts, stationary);
            Ball[][] fine = pilot(probing, 2 * parts, stationary);
            moved = false;
            for (int i = 0; i < open.length; i++) {
                // Numerical diffusion lengthens the tail in proportion to the scale, which would then feed on itself.
                double tail = TAIL_PER_EXCESS * Math.max(2 * excess(fine, i) - excess(coarse, i), excess(fine, i) / 4);
                if (tail > 0 && Double.isFinite(tail)) {
                    moved |= Math.abs(Math.log(tail / scales[open[i]].tail())) > 0.5;
                    scales[open[i]] = new Partition.Scales(scales[open[i]].excursion(), tail);
                }
            }
        }
    }

    private Stream<Observable> beyondLast(int axis) {
        double[] marks = landmarks.of(axis);
        Term excess = Terms.apply(
                Operation.SUBTRACT,
                new Term.Slot(Kind.REAL, problem.part().levels().get(axis).slot()),
                Terms.real(marks[marks.length - 1]));
        return Stream.of(Terms.apply(Operation.MAX, excess, Terms.ZERO), Terms.positive(excess))
                .map(Observable.Value::new);
    }

    private Ball[][] pilot(Problem probing, int parts, Stationary stationary) {
        return new Readout(Surrogate.ofCells(explore(probing, COARSEST[scales.length], parts, 1)), stationary, monitor)
                .read()
                .values();
    }

    /** The mean height above the last landmark of a level that is there, over all times. */
    private static double excess(Ball[][] values, int level) {
        return Stream.of(values).mapToDouble(row -> row[2 * level].value()).sum()
                / Stream.of(values)
                        .mapToDouble(row -> row[2 * level + 1].value())
                        .sum();
    }
}
