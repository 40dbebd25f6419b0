package org.sojourn.solver.fluid.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Looks for two levels that can set out from landmarks together and reach others at one instant, where an immediate
 * transition waits. Priorities then decide what happens, while a grid lets either level come first.
 */
public final class DeadHeat {
    private static final double SAME = 1e-9;

    /** @param durations of the ways to the landmark ahead, from each landmark behind */
    private record Arrival(double[] durations, boolean fires) {
        boolean ties(Arrival other) {
            return (fires || other.fires)
                    && DoubleStream.of(durations)
                            .anyMatch(own -> DoubleStream.of(other.durations)
                                    .anyMatch(theirs -> Math.abs(own - theirs) <= SAME * own));
        }
    }

    private DeadHeat() {}

    /** Precondition: the graph has one cell between two landmarks. */
    public static boolean isPossible(SiteGraph graph, Landmarks landmarks) {
        for (Site site : graph.sites()) {
            List<Arrival> arrivals = Stream.of(site.steps())
                    .limit(site.takesTime() ? site.flows() : 0)
                    .map(flow -> arrival(site, graph.sites().get(flow.target()), graph, landmarks))
                    .toList();
            for (int i = 1; i < arrivals.size(); i++) {
                if (arrivals.subList(0, i).stream().anyMatch(arrivals.get(i)::ties)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Arrival arrival(Site site, Site ahead, SiteGraph graph, Landmarks landmarks) {
        int axis = Arrays.mismatch(site.at(), ahead.at());
        double goal = graph.lattice().axes().get(axis).lower(ahead.at()[axis]);
        return new Arrival(
                DoubleStream.of(landmarks.of(axis))
                        .map(start -> (goal - start) / site.velocity()[axis])
                        .filter(duration -> duration > 0)
                        .toArray(),
                ahead.nature() == Site.Nature.IMMEDIATE
                        || ahead.nature() == Site.Nature.PASSING
                                && Stream.of(ahead.steps())
                                        .anyMatch(step ->
                                                graph.sites().get(step.target()).nature() == Site.Nature.IMMEDIATE));
    }
}
