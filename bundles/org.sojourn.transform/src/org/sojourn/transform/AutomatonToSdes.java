package org.sojourn.transform;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.automaton.Automaton;
import org.sojourn.model.automaton.AutomatonEvent;
import org.sojourn.model.automaton.AutomatonInitial;
import org.sojourn.model.automaton.AutomatonState;
import org.sojourn.model.automaton.AutomatonTransition;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Assignment;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.Outcome;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.SdesFactory;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Naming;

/**
 * Translates an automaton into SDES: each event becomes one action, which keeps its clock for as long as it stays
 * enabled (Zimmermann 2008, Sect. 3.3). Each state has a variable of its own, so that results can name it.
 * Precondition: the automaton is valid.
 */
final class AutomatonToSdes {
    private final Retargeting links = new Retargeting();

    Translation translate(Automaton automaton, List<Measure> extraMeasures) {
        Sdes sdes = links.link(automaton, SdesFactory.eINSTANCE.createSdes());
        List<Declaration> declarations = Stream.<Declaration>concat(
                        automaton.getDeclarations().stream().filter(Naming::needsName), extraMeasures.stream())
                .toList();
        for (Declaration declaration : declarations) {
            sdes.getDeclarations().add(links.link(declaration, counterpart(declaration)));
        }
        declarations.forEach(links::copyShared);
        variable(Models.declared(automaton, AutomatonInitial.class).get(0).getTarget())
                .setInitial(Expressions.integer(1));
        Map<AutomatonEvent, List<AutomatonTransition>> byEvent =
                Models.declared(automaton, AutomatonTransition.class).stream()
                        .collect(Collectors.groupingBy(AutomatonTransition::getEvent));
        for (AutomatonEvent event : Models.declared(automaton, AutomatonEvent.class)) {
            fill(links.target(event, Action.class), byEvent.getOrDefault(event, List.of()));
        }
        return new Translation(sdes, links.trace());
    }

    private static Declaration counterpart(Declaration declaration) {
        if (declaration instanceof AutomatonState) {
            IntegerSort bit = SdesFactory.eINSTANCE.createIntegerSort();
            bit.setLower(Expressions.integer(0));
            bit.setUpper(Expressions.integer(1));
            StateVariable variable = SdesFactory.eINSTANCE.createStateVariable();
            variable.setSort(bit);
            return variable;
        }
        return declaration instanceof AutomatonEvent
                ? SdesFactory.eINSTANCE.createAction()
                : (Declaration) EcoreUtil.create(declaration.eClass());
    }

    private void fill(Action action, List<AutomatonTransition> transitions) {
        List<StateVariable> active = transitions.stream()
                .map(each -> variable(each.getSource()))
                .distinct()
                .toList();
        action.setGuard(Formulas.marked(active));
        for (AutomatonTransition transition : transitions) {
            Outcome outcome = SdesFactory.eINSTANCE.createOutcome();
            outcome.setWeight(links.copy(transition.getWeight()));
            if (active.size() > 1) {
                Expression here = Expressions.read(variable(transition.getSource()));
                outcome.setWeight(outcome.getWeight() == null ? here : Formulas.times(here, outcome.getWeight()));
            }
            if (transition.getSource() != transition.getTarget()) {
                assign(outcome, transition.getSource(), 0);
                assign(outcome, transition.getTarget(), 1);
            }
            action.getOutcomes().add(outcome);
        }
    }

    private void assign(Outcome outcome, AutomatonState state, int value) {
        Assignment assignment = SdesFactory.eINSTANCE.createAssignment();
        assignment.setVariable(variable(state));
        assignment.setValue(Expressions.integer(value));
        outcome.getAssignments().add(assignment);
    }

    private StateVariable variable(AutomatonState state) {
        return links.target(state, StateVariable.class);
    }
}
