package org.sojourn.model.builtin;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The functions of the expression language. */
public enum Builtin {
    MIN(2, Integer.MAX_VALUE, "the least of its arguments"),
    MAX(2, Integer.MAX_VALUE, "the greatest of its arguments"),
    ABS(1, 1, "the absolute value"),
    FLOOR(1, 1, "the integer at or below"),
    CEIL(1, 1, "the integer at or above"),
    EXP(1, 1, "e to the power of"),
    LN(1, 1, "the natural logarithm"),
    SQRT(1, 1, "the square root"),
    POW(2, 2, "the first argument to the power of the second"),
    DIV(2, 2, "the quotient of two integers, rounded down"),
    NATURAL(1, 1, "an integer itself; an error where it is negative");

    private final int fewestArguments;
    private final int mostArguments;
    private final String description;

    Builtin(int fewestArguments, int mostArguments, String description) {
        this.fewestArguments = fewestArguments;
        this.mostArguments = mostArguments;
        this.description = description;
    }

    public static Optional<Builtin> named(String word) {
        return Stream.of(values())
                .filter(function -> function.word().equals(word))
                .findFirst();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int fewestArguments() {
        return fewestArguments;
    }

    public int mostArguments() {
        return mostArguments;
    }

    public String description() {
        return description;
    }
}
