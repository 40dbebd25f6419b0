package org.sojourn.lang.check;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.StateInput;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateReference;
import org.sojourn.model.expression.SymbolReference;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.Place;
import org.sojourn.model.net.PlanStep;
import org.sojourn.model.net.Transition;
import org.sojourn.model.net.WorkPlan;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.ActionMode;
import org.sojourn.model.structure.Modes;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Checks that modes and the steps of work plans fit their transitions. */
record ModeChecker(Consumer<Finding> report) {
    void check(Net net) {
        Modes modes = new Modes(net);
        List<WorkPlan> plans = Models.within(net, WorkPlan.class);
        plans.stream()
                .collect(Collectors.groupingBy(EObject::eContainer, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::distinct);
        for (Transition transition : Models.within(net, Transition.class)) {
            if (transition instanceof Mode mode) {
                mode(mode);
            } else if (!modes.of(transition).isEmpty()) {
                shared(transition);
            } else if (net.isModule() && Modes.isOpen(transition)) {
                // The plans may be those of the net that holds the module.
                continue;
            } else if (plans.isEmpty()) {
                Arcs.of(transition).forEach(this::inscribed);
            } else if (Modes.isOpen(transition)) {
                report.accept(Finding.warning(
                        transition, "no plan has a step with " + Subject.of(transition) + ", so it never fires"));
            }
        }
    }

    void check(Action action) {
        distinct(action.getModes());
        if (!action.getModes().isEmpty()) {
            sharedServers(action);
            if (action.isSetInterruption()
                    || action.isSetChange()
                    || action.eContents().stream()
                            .anyMatch(part -> part != action.getServers()
                                    && part != action.getPosition()
                                    && !(part instanceof ActionMode))) {
                error(action, Subject.of(action) + " has modes, so all but its servers must be said in those");
            }
        }
        action.getModes().stream()
                .filter(mode -> !mode.getModes().isEmpty()
                        || !mode.getTakes().isEmpty()
                        || !mode.getVariables().isEmpty())
                .forEach(mode -> error(mode, "a mode has no variables and no modes of its own"));
    }

    private void distinct(List<? extends NamedElement> elements) {
        Set<String> names = new HashSet<>();
        elements.stream()
                .filter(element -> !names.add(element.getName()))
                .forEach(element ->
                        error(element, "there is already a " + Subject.of(element) + "; rename one of them"));
    }

    private void sharedServers(Activity activity) {
        if (activity.getServers() != null
                && Models.within(activity.getServers(), Expression.class).stream()
                        .anyMatch(part -> part instanceof StateReference
                                || part instanceof SymbolReference use && use.getSymbol() instanceof StateInput)) {
            error(
                    activity.getServers(),
                    "the modes of " + Subject.of(activity) + " share its servers, so their number must be a constant");
        }
    }

    private void shared(Transition transition) {
        distinct(transition.getModes());
        sharedServers(transition);
        variableFree(transition);
        for (Arc arc : Arcs.of(transition)) {
            if (Arcs.isOpen(arc) && (arc.getMultiplicity() != null || arc.eContainer() != transition)) {
                error(arc, "this arc leaves its token to the modes, so multiplicities and choices belong there too");
            }
        }
    }

    private void variableFree(Transition transition) {
        Colors.variables(transition)
                .forEach(variable -> error(
                        variable,
                        "a transition with modes has no variables; write the value that it takes, or leave"
                                + " that to the modes"));
        transition.getInputs().stream()
                .filter(arc -> arc.getPlace().isFifo())
                .forEach(arc -> error(
                        arc,
                        "a mode cannot take tokens from a 'fifo' place; use a transition for each mode, or"
                                + " one with a variable"));
    }

    private void mode(Mode mode) {
        Transition owner = Modes.owner(mode);
        if (owner instanceof Mode || !mode.getModes().isEmpty()) {
            error(mode, "a mode has no modes of its own");
        }
        variableFree(mode);
        Arcs.of(mode).forEach(this::inscribed);
        if (!owner.eIsProxy() && (mode instanceof PlanStep || Modes.isOpen(owner))) {
            mode.getInputs().forEach(arc -> along(arc, owner.getInputs(), owner, "from"));
            Arcs.outputs(mode).forEach(arc -> along(arc, Arcs.outputs(owner), owner, "to"));
        }
    }

    /** A work plan can only use the ways that the structure has. */
    private void along(Arc arc, List<Arc> ways, Transition owner, String direction) {
        Place place = arc.getPlace();
        if (!place.eIsProxy() && ways.stream().noneMatch(way -> way.getPlace() == place && Arcs.isOpen(way))) {
            error(
                    arc,
                    ways.stream().anyMatch(way -> way.getPlace() == place)
                            ? "the arc " + direction + " " + Subject.of(place) + " holds in each mode of "
                                    + Subject.of(owner) + "; leave it out here"
                            : Subject.of(owner) + " has no arc " + direction + " " + Subject.of(place)
                                    + "; add one there, without a token");
        }
    }

    private void inscribed(Arc arc) {
        if (Arcs.isOpen(arc)) {
            error(
                    arc,
                    Subject.of(arc.getPlace()) + " holds colored tokens; "
                            + (!Arcs.isInput(arc)
                                    ? "say which one to put there"
                                    : arc.eContainer() instanceof Mode
                                            ? "say which one to take"
                                            : "give the one to take a name")
                            + ", as in " + Names.spell(arc.getPlace().getName()) + "(x)");
        }
    }

    private void error(EObject element, String message) {
        report.accept(Finding.error(element, message));
    }
}
