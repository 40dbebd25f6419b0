package org.sojourn.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.expression.BinaryOperation;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.StringLiteral;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.sdes.ColorValue;
import org.sojourn.model.sdes.Flow;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/**
 * Finds what could disable each external action, by the directions in which variables move: a firing that lowers a
 * variable threatens a guard that needs it high. It finds every threat, and some that never come true.
 */
final class StructuralThreats {
    /** A move of a variable, which for a multiset may be that of one constant token. */
    private record Shift(StateElement variable, boolean up, Optional<Expression> token) {
        boolean meets(Shift other) {
            return token.isEmpty() || other.token.isEmpty() || EcoreUtil.equals(token.get(), other.token.get());
        }
    }

    private record Mover(Declaration element, Shift shift) {}

    private final ControlModel model;
    private final List<Action> actions;
    private final Map<StateElement, List<Mover>> movers = new HashMap<>();

    StructuralThreats(ControlModel model) {
        this.model = model;
        actions = model.compiled.actions().stream()
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        actions.forEach(action -> moves(action).forEach(shift -> add(action, shift)));
        for (Flow flow : Models.declared(model.sdes, Flow.class)) {
            Optional.ofNullable(flow.getSource()).ifPresent(level -> add(flow, shift(level, false)));
            Optional.ofNullable(flow.getTarget()).ifPresent(level -> add(flow, shift(level, true)));
        }
    }

    private void add(Declaration element, Shift shift) {
        movers.computeIfAbsent(shift.variable, key -> new ArrayList<>()).add(new Mover(element, shift));
    }

    private static Shift shift(StateElement variable, boolean up) {
        return new Shift(variable, up, Optional.empty());
    }

    /** By external action, in the order of the text, the actions and flows. */
    Map<Action, Set<Declaration>> find() {
        Map<Action, Set<Declaration>> threats = new LinkedHashMap<>();
        for (Action external : actions) {
            if (!external.getAwaits().isEmpty() && !model.isAdded(external)) {
                harms(external)
                        .forEach(harm -> movers.getOrDefault(harm.variable, List.of()).stream()
                                .filter(mover -> mover.shift.up == harm.up
                                        && mover.shift.meets(harm)
                                        && isRival(mover.element, external))
                                .forEach(mover -> threats.computeIfAbsent(external, key -> new LinkedHashSet<>())
                                        .add(mover.element)));
            }
        }
        return threats;
    }

    /** Another mode of the same action is none, and neither is what fires on the very signals that would be lost. */
    private boolean isRival(Declaration other, Action external) {
        return !model.subject(ControlAdvice.owner(other)).equals(model.subject(ControlAdvice.owner(external)))
                && !(other instanceof Action action
                        && ControlModel.names(action.getAwaits())
                                .containsAll(ControlModel.names(external.getAwaits())));
    }

    private static List<Shift> takings(Action action) {
        List<Shift> shifts = new ArrayList<>();
        action.getTakes().forEach(take -> shifts.add(shift(take.getSource(), false)));
        action.getRemovals()
                .forEach(removal -> shifts.add(new Shift(
                        removal.getVariable(),
                        false,
                        Optional.of(removal.getValue()).filter(StructuralThreats::isLiteral))));
        return shifts;
    }

    private static boolean isLiteral(Expression token) {
        return token instanceof IntegerLiteral
                || token instanceof StringLiteral
                || token instanceof SymbolReference use && use.getSymbol() instanceof ColorValue;
    }

    private static List<Shift> moves(Action action) {
        List<Shift> shifts = takings(action);
        for (Assignment assignment : Models.within(action, Assignment.class)) {
            StateVariable variable = assignment.getVariable();
            if (assignment instanceof Addition) {
                shifts.add(shift(variable, true));
            } else {
                Stream.of(true, false)
                        .filter(up -> canMove(assignment.getValue(), variable, up ? 1 : -1, 0))
                        .forEach(up -> shifts.add(shift(variable, up)));
            }
        }
        return shifts;
    }

    /** Whether a value, with an offset added, can be above (1) or below (-1) that of the variable. */
    private static boolean canMove(Expression value, StateVariable variable, int direction, double offset) {
        if (value instanceof BinaryOperation step
                && (step.getOperator() == BinaryOperator.ADD || step.getOperator() == BinaryOperator.SUBTRACT)
                && isCount(step.getRight())) {
            int sign = step.getOperator() == BinaryOperator.ADD ? 1 : -1;
            return step.getRight() instanceof IntegerLiteral count
                    ? canMove(step.getLeft(), variable, direction, offset + sign * count.getValue())
                    : sign == direction || canMove(step.getLeft(), variable, direction, offset);
        }
        return !(value instanceof StateReference old && old.getElement() == variable) || direction * offset > 0;
    }

    private static boolean isCount(Expression value) {
        return value instanceof IntegerLiteral
                || value instanceof Call call && call.getFunction().equals(Builtin.NATURAL.word());
    }

    /** The moves after which an action may be enabled less often. */
    private List<Shift> harms(Action action) {
        List<Shift> harms = takings(action);
        Stream.of(action.getGuard(), action.getDegree(), action.getServers())
                .filter(Objects::nonNull)
                .forEach(needed -> lowering(needed, true, harms));
        Set<StateElement> written = moves(action).stream().map(Shift::variable).collect(Collectors.toSet());
        for (StateVariable variable : Models.declared(model.sdes, StateVariable.class)) {
            List<Shift> tight = new ArrayList<>();
            Optional.ofNullable(variable.getCondition()).ifPresent(condition -> lowering(condition, true, tight));
            // A condition can only hold up an action that itself moves towards breaking it.
            if (tight.stream()
                    .anyMatch(shift ->
                            written.contains(shift.variable) && moves(action).contains(shift))) {
                harms.addAll(tight);
            }
        }
        return harms;
    }

    /** Adds the moves that can make a value smaller or a condition false; or the opposite. */
    private static void lowering(Expression value, boolean down, List<Shift> moves) {
        if (value instanceof StateReference read) {
            moves.add(shift(read.getElement(), !down));
            return;
        }
        List<Expression> operands = Expressions.operands(value);
        for (int i = 0; i < operands.size(); i++) {
            int sign = sign(value, i);
            if (sign >= 0) {
                lowering(operands.get(i), down, moves);
            }
            if (sign <= 0) {
                lowering(operands.get(i), !down, moves);
            }
        }
    }

    /** Whether a value rises with an operand (1), falls with it (-1), or may do either (0). */
    private static int sign(Expression value, int operand) {
        if (value instanceof BinaryOperation operation) {
            return switch (operation.getOperator()) {
                case AND, OR, ADD -> 1;
                case GREATER, AT_LEAST, SUBTRACT -> operand == 0 ? 1 : -1;
                case LESS, AT_MOST -> operand == 0 ? -1 : 1;
                default -> 0;
            };
        } else if (value instanceof Call call) {
            Builtin function = Builtin.named(call.getFunction()).orElseThrow();
            return Set.of(Builtin.MIN, Builtin.MAX, Builtin.NATURAL).contains(function)
                            || function == Builtin.DIV
                                    && operand == 0
                                    && isCount(call.getArguments().get(1).getValue())
                    ? 1
                    : 0;
        }
        return value instanceof UnaryOperation ? -1 : 0;
    }
}
