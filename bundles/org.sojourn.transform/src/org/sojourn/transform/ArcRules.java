package org.sojourn.transform;

import static org.sojourn.model.support.Expressions.binary;
import static org.sojourn.model.support.Expressions.call;
import static org.sojourn.model.support.Expressions.conditional;
import static org.sojourn.model.support.Expressions.integer;
import static org.sojourn.model.support.Expressions.join;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.RealLiteral;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Branch;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.sdes.Outcome;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Fluids;
import org.sojourn.model.support.Models;

/** The enabling and firing rules of a transition, as expressions over the state variables. */
final class ArcRules {
    private final Retargeting links;

    ArcRules(Retargeting links) {
        this.links = links;
    }

    /** The guard comes before the arcs whose multiplicity it may protect from being undefined. */
    Optional<Expression> enabling(Transition transition) {
        List<Expression> conditions = new ArrayList<>();
        List<Expression> computed = new ArrayList<>();
        byPlace(Fluids.tokenInputs(transition)).forEach((place, arcs) -> {
            if (!takeAll(arcs)) {
                (arcs.stream().allMatch(ArcRules::isPositive) ? conditions : computed)
                        .add(binary(tokens(place), BinaryOperator.AT_LEAST, multiplicity(arcs)));
            }
        });
        for (Arc arc : transition.getInhibitors()) {
            Expression below = binary(tokens(arc.getPlace()), BinaryOperator.LESS, multiplicity(List.of(arc)));
            if (isPositive(arc)) {
                conditions.add(below);
            } else {
                computed.add(binary(isZero(List.of(arc)), BinaryOperator.OR, below));
            }
        }
        if (transition.getGuard() != null) {
            conditions.add(links.copy(transition.getGuard()));
        }
        conditions.addAll(computed);
        return join(BinaryOperator.AND, conditions);
    }

    /** How often the inputs could be taken at once. Arcs of multiplicity 0 set no limit. */
    Optional<Expression> degree(Transition transition) {
        List<Expression> limits = new ArrayList<>();
        List<Expression> unlimited = new ArrayList<>();
        byPlace(Fluids.tokenInputs(transition)).forEach((place, arcs) -> {
            boolean single = arcs.size() == 1 && arcs.get(0).getMultiplicity() == null;
            Expression times = single ? tokens(place) : call(Builtin.DIV, tokens(place), multiplicity(arcs));
            if (arcs.stream().anyMatch(ArcRules::isPositive)) {
                limits.add(times);
            } else {
                limits.add(conditional(isZero(arcs), integer(Long.MAX_VALUE), times));
                unlimited.add(isZero(arcs));
            }
        });
        if (limits.isEmpty()) {
            return Optional.empty();
        }
        Expression least = limits.size() == 1 ? limits.get(0) : call(Builtin.MIN, limits.toArray(Expression[]::new));
        if (unlimited.size() == limits.size()
                && transition.getServers() instanceof InfiniteLiteral
                && transition.getInputs().stream()
                        .allMatch(arc -> arc.getPlace().getSort() == null)) {
            return Optional.of(conditional(join(BinaryOperator.AND, unlimited).orElseThrow(), integer(1), least));
        }
        return Optional.of(least);
    }

    /** One outcome for each combination of the branches of the transition's choices. */
    List<Outcome> outcomes(Transition transition) {
        List<List<Branch>> combinations = List.of(List.of());
        for (Choice choice : Models.ofKind(transition.getOutputs(), Choice.class)) {
            combinations = combinations.stream()
                    .flatMap(taken -> choice.getBranches().stream()
                            .map(branch -> Stream.concat(taken.stream(), Stream.of(branch))
                                    .toList()))
                    .toList();
        }
        List<Outcome> outcomes =
                combinations.stream().map(taken -> outcome(transition, taken)).toList();
        boolean idle = combinations.get(0).isEmpty()
                && outcomes.get(0).getAssignments().isEmpty();
        return idle ? List.of() : outcomes;
    }

