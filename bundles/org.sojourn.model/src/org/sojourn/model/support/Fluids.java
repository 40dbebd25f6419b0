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
    private static final String STARTS = " starts";

    private Fluids() {}

    /** Whether it is a fluid place or a variable of the sort {@code fluid}. */
    public static boolean isLevel(EObject element) {
        return element instanceof FluidPlace
                || element instanceof StateVariable variable && variable.getSort() instanceof FluidSort;
    }

    /** What the start of a holding transition is called. Its end has the transition's own name. */
    public static String start(String holding) {
        return holding + STARTS;
    }

    /** The holding transition, if the name is that of a start; else the name itself. */
    public static String started(String name) {
        return name.endsWith(STARTS) ? name.substring(0, name.length() - STARTS.length()) : name;
    }

    /** The input arcs that can disable a transition. The others are impulses. */
    public static List<Arc> tokenInputs(Transition transition) {
        return transition.getInputs().stream()
                .filter(arc -> !isLevel(arc.getPlace()))
                .toList();
    }
}
