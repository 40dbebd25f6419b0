package org.sojourn.approximation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.Transition;

/** A transition vertex of the MIMO graph: a transition or one mode, with the others that have been merged into it. */
final class Step {
    /** Firings of the detailed net: those of a transition or a mode in the markings that meet all conditions. */
    record Firings(Transition way, List<Expression> conditions) {}

    final Transition way;
    /** Whether nothing but its input arcs enables it, and nothing but its one input changes what it does. */
    final boolean plain;
    /** The cell of each of its arcs that has a constant token. */
    final Map<Arc, Cell> arcs = new HashMap<>();

    final Map<Cell, Long> inputs = new LinkedHashMap<>();
    final Map<Cell, Long> outputs = new LinkedHashMap<>();
    /** What it stands for. */
    final List<Firings> firings = new ArrayList<>();

    Step(Transition way, boolean plain) {
        this.way = way;
        this.plain = plain;
        firings.add(new Firings(way, List.of()));
    }

    /** Whether it moves one token on, whatever the rest of the net does. */
    boolean isFree() {
        return plain && inputs.size() == 1 && inputs.containsValue(1L);
    }

    /** Precondition: it has an input. */
    Cell source() {
        return inputs.keySet().iterator().next();
    }

    /** Its only output, if that gets one token. */
    Optional<Cell> target() {
        return outputs.size() == 1 && outputs.containsValue(1L)
                ? outputs.keySet().stream().findFirst()
                : Optional.empty();
    }

    /** Whether it leaves a merged cell, and so has a fitted rate in place of its clauses. */
    boolean isFitted() {
        return isFree() && source().timedSteps > 0;
    }

    boolean takesTime() {
        return way.getDelay() != null || isFitted();
    }
}