    private Outcome outcome(Transition transition, List<Branch> taken) {
        List<Arc> outputs = new ArrayList<>(Models.ofKind(transition.getOutputs(), Arc.class));
        List<Expression> weights = new ArrayList<>();
        for (Branch branch : taken) {
            outputs.addAll(branch.getArcs());
            if (branch.getWeight() != null) {
                weights.add(links.copy(branch.getWeight()));
            }
        }
        Map<Place, Expression> values = new LinkedHashMap<>();
        byPlace(transition.getInputs())
                .forEach((place, arcs) -> values.put(
                        place,
                        takeAll(arcs)
                                ? integer(0)
                                : binary(tokens(place), BinaryOperator.SUBTRACT, multiplicity(arcs))));
        byPlace(outputs)
                .forEach((place, arcs) -> values.put(
                        place, Formulas.plus(values.getOrDefault(place, tokens(place)), multiplicity(arcs))));

        Outcome outcome = SdesFactory.eINSTANCE.createOutcome();
        weights.stream().reduce(ArcRules::jointWeight).ifPresent(outcome::setWeight);
        values.forEach((place, value) -> {
            Assignment assignment = SdesFactory.eINSTANCE.createAssignment();
            assignment.setVariable(links.target(place, StateVariable.class));
            assignment.setValue(value);
            outcome.getAssignments().add(assignment);
        });
        outputs.stream().filter(arc -> arc.getToken() != null).forEach(arc -> {
            Addition addition = SdesFactory.eINSTANCE.createAddition();
            addition.setVariable(links.target(arc.getPlace(), StateVariable.class));
            addition.setValue(links.copy(arc.getToken()));
            addition.setCopies(links.copy(arc.getMultiplicity()));
            if (addition.getCopies() != null) {
                // In the text, the copies after a bare #A would be read as its index.
                Models.within(addition.getValue(), StateReference.class).stream()
                        .filter(count -> !(count instanceof TokenCount))
                        .forEach(count -> EcoreUtil.replace(count, call(Builtin.NATURAL, EcoreUtil.copy(count))));
            }
            outcome.getAssignments().add(addition);
        });
        return outcome;
    }

    /** The product, except that two negative weights must not make a valid one. */
    private static Expression jointWeight(Expression a, Expression b) {
        if (a instanceof RealLiteral
                || a instanceof IntegerLiteral
                || b instanceof RealLiteral
                || b instanceof IntegerLiteral) {
            return binary(a, BinaryOperator.MULTIPLY, b);
        }
        Expression negative = binary(EcoreUtil.copy(a), BinaryOperator.LESS, integer(0));
        return conditional(negative, EcoreUtil.copy(a), binary(a, BinaryOperator.MULTIPLY, b));
    }

    /** The arcs that carry plain tokens. */
    private static Map<Place, List<Arc>> byPlace(List<Arc> arcs) {
        return arcs.stream()
                .filter(arc -> arc.getPlace().getSort() == null)
                .collect(Collectors.groupingBy(Arc::getPlace, LinkedHashMap::new, Collectors.toList()));
    }

    private static boolean takeAll(List<Arc> parallel) {
        return parallel.size() == 1
                && parallel.get(0).getMultiplicity() instanceof StateReference count
                && count.getElement() == parallel.get(0).getPlace();
    }

    private static boolean isPositive(Arc arc) {
        return arc.getMultiplicity() == null
                || arc.getMultiplicity() instanceof IntegerLiteral literal && literal.getValue() > 0;
    }

    private Expression tokens(Place place) {
        return Expressions.read(links.target(place, StateVariable.class));
    }

    private Expression isZero(List<Arc> arcs) {
        return binary(multiplicity(arcs), BinaryOperator.EQUAL, integer(0));
    }

    private Expression multiplicity(List<Arc> parallel) {
        return join(
                        BinaryOperator.ADD,
                        parallel.stream().map(this::multiplicity).toList())
                .orElseThrow();
    }

    private Expression multiplicity(Arc arc) {
        Expression given = links.copy(arc.getMultiplicity());
        if (given == null) {
            return integer(1);
        }
        return isPositive(arc) || given instanceof StateReference || arc.getPlace() instanceof FluidPlace
                ? given
                : call(Builtin.NATURAL, given);
    }
}
