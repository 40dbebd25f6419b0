package org.sojourn.design.text;

import org.eclipse.emf.ecore.EObject;
import org.sojourn.edit.Inscription;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;

/** Names the timing of a statechart as the UML profile for schedulability, performance and time does. */
public final class Stereotypes {
    private static final String DELAY = "«RTdelay»";
    private static final String STEP = "«PAstep»";

    private Stereotypes() {}

    /** A line of an element's caption, below its stereotype if it has one. */
    static String mark(EObject element, String line) {
        if (element instanceof ChartState) {
            return line.replaceFirst("^(entry|do|exit) (?!/)", DELAY + "\n$1 ");
        }
        return element instanceof ChartTransition
                ? line.replaceFirst("^after ", DELAY + "\n$0").replaceFirst("^weight ", STEP + "\n$0")
                : line;
    }

    public static String title(EObject element, Inscription inscription) {
        boolean inChart = element instanceof ChartState || element instanceof ChartTransition;
        String stereotype = switch (inscription) {
            case DELAY, ENTRY, ACTIVITY, EXIT -> DELAY;
            case WEIGHT -> STEP;
            default -> "";
        };
        return ((inChart ? stereotype : "") + " " + inscription.title()).strip();
    }
}
