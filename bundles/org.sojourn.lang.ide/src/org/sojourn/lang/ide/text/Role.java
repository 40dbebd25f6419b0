package org.sojourn.lang.ide.text;

import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.core.PlantSignal;
import org.sojourn.model.core.StateOutput;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.EventSource;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.Symbol;
import org.sojourn.model.net.Subnet;

/** What a word stands for. It decides the word's colour and icon. */
public enum Role {
    KEYWORD,
    COMMENT,
    NUMBER,
    TEXT,
    FUNCTION,
    ARGUMENT,
    MODEL,
    PARAMETER,
    MEASURE,
    /** A place, or whatever else holds a part of the state. */
    STATE,
    /** A transition, or whatever else fires. */
    EVENT,
    /** Any other name, an unknown one too. */
    NAME;

    public static Role of(NamedElement element) {
        if (element instanceof Model || element instanceof Subnet) {
            return MODEL;
        } else if (element instanceof Parameter || element instanceof ArrayIndex) {
            return PARAMETER;
        } else if (element instanceof StateElement) {
            return STATE;
        } else if (element instanceof EventSource || element instanceof PlantSignal) {
            return EVENT;
        }
        return element instanceof Symbol && element instanceof Declaration || element instanceof StateOutput
                ? MEASURE
                : NAME;
    }
}
