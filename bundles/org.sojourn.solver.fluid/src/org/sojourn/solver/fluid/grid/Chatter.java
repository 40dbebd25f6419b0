package org.sojourn.solver.fluid.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;
import org.sojourn.solver.fluid.problem.Problem;

/**
 * Finds transitions that turn a level back each time it has just passed a landmark, from either side. They would fire
 * infinitely often with no time passing, and a grid would hide that in the time that its cells take.
 */
public final class Chatter {
    /** A site whose level moves towards a landmark. */
    private record Approach(int site, int axis) {}

    private final SiteGraph graph;
    /** For an approach after which the level always heads straight back: those that it may do so in. */
    private final Map<Approach, List<Approach>> returns = new LinkedHashMap<>();

    private final Map<Approach, Integer> landmarks = new HashMap<>();

    private Chatter(SiteGraph graph) {
        this.graph = graph;
    }

    /**
     * Precondition: the graph has one cell between two landmarks.
     *
     * @throws ModelException if there are such transitions
     */
    public static void refuse(SiteGraph graph) {
        Chatter chatter = new Chatter(graph);
        IntStream.range(0, graph.sites().size()).forEach(chatter::examine);
        Map<Approach, List<Approach>> returns = chatter.returns;
        boolean shrunk = true;
        while (shrunk) {
            shrunk = returns.values().removeIf(next -> !returns.keySet().containsAll(next));
        }
        if (!returns.isEmpty()) {
            throw chatter.error(returns.keySet().iterator().next());
        }
    }

    private void examine(int index) {
        Site site = graph.sites().get(index);
        for (Site.Step flow : List.of(site.steps()).subList(0, site.flows())) {
            int[] point = graph.sites().get(flow.target()).at();
            int axis = Arrays.mismatch(site.at(), point);
            List<Site.Step> ends = new ArrayList<>();
            graph.follow(flow, new double[graph.lattice().columns()], ends::add);
            if (ends.stream().allMatch(end -> headsBack(end, axis, point[axis]))) {
                Approach approach = new Approach(index, axis);
                returns.put(
                        approach,
                        ends.stream()
                                .map(end -> new Approach(end.target(), axis))
                                .toList());
                landmarks.put(approach, point[axis]);
            }
        }
    }

    private boolean headsBack(Site.Step end, int axis, int landmark) {
        Site site = graph.sites().get(end.target());
        int side = site.at()[axis] - landmark;
        return side * site.velocity()[axis] < 0
                && Math.abs(side) == 1
                && end.face() == (side > 0 ? Site.Face.LOWER : Site.Face.UPPER);
    }

    private ModelException error(Approach approach) {
        Problem problem = graph.lattice().problem();
        int landmark = landmarks.get(approach);
        List<String> names = IntStream.range(0, graph.sites().size())
                .filter(site -> graph.sites().get(site).nature() == Site.Nature.IMMEDIATE
                        && Math.abs(graph.sites().get(site).at()[approach.axis] - landmark) <= 1)
                .flatMap(site -> IntStream.of(graph.enabledAt(site)))
                .mapToObj(variant -> "'"
                        + problem.program().variants().get(variant).subject().name() + "'")
                .distinct()
                .toList();
        Subject level = problem.part().levels().get(approach.axis).subject();
        return level.error("Zeno behaviour: " + Wording.list(names) + " turn the level of " + level
                + " back and forth at "
                + Wording.number(graph.lattice().axes().get(approach.axis).lower(landmark))
                + " with no time passing; set their thresholds apart, or put the condition on the flow");
    }
}
