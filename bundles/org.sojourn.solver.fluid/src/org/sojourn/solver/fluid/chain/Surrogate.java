package org.sojourn.solver.fluid.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.solver.fluid.grid.Site;
import org.sojourn.solver.fluid.grid.SiteGraph;
import org.sojourn.solver.fluid.problem.Problem;
import org.sojourn.solver.numerical.chain.Chain;
import org.sojourn.solver.numerical.chain.ChainBuilder;
import org.sojourn.solver.numerical.chain.Start;

/**
 * A Markov chain that stands in for a fluid model.
 *
 * @param sites the one that each state stands for
 * @param rewards by column and state, per unit of time, with the impulses
 * @param atStart by column, the impulses before any time has passed
 */
public record Surrogate(
        SiteGraph graph, Chain chain, Start start, List<Site> sites, double[][] rewards, double[] atStart) {
    /** What a state does: its steps to others, which it hands on, and what it earns, which it returns. */
    public interface Rows {
        double[] row(Site.Step state, Consumer<Site.Step> steps);
    }

    /** With a state for each site where time passes: right as far as the grid is fine. */
    public static Surrogate ofCells(SiteGraph graph) {
        return of(graph, site -> false, (state, steps) -> ownRow(graph, state.target(), steps));
    }

    public static double[] ownRow(SiteGraph graph, int index, Consumer<Site.Step> steps) {
        Site site = graph.sites().get(index);
        double[] earned = site.values().clone();
        Arrays.setAll(earned, column -> earned[column] + site.impulses()[column]);
        Stream.of(site.steps()).forEach(step -> graph.follow(step, earned, steps));
        return earned;
    }

    /** @param byFace whether a site has one state for each face that it is entered at */
    public static Surrogate of(SiteGraph graph, Predicate<Site> byFace, Rows rows) {
        int faces = Site.Face.values().length;
        int[] numbers = new int[faces * graph.sites().size()];
        List<Site.Step> states = new ArrayList<>();
        ToIntFunction<Site.Step> number = step -> {
            int key = faces * step.target()
                    + (byFace.test(graph.sites().get(step.target()))
                            ? step.face().ordinal()
                            : 0);
            if (numbers[key] == 0) {
                states.add(step);
                numbers[key] = states.size();
            }
            return numbers[key] - 1;
        };
        double[] atStart = new double[graph.lattice().columns()];
        Map<Integer, Double> first = new TreeMap<>();
        graph.follow(SiteGraph.START, atStart, step -> first.merge(number.applyAsInt(step), step.rate(), Double::sum));
        ChainBuilder builder = new ChainBuilder();
        List<double[]> earned = new ArrayList<>();
        for (int state = 0; state < states.size(); state++) {
            earned.add(rows.row(states.get(state), step -> builder.arc(number.applyAsInt(step), step.rate())));
            builder.endRow();
        }
        return new Surrogate(
                graph,
                builder.build(),
                Start.from(
                        first.values().stream().mapToDouble(Double::doubleValue).toArray()),
                states.stream().map(state -> graph.sites().get(state.target())).toList(),
                IntStream.range(0, atStart.length)
                        .mapToObj(column ->
                                earned.stream().mapToDouble(row -> row[column]).toArray())
                        .toArray(double[][]::new),
                atStart);
    }

    public Problem problem() {
        return graph.lattice().problem();
    }

    /** The same, except that it stays in some states. */
    public Surrogate stoppedIn(BitSet states) {
        return new Surrogate(graph, chain.stoppedIn(states), start, sites, rewards, atStart);
    }
}
