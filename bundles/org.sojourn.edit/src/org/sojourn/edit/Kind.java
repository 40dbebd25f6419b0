package org.sojourn.edit;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.support.Models;

/** What can be added to a model: the tools of a palette. */
public enum Kind {
    PLACE("Place", Form.NODE),
    FLUID_PLACE("Fluid place", Form.NODE),
    IMMEDIATE("Immediate transition", Form.NODE),
    EXPONENTIAL("Exponential transition", Form.NODE),
    DETERMINISTIC("Deterministic transition", Form.NODE),
    GENERAL("General transition", Form.NODE),
    HOLDING("Holding transition", Form.NODE),
    /** A flow from outside, which is added to its fluid place. */
    INFLOW("Inflow", Form.NODE),
    OUTFLOW("Outflow", Form.NODE),
    PAGE("Page", Form.NODE),
    ARC("Arc", Form.LINK),
    INHIBITOR("Inhibitor arc", Form.LINK),
    BRANCH("Probabilistic arc", Form.LINK),
    FLOW("Flow", Form.LINK),
    SOURCE("Source", Form.NODE),
    STATION("Station", Form.NODE),
    DELAY_STATION("Delay station", Form.NODE),
    /** Is added to the station or the source that it is to follow. */
    SINK("Sink", Form.NODE),
    ROUTE("Route", Form.LINK),
    STATE("State", Form.NODE),
    /** Is added to the state that is to come first. */
    INITIAL("Initial state", Form.NODE),
    FINAL("Final state", Form.NODE),
    CHOICE("Choice", Form.NODE),
    JUNCTION("Junction", Form.NODE),
    FORK("Fork", Form.NODE),
    JOIN("Join", Form.NODE),
    HISTORY("History", Form.NODE),
    DEEP_HISTORY("Deep history", Form.NODE),
    ENTRY_POINT("Entry point", Form.NODE),
    EXIT_POINT("Exit point", Form.NODE),
    REGION("Region", Form.NODE),
    TRANSITION("Transition", Form.LINK),
    VARIABLE("Variable", Form.NODE),
    ASSIGNMENT("Assignment", Form.LINK),
    PARAMETER("Parameter", Form.DECLARATION),
    MEASURE("Measure", Form.DECLARATION),
    COLOR("Color", Form.DECLARATION),
    CLASS("Customer class", Form.DECLARATION),
    SIGNAL("Signal", Form.DECLARATION),
    EVENT("Event", Form.DECLARATION);

    /** How a kind shows in a diagram. */
    public enum Form {
        NODE,
        /** It is made by {@link Draft#connect}, and the others by {@link Draft#add}. */
        LINK,
        /** It has no figure. */
        DECLARATION
    }

    private final String title;
    private final Form form;

    Kind(String title, Form form) {
        this.title = title;
        this.form = form;
    }

    public String title() {
        return title;
    }

    public Form form() {
        return form;
    }

    /** The kinds that a model can hold. */
    public static List<Kind> palette(Model model) {
        return Stream.concat(ClassEditor.of(model).kinds(model).stream(), Stream.of(PARAMETER, MEASURE))
                .toList();
    }

    /** Empty for an element that no tool makes. */
    public static Optional<Kind> of(EObject element) {
        return element instanceof Parameter
                ? Optional.of(PARAMETER)
                : element instanceof Measure
                        ? Optional.of(MEASURE)
                        : ClassEditor.of(element).kindOf(element);
    }

    /** The other kinds that an element can be changed to. */
    public static List<Kind> alternatives(EObject element) {
        return ClassEditor.of(element).family(element).stream()
                .filter(kind -> !of(element).equals(Optional.of(kind)))
                .toList();
    }

    /** Whether a link of this kind can lead from one sort of element to the other. The edit may still be refused. */
    public boolean joins(EObject source, EObject target) {
        return form == Form.LINK && ClassEditor.of(source).joins(this, source, target);
    }

    /** Whether this is added into or to an element that is pointed at, and not beside it. */
    public boolean goesInto(EObject element) {
        return ClassEditor.of(element).goesInto(this, element);
    }

    /** The usual kind of the node at which a link of this kind from an element ends. */
    public Optional<Kind> nodeAfter(EObject source) {
        return ClassEditor.of(source).nodeAfter(this, source);
    }

    /** The usual kind of a link from an element. */
    public static Optional<Kind> linkFrom(EObject source) {
        return Models.enclosing(source, Model.class).stream()
                .flatMap(model -> palette(model).stream())
                .filter(kind -> kind.form == Form.LINK && kind.nodeAfter(source).isPresent())
                .findFirst();
    }

    /** The title as it stands within a sentence. */
    String noun() {
        return (title.matches("[AEIOU].*") ? "an " : "a ") + title.toLowerCase(Locale.ROOT);
    }
}
