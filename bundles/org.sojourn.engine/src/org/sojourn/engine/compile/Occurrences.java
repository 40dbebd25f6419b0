package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Tuple;
import org.sojourn.model.sdes.Action;

/**
 * Tokens, by multiset, and bindings, by action. Once they are found, they include all that can occur.
 *
 * @param lengths by multiset: the most tokens that it holds, if it is first-in-first-out
 */
record Occurrences(List<SortedSet<Tuple>> tokens, Map<Action, Set<List<Tuple>>> bindings, List<Long> lengths) {
    /** The initial tokens. */
    static Occurrences of(Coloring coloring) {
        return new Occurrences(
                coloring.bags().stream()
                        .<SortedSet<Tuple>>map(bag -> new TreeSet<>(
                                bag.initial().stream().map(Copies::token).toList()))
                        .toList(),
                new HashMap<>(),
                coloring.bags().stream()
                        .map(bag -> bag.fifo() ? Copies.total(bag.initial()) : 0)
                        .collect(Collectors.toCollection(ArrayList::new)));
    }

    /** Each has a token for each of the action's variables. */
    Set<List<Tuple>> bindings(Action action) {
        return bindings.computeIfAbsent(action, key -> new LinkedHashSet<>());
    }
}
