package org.sojourn.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.core.CoreFactory;
import org.sojourn.model.core.ParameterType;
import org.sojourn.model.core.SignalUse;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.sdes.Outcome;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;

/**
 * To an analysis a state input is a parameter. For control it becomes a variable, with an external action that gives it
 * the value of a second variable, which the controller writes.
 */
final class StateInputs {
    /** The variable that the controller writes, and the action that takes its value over. */
    record Setter(StateVariable incoming, StateVariable current, Action action) {}

    private StateInputs() {}

    /** Changes the SDES. The parameter stays, as the value until the plant gives one. */
    static Map<StateInput, Setter> rewrite(Sdes sdes) {
        List<SymbolReference> uses = Models.within(sdes, SymbolReference.class);
        Map<StateInput, Setter> setters = new LinkedHashMap<>();
        for (StateInput input : Models.declared(sdes, StateInput.class)) {
            Setter setter = setter(input);
            sdes.getDeclarations().addAll(List.of(setter.current, setter.incoming, setter.action));
            setters.put(input, setter);
        }
        uses.stream()
                .filter(use -> use.getSymbol() instanceof StateInput)
                .forEach(use ->
                        EcoreUtil.replace(use, Expressions.read(setters.get((StateInput) use.getSymbol()).current)));
        return setters;
    }

    private static Setter setter(StateInput input) {
        StateVariable current = variable(input);
        current.setInitial(Expressions.refer(input));
        StateVariable incoming = variable(input);
        Outcome outcome = SdesFactory.eINSTANCE.createOutcome();
        assign(outcome, current, Expressions.read(incoming));
        assign(
                outcome,
                incoming,
                input.getType() == ParameterType.BOOLEAN ? Expressions.truth(false) : Expressions.integer(0));
        SignalUse arrival = CoreFactory.eINSTANCE.createSignalUse();
        arrival.setSignal(CoreFactory.eINSTANCE.createInputSignal());
        Action action = SdesFactory.eINSTANCE.createAction();
        action.setName(input.getName());
        action.getAwaits().add(arrival);
        action.setPriority(Expressions.integer(Variant.HIGHEST_PRIORITY));
        action.getOutcomes().add(outcome);
        return new Setter(incoming, current, action);
    }

    private static StateVariable variable(StateInput input) {
        StateVariable variable = SdesFactory.eINSTANCE.createStateVariable();
        variable.setName(input.getName());
        variable.setSort(
                switch (input.getType()) {
                    case BOOLEAN -> SdesFactory.eINSTANCE.createBooleanSort();
                    case INTEGER -> SdesFactory.eINSTANCE.createIntegerSort();
                    case REAL -> SdesFactory.eINSTANCE.createRealSort();
                });
        return variable;
    }

    private static void assign(Outcome outcome, StateVariable variable, Expression value) {
        Assignment assignment = SdesFactory.eINSTANCE.createAssignment();
        assignment.setVariable(variable);
        assignment.setValue(value);
        outcome.getAssignments().add(assignment);
    }
}
