package org.sojourn.engine.program;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Subject;

/**
 * The continuous part of a program (Ciardo, Nicol and Trivedi 1997, Sect. 2). A level is a real variable. The effects
 * of the variants hold the impulses, and cut each level back to its bounds.
 *
 * <p>A full place spills what comes in. The flows out of an empty place share what comes in, in proportion to their
 * rates, so no fluid comes from nowhere. A flow with a negative rate runs backwards.
 *
 * @param tracking present once the program is made ready to be run, which a solver does not need
 */
public record Fluid(List<Level> levels, List<Pipe> pipes, Optional<Tracking> tracking) {
    /** The end of a pipe that is at no level. */
    public static final int OUTSIDE = -1;

    /**
     * @param bound the capacity, which reads no level and may be infinite
     * @param drift the rates of the pipes into it less those of the pipes out of it, as if no place were empty or full
     */
    public record Level(Subject subject, int slot, Probe bound, Probe drift) {}

    /**
     * A flow.
     *
     * @param from a position in the list of levels, or {@link #OUTSIDE}
     * @param rate 0 where its guard or its driver stops it
     * @param carried if a measure asks for it: the slot in which whoever walks the states keeps the rate at which fluid
     *     really passes. That is less than the rate while the source is empty or a level slides along a threshold.
     */
    public record Pipe(Subject subject, int from, int to, Probe rate, Optional<Driver> driver, OptionalInt carried) {}

    /** The transition that a flow runs with. */
    public record Driver(Subject subject, Probe enabled) {}

    public Set<Integer> levelSlots() {
        return levels.stream().map(Level::slot).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether a slot holds a level that has a say in what happens, and is no mere sum of what has flowed in. */
    public boolean steers(int slot) {
        return levelSlots().contains(slot) && (feeds(slot) || thresholdsOf(slot).count() > 1);
    }

    /**
     * The height from which on a level has no say any more, as a stopwatch has beyond its last threshold; infinite for
     * one that flows depend on, and for any other slot. Precondition: it is tracked, and no variant reads the slot.
     */
    public double steersUpTo(int slot) {
        return feeds(slot) || !levelSlots().contains(slot)
                ? Double.POSITIVE_INFINITY
                : thresholdsOf(slot).mapToDouble(Fluid::fixedRoot).max().orElse(0);
    }

    private static double fixedRoot(Threshold threshold) {
        return threshold
                .root()
                .filter(root -> root.isConstant() && !threshold.stepped())
                .map(root -> ((Term.Constant) root.term()).value())
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean feeds(int slot) {
        return pipes.stream()
                .anyMatch(pipe ->
                        pipe.from() != OUTSIDE && levels.get(pipe.from()).slot() == slot
                                || pipe.rate().term().reads().contains(slot));
    }

    private Stream<Threshold> thresholdsOf(int slot) {
        return tracking.stream()
                .flatMap(found -> found.thresholds().stream())
                .filter(threshold -> threshold.gap().term().reads().contains(slot));
    }

    /** The slots that change while time passes. */
    public Set<Integer> moving() {
        Set<Integer> slots = levelSlots();
        pipes.forEach(pipe -> pipe.carried().ifPresent(slots::add));
        return slots;
    }
}
