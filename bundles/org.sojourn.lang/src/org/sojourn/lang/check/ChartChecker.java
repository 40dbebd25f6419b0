package org.sojourn.lang.check;

import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.statechart.Behaviour;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Region;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.statechart.Submachine;
import org.sojourn.model.statechart.Update;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The checks of a statechart's declarations, each taken alone. */
record ChartChecker(TypeChecker types, Consumer<Finding> report) implements ClassChecker {
    @Override
    public boolean check(Declaration declaration) {
        if (declaration instanceof StateVariable variable) {
            variable(variable);
        } else if (declaration instanceof Signal signal) {
            types.expect(signal.getInterval(), Type.DELAY, Context.INSTANT, "the time between signals");
        } else if (declaration instanceof Submachine submachine) {
            parts(submachine);
        } else {
            return part(declaration);
        }
        return true;
    }

    @Override
    public void checkWhole(Model model) {
        Models.within(model, Behaviour.class)
                .forEach(each -> types.expect(each.getDuration(), Type.DELAY, Context.INSTANT, "a duration"));
        for (Update update : Models.within(model, Update.class)) {
            StateVariable variable = update.getVariable();
            if (!variable.eIsProxy()) {
                types.expect(
                        update.getValue(),
                        Type.of(variable.getSort()),
                        Context.STATE,
                        "the new value of " + variable.getName());
            }
        }
        boolean linked = Models.within(model, EObject.class).stream()
                .flatMap(element -> element.eCrossReferences().stream())
                .noneMatch(EObject::eIsProxy);
        if (linked) {
            new ChartStructureChecker((Statechart) model, report).check();
        }
    }

    private void parts(Compartment compartment) {
        for (Declaration inner : compartment.getDeclarations()) {
            if (!part(inner)) {
                error(inner, Subject.of(inner) + " cannot be part of " + Subject.of(compartment));
            }
        }
    }

    private boolean part(Declaration declaration) {
        if (declaration instanceof ChartTransition transition) {
            types.expect(transition.getDelay(), Type.DELAY, Context.INSTANT, "a delay");
            types.expect(transition.getTimeout(), Type.DELAY, Context.INSTANT, "a timeout");
            types.expect(transition.getGuard(), Type.BOOL, Context.STATE, "a guard");
            types.expect(transition.getWeight(), Type.REAL, Context.STATE, "a weight");
            if (transition.getTimeout() != null && !transition.getTriggers().isEmpty()) {
                error(transition, "a transition has either signals or a timeout; write one for each");
            }
            if (transition.isOtherwise() && transition.getGuard() != null) {
                error(transition, "a transition has either 'when' or 'else'");
            }
            return true;
        } else if (declaration instanceof ChartState || declaration instanceof Region) {
            parts((Compartment) declaration);
            return true;
        }
        return declaration instanceof ChartVertex || declaration instanceof Initial;
    }

    private void variable(StateVariable variable) {
        new SdesChecker(types, report).check(variable);
        boolean bounded = variable.getSort() instanceof BooleanSort
                || variable.getSort() instanceof IntegerSort range
                        && range.getLower() != null
                        && range.getUpper() != null;
        if (!bounded) {
            error(variable, "a statechart's variable needs finitely many values: 'bool', or 'int from 0 to 3'");
        }
        if (variable.getCondition() != null) {
            error(variable.getCondition(), "a statechart's variable has no 'where'; guard the transitions that set it");
        }
    }

    private void error(EObject element, String message) {
        report.accept(Finding.error(element, message));
    }
}
