package org.sojourn.model.support;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.FluidPlace;
import org.sojourn.model.net.Transition;
import org.sojourn.model.sdes.FluidSort;
import org.sojourn.model.sdes.StateVariable;

/** What nets and SDES alike say about fluid. */
public final class Fluids {
    private Fluids() {}

    /** Whether it is a fluid place or a variable of the sort {@code fluid}. */
    public static boolean isLevel(EObject element) {
        return element instanceof FluidPlace
                || element instanceof StateVariable variable && variable.getSort() instanceof FluidSort;
    }

    /** The input arcs that can disable a transition. The others are impulses. */
    public static List<Arc> tokenInputs(Transition transition) {
        return transition.getInputs().stream()
                .filter(arc -> !isLevel(arc.getPlace()))
                .toList();
    }
}
