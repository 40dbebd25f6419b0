package org.sojourn.solver.structural.net;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.model.support.Subject;

/**
 * A variant as a transition of a place/transition net.
 *
 * @param index that of the variant in its program
 */
public record NetTransition(int index, Variant variant, Enabling enabling, List<Firing> firings) {
    public Subject subject() {
        return new Subject(
                variant.subject().kind(), variant.name(), variant.subject().location());
    }

    public boolean isImmediate() {
        return variant.timing() instanceof Timing.Immediate;
    }

    public Map<Integer, Long> needs() {
        return enabling.needs();
    }

    /** The places that some outcome may move in a direction, which is 1 or -1. */
    public Set<Integer> moves(int direction) {
        return firings.stream()
                .flatMap(firing -> firing.moves(direction).stream())
                .collect(Collectors.toSet());
    }
}
