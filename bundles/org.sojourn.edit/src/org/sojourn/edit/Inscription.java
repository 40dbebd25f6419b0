package org.sojourn.edit;

import java.util.List;
import java.util.Locale;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Measure;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.StateOutput;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.StateVariable;

/** A part of a declaration that is given as text, such as a delay or a guard. */
public enum Inscription {
    COLOR("Color", ":"),
    TYPE("Type", ":"),
    INITIAL("Initially", "="),
    VALUE("Value", "="),
    TARGET("Stands for", "="),
    MODULE("Module", ":"),
    CONNECTIONS("Ports", "with"),
    CAPACITY("Capacity", "capacity"),
    CONDITION("Condition", "where"),
    DELAY("Delay", "after"),
    SERVERS("Servers", "servers"),
    SPEED("Speed", "speed"),
    DEGREE("Degree", "degree"),
    GUARD("Guard", "when"),
    WEIGHT("Weight", "weight"),
    PRIORITY("Priority", "priority"),
    INTERRUPTION("On interruption", "interruption"),
    CHANGE("On change", "change"),
    OUTPUTS("Sends", "sends"),
    INPUTS("Waits for", "on"),
    OUTCOME("Assignments", "do"),
    /** The variable of an input arc, or the token of an output arc. */
    TOKEN("Token", "("),
    MULTIPLICITY("Multiplicity", "["),
    /** Which place of an array an arc has. It is not part of the label. */
    INDEX("Index", "["),
    RATE("Rate", "at"),
    DRIVER("While enabled", "while"),
    CLASS("Class", "of"),
    INTERVAL("Interval", "every"),
    SERVICE("Service time", "service"),
    DISCIPLINE("Discipline", "discipline"),
    CUSTOMERS("Customers", "customers"),
    FOR_CLASS("For class", "for"),
    NEW_CLASS("New class", "as"),
    EVENT("Event", "on"),
    SIGNALS("Signals", "on"),
    TIMEOUT("Timeout", "timeout"),
    EFFECTS("Effects", "then"),
    SUBMACHINE("Submachine", "runs"),
    ENTRY("Entry", "entry"),
    ACTIVITY("Activity", "do"),
    EXIT("Exit", "exit"),
    BINDING("Bound to", "as"),
    ASSIGNED("Value", ":=");

    private final String title;
    private final String word;

    Inscription(String title, String word) {
        this.title = title;
        this.word = word;
    }

    public String title() {
        return title;
    }

    /** Reminds the user of how it is written in a label. */
    public String hint() {
        String noun = title.toLowerCase(Locale.ROOT);
        return this == TOKEN || this == EVENT
                ? noun
                : this == MULTIPLICITY ? "[" + noun + "]" : word + (word.matches("\\w+") ? "" : " " + noun);
    }

    /** What stands before it in the text. */
    String word() {
        return word;
    }

    /** Those that an element can have, in the order in which they are written. */
    public static List<Inscription> of(EObject element) {
        if (element instanceof Parameter) {
            return List.of(TYPE, VALUE);
        } else if (element instanceof Measure || element instanceof StateOutput) {
            return List.of(VALUE);
        } else if (element instanceof StateVariable) {
            return element.eContainer() instanceof Sdes ? List.of(TYPE, INITIAL, CONDITION) : List.of(TYPE, INITIAL);
        }
        return ClassEditor.of(element).inscriptions(element);
    }
}
