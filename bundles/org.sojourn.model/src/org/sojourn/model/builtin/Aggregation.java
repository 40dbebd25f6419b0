package org.sojourn.model.builtin;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways to combine values over the range of an index. */
public enum Aggregation {
    SUM(false, "the sum over a range"),
    PRODUCT(false, "the product over a range"),
    MIN(false, "the least value in a range"),
    MAX(false, "the greatest value in a range"),
    COUNT(true, "for how many indices a condition holds"),
    ALL(true, "whether a condition holds for each index"),
    ANY(true, "whether a condition holds for some index");

    private final boolean ofConditions;
    private final String description;

    Aggregation(boolean ofConditions, String description) {
        this.ofConditions = ofConditions;
        this.description = description;
    }

    public static Optional<Aggregation> named(String word) {
        return Stream.of(values()).filter(each -> each.word().equals(word)).findFirst();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean ofConditions() {
        return ofConditions;
    }

    public String description() {
        return description;
    }
}
