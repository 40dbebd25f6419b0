package org.sojourn.solver.structural.net;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;

/**
 * One outcome of a transition, as columns of the token flow matrix.
 *
 * @param change the part that is the same in every marking
 * @param varying the parts of arcs that depend on the marking
 */
public record Firing(Subject subject, Term weight, Map<Integer, Long> change, List<Varying> varying) {
    /** A column that is added as many times as a term says. */
    public record Varying(Term times, boolean signed, Map<Integer, Long> change) {}

    public long change(int place) {
        return change.getOrDefault(place, 0L);
    }

    /** The places that it may move in a direction, which is 1 or -1. */
    public Set<Integer> moves(int direction) {
        Set<Integer> places = new TreeSet<>();
        collect(change, false, direction, places);
        varying.forEach(part -> collect(part.change, part.signed, direction, places));
        return places;
    }

    public boolean varies(int place) {
        return varying.stream().anyMatch(part -> part.change.containsKey(place));
    }

    private static void collect(Map<Integer, Long> column, boolean signed, int direction, Set<Integer> places) {
        column.forEach((place, tokens) -> {
            if (signed || Long.signum(tokens) == direction) {
                places.add(place);
            }
        });
    }
}
