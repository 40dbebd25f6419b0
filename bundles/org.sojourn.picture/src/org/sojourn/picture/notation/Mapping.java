package org.sojourn.picture.notation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.Subject;

/** Shows the states and the firings of a program in a graph, whose parts it gives by their ids. */
public interface Mapping {
    /** What the figures of vertices show in a state. */
    Map<String, String> contents(long[] state);

    /** The parts that light up while a variant is enabled in a state, and on which a click fires it. */
    List<String> parts(Variant variant, long[] state);

    /** The parts beside which the tokens of a coloured place are shown. */
    default List<String> holders(Subject place) {
        return List.of();
    }

    /** Whether an immediate variant is only a piece of the translation, and so fires by itself, out of the history. */
    default boolean isSilent(Variant variant) {
        return variant.internal();
    }

    /** What the history says has changed; empty to list the program's variables. */
    default Optional<String> change(long[] before, long[] after) {
        return Optional.empty();
    }

    /** What the history calls a firing. */
    default String name(Variant variant) {
        return variant.name();
    }
}
