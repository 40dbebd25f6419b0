package org.sojourn.edit;

import java.util.stream.IntStream;

/** The lexemes of a text from the first up to the last, by their indices. It is empty if the last comes before the first. */
record Run(int first, int last) {
    static Run of(int index) {
        return new Run(index, index);
    }

    IntStream indices() {
        return IntStream.rangeClosed(first, last);
    }

    boolean isEmpty() {
        return last < first;
    }
}
