package org.sojourn.run.unfold;

import static org.sojourn.model.support.Expressions.binary;
import static org.sojourn.model.support.Expressions.conditional;
import static org.sojourn.model.support.Expressions.integer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.engine.program.Tuple;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.BooleanLiteral;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Choice;
import org.sojourn.model.net.Output;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/** Says as expressions of the unfolded net when a binding of a transition is enabled. */
record EnablingRule(Rewording words, Transition transition, Map<TokenVariable, Tuple> binding) {
    /** What no arc of the unfolded net can say: the guard, and the inhibitor arcs and capacities of coloured places. */
    List<Expression> guard() {
        List<Expression> conditions = new ArrayList<>();
        Optional.ofNullable(words.reword(transition.getGuard(), binding))
                .filter(guard -> !(guard instanceof BooleanLiteral truth && truth.isValue()))
                .ifPresent(conditions::add);
        conditions.addAll(limits(true));
        return conditions;
    }

    /** All of it, for the transition that the binding has become. */
    Expression whole(Transition unfolded) {
        return enabled(unfolded, copies -> copies);
    }

    /** That it is enabled so many times, and may have so many servers. */
    Expression times(Transition unfolded, Expression times) {
        Expression servers = unfolded.getServers() == null ? integer(1) : EcoreUtil.copy(unfolded.getServers());
        return binary(
                enabled(unfolded, copies -> binary(EcoreUtil.copy(times), BinaryOperator.MULTIPLY, copies)),
                BinaryOperator.AND,
                binary(times, BinaryOperator.AT_MOST, servers));
    }

    private Expression enabled(Transition unfolded, Function<Expression, Expression> needed) {
        List<Expression> conditions = new ArrayList<>();
        unfolded.getInputs().stream()
                .collect(Collectors.groupingBy(Arc::getPlace, LinkedHashMap::new, Collectors.toList()))
                .forEach((place, arcs) -> conditions.add(binary(
                        Expressions.read(place),
                        BinaryOperator.AT_LEAST,
                        needed.apply(Rewording.sum(arcs.stream()
                                .map(arc -> arc.getMultiplicity() == null
                                        ? integer(1)
                                        : EcoreUtil.copy(arc.getMultiplicity())))))));
        conditions.addAll(guard());
        conditions.addAll(limits(false));
        pace().map(pace -> words.reword(pace, binding))
                .filter(pace -> !Models.within(pace, StateReference.class).isEmpty())
                .ifPresent(pace -> conditions.add(binary(pace, BinaryOperator.NOT_EQUAL, integer(0))));
        return Expressions.join(BinaryOperator.AND, conditions).orElseGet(() -> Expressions.truth(true));
    }

    /** The weight or the rate, which disables where it is 0. */
    private Optional<Expression> pace() {
        if (transition.getDelay() instanceof Call call
                && DistributionKind.EXPONENTIAL.word().equals(call.getFunction())) {
            return Optional.of(call.getArguments().get(0))
                    .filter(argument -> argument.getName().equals("rate"))
                    .map(Argument::getValue);
        }
        return Optional.ofNullable(transition.getWeight()).filter(weight -> transition.getDelay() == null);
    }

    private List<Expression> limits(boolean colored) {
        List<Expression> conditions = new ArrayList<>();
        for (Arc arc : transition.getInhibitors()) {
            if (arc.getPlace().getSort() != null == colored) {
                Expression below = binary(words.count(arc.getPlace(), token -> true), BinaryOperator.LESS, copies(arc));
                conditions.add(
                        arc.getMultiplicity() == null
                                ? below
                                : binary(
                                        binary(copies(arc), BinaryOperator.EQUAL, integer(0)),
                                        BinaryOperator.OR,
                                        below));
            }
        }
        Arcs.outputs(transition).stream()
                .map(Arc::getPlace)
                .distinct()
                .filter(place -> place.getCapacity() != null && place.getSort() != null == colored)
                .forEach(place -> conditions.add(room(place)));
        return conditions;
    }

    /** There must be room for the most that any outcome with a chance adds. */
    private Expression room(Place place) {
        List<Expression> after = new ArrayList<>(List.of(words.count(place, token -> true)));
        after.addAll(copies(transition.getOutputs(), place));
        for (Choice choice : Models.ofKind(transition.getOutputs(), Choice.class)) {
            choice.getBranches().stream()
                    .filter(branch -> !copies(branch.getArcs(), place).isEmpty())
                    .map(branch -> {
                        Expression added = Rewording.sum(copies(branch.getArcs(), place).stream());
                        return branch.getWeight() == null
                                ? added
                                : conditional(
                                        binary(
                                                words.reword(branch.getWeight(), binding),
                                                BinaryOperator.EQUAL,
                                                integer(0)),
                                        integer(0),
                                        added);
                    })
                    .reduce((a, b) -> Expressions.call(Builtin.MAX, a, b))
                    .ifPresent(after::add);
        }
        return binary(
                Rewording.sum(after.stream()),
                BinaryOperator.AT_MOST,
                Rewording.sum(Stream.concat(
                        Stream.of(words.reword(place.getCapacity(), binding)),
                        copies(transition.getInputs(), place).stream())));
    }

    private List<Expression> copies(List<? extends Output> arcs, Place place) {
        return Models.ofKind(arcs, Arc.class).stream()
                .filter(arc -> arc.getPlace() == place)
                .map(this::copies)
                .toList();
    }

    private Expression copies(Arc arc) {
        return arc.getMultiplicity() == null ? integer(1) : words.reword(arc.getMultiplicity(), binding);
    }
}
