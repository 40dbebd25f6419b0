package org.sojourn.solver.structural.net;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.engine.term.Terms;

/**
 * Linear programs over m = m0 + C · σ (Zimmermann 2008, Sect. 10.2). They are posed in the dual form, as a search for
 * weights of the places whose sum no firing can raise. Any such weights prove their bound, so each answer is checked and
 * none depends on the simplex method having found the optimum.
 */
public final class StateEquation {
    /** The most entries of a dense tableau that are worth the wait. */
    private static final double MOST_ENTRIES = 4e5;

    private static final double TOLERANCE = 1e-9;

    /** That the marking times some weights is at least a value. */
    public record Demand(Map<Integer, Double> weights, double least) {
        public static Demand tokens(int place, double least) {
            return new Demand(Map.of(place, 1.0), least);
        }
    }

    /** Factors of the demands, and the bound that they prove. */
    public record Proof(double bound, double[] factors) {}

    private final PetriNet net;
    private final Monitor monitor;
    private final long[] initial;
    private final Set<Map<Integer, Long>> columns = new LinkedHashSet<>();

    public StateEquation(PetriNet net, Monitor monitor) {
        this.net = net;
        this.monitor = monitor;
        this.initial = net.initial();
        for (Firing firing : net.firings()) {
            columns.add(firing.change());
            for (Firing.Varying part : firing.varying()) {
                columns.add(part.change());
                if (part.signed()) {
                    columns.add(part.change().entrySet().stream()
                            .collect(Collectors.toMap(Map.Entry::getKey, arc -> -arc.getValue())));
                }
            }
        }
    }

    public boolean isAffordable() {
        // Even with few transitions, there is a program for each place.
        return Math.max(columns.size(), 80.0) * (columns.size() + initial.length) <= MOST_ENTRIES;
    }

    /** That each place holds at least so many tokens, in their order; and then that it keeps to its ceiling. */
    public List<Demand> within(IntToDoubleFunction floors) {
        List<Demand> demands = new ArrayList<>();
        IntStream.range(0, initial.length)
                .forEach(place -> demands.add(Demand.tokens(place, floors.applyAsDouble(place))));
        IntStream.range(0, initial.length)
                .forEach(place -> net.places()
                        .get(place)
                        .ceiling()
                        .ifPresent(most -> demands.add(new Demand(Map.of(place, -1.0), -most))));
        return demands;
    }

    /** The most tokens of a place in any reachable marking; empty if the structure sets no bound. */
    public OptionalLong bound(int place) {
        return headroom(within(any -> 0), any -> any == place ? 1 : 0)
                .map(proof -> OptionalLong.of((long) (proof.bound * (1 + 1e-12) + 1e-6)))
                .orElse(net.places().get(place).ceiling());
    }

    /** Whether it is proved that no marking meets all the demands. */
    public boolean excludes(List<Demand> demands) {
        return headroom(demands, any -> 1).filter(proof -> proof.bound < -1e-7).isPresent();
    }

    /**
     * The largest x for which a marking can exceed each demand by x times its share.
     *
     * @param shares by the position of the demand; not negative
     * @return empty if no bound can be proved
     */
    public Optional<Proof> headroom(List<Demand> demands, IntToDoubleFunction shares) {
        monitor.checkCancelled();
        double[] slack = demands.stream()
                .mapToDouble(demand -> weigh(demand, place -> initial[place]) - demand.least)
                .toArray();
        double[] normal = IntStream.range(0, demands.size()).mapToDouble(shares).toArray();
        double scale = DoubleStream.of(normal).max().orElse(0);
        if (scale == 0) {
            return Optional.empty();
        }
        List<double[]> rises = columns.stream()
                .map(column -> demands.stream()
                        .mapToDouble(demand -> weigh(demand, place -> column.getOrDefault(place, 0L)))
                        .toArray())
                .toList();
        List<LinearConstraint> constraints = new ArrayList<>();
        rises.forEach(rise -> constraints.add(new LinearConstraint(rise, Relationship.LEQ, 0)));
        constraints.add(new LinearConstraint(
                DoubleStream.of(normal).map(share -> share / scale).toArray(), Relationship.EQ, 1));
        return minimise(slack, constraints)
                .filter(factors -> dot(factors, normal) > 0 && rises.stream().allMatch(rise -> holds(rise, factors)))
                .map(factors -> new Proof(dot(factors, slack) / dot(factors, normal), factors));
    }

    private static Optional<double[]> minimise(double[] costs, List<LinearConstraint> constraints) {
        try {
            double[] point = new SimplexSolver(TOLERANCE, 10, 1e-11)
                    .optimize(
                            new MaxIter(200 * (costs.length + constraints.size())),
                            new LinearObjectiveFunction(costs, 0),
                            new LinearConstraintSet(constraints),
                            GoalType.MINIMIZE,
                            new NonNegativeConstraint(true),
                            PivotSelectionRule.BLAND)
                    .getPoint();
            return Optional.of(DoubleStream.of(point)
                    .map(factor -> factor > 1e-13 ? factor : 0)
                    .toArray());
        } catch (MathIllegalStateException e) {
            return Optional.empty();
        }
    }

    private static boolean holds(double[] rise, double[] factors) {
        return dot(rise, factors)
                <= TOLERANCE * dot(DoubleStream.of(rise).map(Math::abs).toArray(), factors);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double weigh(Demand demand, IntToDoubleFunction tokens) {
        double sum = 0;
        for (Map.Entry<Integer, Double> weight : demand.weights.entrySet()) {
            sum += weight.getValue() * tokens.applyAsDouble(weight.getKey());
        }
        return sum;
    }

    /** Whether it is proved that two transitions are never enabled together. */
    public boolean separates(NetTransition a, NetTransition b) {
        if (contradict(a.enabling(), b.enabling()) || contradict(b.enabling(), a.enabling())) {
            return true;
        }
        return isAffordable()
                && excludes(within(place ->
                        Math.max(a.needs().getOrDefault(place, 0L), b.needs().getOrDefault(place, 0L))));
    }

    private static boolean contradict(Enabling a, Enabling b) {
        return a.needs().entrySet().stream()
                        .anyMatch(need -> need.getValue() > b.limits().getOrDefault(need.getKey(), Long.MAX_VALUE))
                || a.guards().stream().map(Terms::not).anyMatch(b.guards()::contains);
    }
}
