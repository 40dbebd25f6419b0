package org.sojourn.solver.structural.bounds;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.program.Means;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.solver.structural.net.NetTransition;
import org.sojourn.solver.structural.net.PetriNet;

/**
 * How a transition works off its tokens.
 *
 * @param mean of its delay; 0 for an immediate one
 * @param servers infinite if there is no limit
 * @param perServer the tokens of a place that each busy server stands for
 */
record Service(NetTransition transition, double mean, double servers, Map<Integer, Long> perServer) {
    /** @throws ModelException if the transition, taken alone, is outside the class */
    static Service of(NetTransition transition, PetriNet net) {
        Variant variant = transition.variant();
        if (transition.firings().stream().anyMatch(firing -> !firing.varying().isEmpty())) {
            throw outside(variant, "every arc has a fixed multiplicity", "has one that depends on the marking");
        } else if (!transition.enabling().guards().isEmpty()) {
            throw outside(
                    variant,
                    "guards only compare the tokens of single places with constants",
                    "has another kind of condition, or shares its servers among modes or bindings");
        } else if (transition.isImmediate() && !variant.weight().isConstant()
                || !transition.firings().stream().allMatch(firing -> firing.weight() instanceof Term.Constant)) {
            throw outside(variant, "weights are constant", "has one that depends on the marking");
        }
        Map<Integer, Long> perServer = new TreeMap<>();
        double servers = variant.degree().kind() == Kind.BOOL ? 1 : servers(variant.degree(), net, perServer);
        if (Double.isNaN(servers)) {
            throw outside(variant, "numbers of servers are constant", "has one that depends on the marking");
        }
        return new Service(transition, mean(variant), servers, perServer);
    }

    static ModelException outside(Variant variant, String condition, String breach) {
        return variant.subject()
                .error("'bounds' needs a net in which " + condition + ", but " + variant + " " + breach);
    }

    private static double mean(Variant variant) {
        Term speed = variant.timing() instanceof Timing.Clocked clocked
                ? clocked.speed().term()
                : Terms.real(1);
        double mean = Means.of(variant.timing()).orElse(Double.NaN)
                / (speed instanceof Term.Constant fixed ? fixed.value() : Double.NaN);
        if (!Double.isFinite(mean)) {
            throw outside(
                    variant,
                    "every delay has a constant, finite mean",
                    Double.isNaN(mean) ? "has one that depends on the marking" : "has an infinite one");
        }
        return mean;
    }

    /** NaN if the degree is not the least of some constants and of how often some arcs are covered. */
    private static double servers(Term degree, PetriNet net, Map<Integer, Long> perServer) {
        Term tokens = degree;
        long each = 1;
        if (degree instanceof Term.Constant constant) {
            return constant.bits() == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : constant.value();
        } else if (degree instanceof Term.Apply apply) {
            if (apply.operation() == Operation.IF && apply.operand(2).equals(Terms.integer(0))) {
                return servers(apply.operand(1), net, perServer);
            } else if (apply.operation() == Operation.MIN || apply.operation() == Operation.NATURAL) {
                return apply.operands().stream()
                        .map(part -> servers(part, net, perServer))
                        .reduce(Double.POSITIVE_INFINITY, Math::min);
            } else if (apply.operation() == Operation.QUOTIENT && apply.operand(1) instanceof Term.Constant divisor) {
                tokens = apply.operand(0);
                each = divisor.bits();
            }
        }
        if (tokens instanceof Term.Slot slot && net.positions().containsKey(slot.index())) {
            perServer.merge(net.positions().get(slot.index()), each, Math::max);
            return Double.POSITIVE_INFINITY;
        }
        return Double.NaN;
    }

    /** The least tokens in a place for each busy server, on average. */
    double holds(int place) {
        return Math.max(perServer.getOrDefault(place, 0L), transition.needs().getOrDefault(place, 0L) / servers);
    }

    /** Its odds against the others that are always enabled with it. */
    double odds() {
        Variant variant = transition.variant();
        Term odds = variant.timing() instanceof Timing.Exponential exponential
                ? exponential.rate()
                : transition.isImmediate() ? variant.weight().term() : Terms.real(1);
        return ((Term.Constant) odds).value();
    }

    /** Equal for transitions in equal conflict, which fire in the ratio of their odds. */
    List<Object> contest() {
        Variant variant = transition.variant();
        return variant.timing() instanceof Timing.Clocked
                ? List.of(transition.index())
                : List.of(
                        transition.isImmediate() ? variant.priority() : "race",
                        transition.needs(),
                        servers,
                        servers == 1 ? Map.of() : perServer);
    }
}
