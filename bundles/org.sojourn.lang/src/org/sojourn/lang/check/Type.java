package org.sojourn.lang.check;

import org.sojourn.model.core.ParameterType;
import org.sojourn.model.sdes.BooleanSort;
import org.sojourn.model.sdes.ColorSort;
import org.sojourn.model.sdes.DateSort;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StringSort;

/** The types of expressions. */
public enum Type {
    INT("an integer"),
    REAL("a real number"),
    BOOL("a condition"),
    DELAY("a distribution"),
    TEXT("a text"),
    LIST("a list"),
    COLOR("a value of a color"),
    DATE("a date and time"),
    /** NOW, or an offset from it: a number of seconds, and a date as well. */
    TIME("a real number"),
    /** The type of an expression whose error has been reported. It fits everywhere, so one slip gives one message. */
    INVALID("invalid");

    private final String phrase;

    Type(String phrase) {
        this.phrase = phrase;
    }

    public static Type of(ParameterType type) {
        return switch (type) {
            case INTEGER -> INT;
            case REAL -> REAL;
            case BOOLEAN -> BOOL;
        };
    }

    public static Type of(Sort sort) {
        if (sort instanceof ColorSort named) {
            return named.getColor() == null || named.getColor().eIsProxy() ? INVALID : COLOR;
        } else if (sort instanceof StringSort) {
            return TEXT;
        } else if (sort instanceof DateSort) {
            return DATE;
        }
        return sort instanceof IntegerSort || sort instanceof MultisetSort
                ? INT
                : sort instanceof BooleanSort ? BOOL : REAL;
    }

    boolean fits(Type wanted) {
        boolean number = this == INT || this == REAL || this == TIME;
        return this == wanted
                || this == INVALID
                || this == TIME && wanted == DATE
                || number && (wanted == REAL || wanted == DELAY);
    }

    @Override
    public String toString() {
        return phrase;
    }
}
