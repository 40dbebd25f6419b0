package org.sojourn.model.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.Activity;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.expression.BinaryOperator;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Mode;
import org.sojourn.model.net.Net;
import org.sojourn.model.net.NetFactory;
import org.sojourn.model.net.PlanStep;
import org.sojourn.model.net.Transition;
import org.sojourn.model.support.Arcs;
import org.sojourn.model.support.Expressions;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Origin;

/** The modes of a net's transitions: those written in them, and those that work plans give them (Zimmermann 2008, Sect. 6.5 and 16.2.3). */
public final class Modes {
    private final Map<Transition, List<Mode>> steps = new HashMap<>();

    public Modes(Net net) {
        for (PlanStep step : Models.within(net, PlanStep.class)) {
            steps.computeIfAbsent(step.getTransition(), transition -> new ArrayList<>())
                    .add(step);
        }
    }

    /** Whether an activity has no delay, neither from the transition whose mode it is nor from a mode. */
    public static boolean lacksDelay(Activity activity) {
        return activity.getDelay() == null
                && (activity instanceof Mode mode
                        ? owner(mode).getDelay() == null
                        : !(activity instanceof Transition transition)
                                || transition.getModes().isEmpty() && !isOpen(transition));
    }

    /** The transition that a mode is one of. */
    public static Transition owner(Mode mode) {
        return mode instanceof PlanStep step ? step.getTransition() : (Transition) mode.eContainer();
    }

    /** Whether a transition leaves tokens to its modes, and so cannot fire without one. */
    public static boolean isOpen(Transition transition) {
        return Arcs.of(transition).stream().anyMatch(Arcs::isOpen);
    }

    /** As they are written. */
    public List<Mode> of(Transition transition) {
        return Stream.concat(transition.getModes().stream(), steps.getOrDefault(transition, List.of()).stream())
                .toList();
    }

    /**
     * Each mode as a transition that is complete in itself and stands outside the net. The mode of a step is named after
     * its plan, with a number from the second on.
     */
    public Map<Mode, Transition> merged(Transition transition) {
        Map<Mode, Transition> merged = new LinkedHashMap<>();
        Set<String> names = new HashSet<>();
        for (Mode mode : of(transition)) {
            String base = (mode instanceof PlanStep ? (NamedElement) mode.eContainer() : mode).getName();
            String name = base;
            for (int number = 2; !names.add(name); number++) {
                name = base + " " + number;
            }
            merged.put(mode, merge(transition, mode));
            merged.get(mode).setName(name);
        }
        return merged;
    }

    private static Transition merge(Transition shared, Mode mode) {
        Transition whole = NetFactory.eINSTANCE.createTransition();
        Origin.set(whole, Origin.of(mode));
        for (Transition part : List.of(shared, mode)) {
            part.getInputs().stream()
                    .filter(arc -> !Arcs.isOpen(arc))
                    .forEach(arc -> whole.getInputs().add(copy(arc)));
            part.getOutputs().stream()
                    .filter(output -> !(output instanceof Arc arc && Arcs.isOpen(arc)))
                    .forEach(output -> whole.getOutputs().add(copy(output)));
            part.getInhibitors().forEach(arc -> whole.getInhibitors().add(copy(arc)));
            part.getSends().forEach(use -> whole.getSends().add(copy(use)));
            part.getAwaits().forEach(use -> whole.getAwaits().add(copy(use)));
            for (EStructuralFeature clause : CorePackage.Literals.ACTIVITY.getEStructuralFeatures()) {
                if (part.eIsSet(clause)) {
                    whole.eSet(clause, part.eGet(clause) instanceof Expression value ? copy(value) : part.eGet(clause));
                }
            }
        }
        if (shared.getGuard() != null && mode.getGuard() != null) {
            whole.setGuard(Expressions.binary(copy(shared.getGuard()), BinaryOperator.AND, copy(mode.getGuard())));
        }
        if (whole.getServers() instanceof InfiniteLiteral && whole.getInputs().isEmpty()) {
            whole.setServers(null);
        }
        return whole;
    }

    private static <T extends EObject> T copy(T part) {
        T copy = EcoreUtil.copy(part);
        Origin.set(copy, Origin.of(part));
        return copy;
    }
}
