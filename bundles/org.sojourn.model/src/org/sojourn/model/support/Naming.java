package org.sojourn.model.support;

import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.automaton.AutomatonInitial;
import org.sojourn.model.automaton.AutomatonTransition;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.PlanStep;
import org.sojourn.model.sdes.Conflicts;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Region;

/** What to call an element, also one that the user has not named. */
public final class Naming {
    private Naming() {}

    public static String of(NamedElement element) {
        if (element == null) {
            return "?";
        } else if (element.getName() != null) {
            return element.getName();
        } else if (element instanceof ChartTransition transition) {
            return of(transition.getSource())
                    + (transition.getTarget() == null ? " (internal)" : " -> " + of(transition.getTarget()));
        } else if (element instanceof AutomatonTransition transition) {
            return of(transition.getSource()) + " -> " + of(transition.getTarget());
        } else if (element instanceof Conflicts conflicts) {
            return conflicts.getPolicy().getLiteral();
        } else if (element instanceof PlanStep step) {
            return of(step.getTransition());
        } else if (element instanceof Initial initial) {
            return of(initial.getTarget());
        } else if (element instanceof AutomatonInitial initial) {
            return of(initial.getTarget());
        } else if (element instanceof Region && element.eContainer() instanceof NamedElement owner) {
            return of(owner) + " "
                    + (Models.ofKind(owner.eContents(), Region.class).indexOf(element) + 1);
        }
        return "?";
    }

    public static boolean needsName(EObject element) {
        return !(element instanceof ChartTransition
                || element instanceof AutomatonTransition
                || element instanceof Initial
                || element instanceof AutomatonInitial
                || element instanceof Conflicts
                || element instanceof PlanStep
                || element instanceof ArrayIndex
                || element instanceof Region);
    }
}
