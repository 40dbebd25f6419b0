package org.sojourn.solver.fluid.exact;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.solver.fluid.chain.Surrogate;
import org.sojourn.solver.fluid.grid.Partition;
import org.sojourn.solver.fluid.grid.Site;
import org.sojourn.solver.fluid.grid.SiteGraph;
import org.sojourn.solver.fluid.problem.Problem;
import org.sojourn.solver.fluid.problem.Subsystem;

/**
 * The long run of one level whose speeds and rates are constant between its landmarks, without discretisation. Seen only
 * at the landmarks it is a semi-Markov process, whose averages and mean passage times are those of a Markov chain with
 * the same mean holding times.
 */
public final class Regions {
    /** The sum of the cubes of the numbers of markings in the regions: some seconds of work. */
    private static final double MOST_WORK = 1.5e8;
    /** The holding time of a level that turns back the moment it has passed a landmark. */
    private static final double NO_TIME = 1e-60;

    private final SiteGraph graph;
    private final Partition axis;
    /** By position and site, the polynomial of each observable. */
    private final Map<Integer, Map<Integer, List<double[]>>> values = new TreeMap<>();

    private Regions(SiteGraph graph) {
        this.graph = graph;
        this.axis = graph.lattice().axes().get(0);
    }

    /**
     * Empty if the method does not apply. Precondition: the graph has one level, with one cell for each region.
     */
    public static Optional<Regions> of(SiteGraph graph) {
        Regions regions = new Regions(graph);
        double work = graph.sites().stream()
                .filter(regions::isInside)
                .collect(Collectors.groupingBy(site -> site.at()[0], Collectors.counting()))
                .values()
                .stream()
                .mapToDouble(markings -> Math.pow(markings, 3))
                .sum();
        return Optional.of(regions)
                .filter(any -> work <= MOST_WORK
                        && IntStream.range(0, graph.sites().size()).allMatch(regions::admit));
    }

    private boolean isInside(Site site) {
        return site.nature() == Site.Nature.TIMED && axis.lower(site.at()[0]) < axis.upper(site.at()[0]);
    }

    private boolean admit(int index) {
        Site site = graph.sites().get(index);
        int position = site.at()[0];
        if (axis.lower(position) == axis.upper(position) || site.nature() == Site.Nature.STOP) {
            return site.impulses()[graph.lattice().blurColumn()] == 0;
        }
        Problem problem = graph.lattice().problem();
        Subsystem part = problem.part();
        Polynomials here = new Polynomials(part.levels().get(0).slot(), axis.lower(position), graph.stateOf(index));
        boolean constant = site.impulses()[graph.lattice().blurColumn()] == 0
                && IntStream.of(part.variants())
                        .allMatch(v -> here.isConstant(
                                problem.program().variants().get(v).intensity()))
                && IntStream.of(graph.enabledAt(index)).allMatch(v -> firesAlike(v, here));
        if (!constant || !isInside(site)) {
            return constant;
        }
        List<double[]> polynomials = problem.observables().stream()
                .flatMap(each -> here.of(each.term()).stream())
                .toList();
        values.computeIfAbsent(position, any -> new LinkedHashMap<>()).put(index, polynomials);
        return polynomials.size() == problem.observables().size()
                && part.pipes().stream()
                        .allMatch(pipe -> here.isConstant(pipe.rate().term()));
    }

    /** Whether a firing does the same throughout a region: it leaves the level alone, or puts it at a landmark. */
    private boolean firesAlike(int variant, Polynomials here) {
        Problem problem = graph.lattice().problem();
        return problem.rewards()
                        .flatMap(reward -> Stream.ofNullable(reward.impulses().get(variant)))
                        .allMatch(amount -> here.isConstant(amount.term()))
                && problem.program().variants().get(variant).effects().stream()
                        .allMatch(effect -> here.isConstant(effect.weight().term())
                                && effect.updates().entrySet().stream()
                                        .allMatch(update ->
                                                !problem.part().slots().get(update.getKey())
                                                        || here.isConstant(update.getValue())
                                                        || update.getKey() == here.slot()
                                                                && here.isLevelItself(update.getValue())));
    }

    /**
     * Empty if the level can stay for ever within a region.
     *
     * @param shaken whether to round differently, which shows how much rounding matters
     */
    public Optional<Surrogate> surrogate(boolean shaken, Monitor monitor) {
        Map<Integer, Region> regions = new HashMap<>();
        try {
            values.forEach((position, own) -> {
                monitor.checkCancelled();
                regions.put(position, new Region(graph, axis.upper(position) - axis.lower(position), own, shaken));
            });
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
        return Optional.of(Surrogate.of(graph, this::isInside, (state, steps) -> {
            Site site = graph.sites().get(state.target());
            if (!isInside(site)) {

                return Surrogate.ownRow(graph, state.target(), steps);
            }
            Region.Visit visit = regions.get(site.at()[0]).visit(state.target(), state.face());
            double time = Math.max(visit.time(), NO_TIME);

            visit.exits().forEach(exit -> steps.accept(new Site.Step(exit.target(), exit.face(), exit.rate() / time)));
            return DoubleStream.of(visit.earned()).map(amount -> amount / time).toArray();
        }));
    }
}
