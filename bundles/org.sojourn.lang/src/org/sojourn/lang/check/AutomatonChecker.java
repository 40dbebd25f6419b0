package org.sojourn.lang.check;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.model.automaton.AutomatonEvent;
import org.sojourn.model.automaton.AutomatonInitial;
import org.sojourn.model.automaton.AutomatonState;
import org.sojourn.model.automaton.AutomatonTransition;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** The checks of an automaton's states, events and transitions. */
record AutomatonChecker(TypeChecker types, Consumer<Finding> report) implements ClassChecker {
    @Override
    public boolean check(Declaration declaration) {
        if (declaration instanceof AutomatonTransition transition) {
            types.expect(transition.getWeight(), Type.REAL, Context.CONSTANT, "a weight");
        }
        return declaration instanceof AutomatonTransition
                || declaration instanceof AutomatonState
                || declaration instanceof AutomatonEvent
                || declaration instanceof AutomatonInitial;
    }

    @Override
    public void checkWhole(Model model) {
        List<AutomatonInitial> initials = Models.declared(model, AutomatonInitial.class);
        if (initials.isEmpty()) {
            report.accept(Finding.error(model, Subject.of(model) + " needs a state to start in: 'initial Name;'"));
        }
        initials.stream()
                .skip(1)
                .forEach(extra -> report.accept(Finding.error(extra, "there is already an initial state; keep one")));
        List<AutomatonTransition> transitions = Models.declared(model, AutomatonTransition.class);
        Set<AutomatonEvent> used =
                transitions.stream().map(AutomatonTransition::getEvent).collect(Collectors.toSet());
        for (AutomatonEvent event : Models.declared(model, AutomatonEvent.class)) {
            if (!used.contains(event)) {
                report.accept(Finding.warning(event, Subject.of(event) + " is on no transition, so it never occurs"));
            }
            if (event.getGuard() != null || event.getServers() != null || event.getSpeed() != null) {
                report.accept(Finding.error(event, "an event has no guard, servers or speed"));
            }
        }
        Set<AutomatonState> entered = Stream.concat(
                        initials.stream().map(AutomatonInitial::getTarget),
                        transitions.stream().map(AutomatonTransition::getTarget))
                .collect(Collectors.toSet());
        for (AutomatonState state : Models.declared(model, AutomatonState.class)) {
            if (!initials.isEmpty() && !entered.contains(state)) {
                report.accept(Finding.warning(state, "no transition leads to " + Subject.of(state)));
            }
        }
    }
}
