package org.sojourn.solver.numerical.symbolic;

import java.util.List;

/**
 * A firing, or what is left of it below some level: its weight, which is 0 where it is disabled, and the updates that
 * are still to be made. {@link Rules} makes equal ones identical.
 */
final class Rule {
    record Update(int level, Residual value) {}

    /** @param updates from the top down */
    record Shape(Residual weight, List<Update> updates) {}

    /** The value that a firing leaves at one level, and what it does below. */
    record Step(int value, Rule rest) {}

    final int id;
    final Residual weight;
    final List<Update> updates;

    /** The highest level that it reads or writes. */
    final int top;

    Rule(int id, Shape shape) {
        this.id = id;
        this.weight = shape.weight;
        this.updates = shape.updates;
        int highest = weight.top;
        for (Update update : updates) {
            highest = Math.min(highest, Math.min(update.level, update.value.top));
        }
        this.top = highest;
    }

    /** Whether it is enabled in all states, with one weight, and leaves them as they are. */
    boolean isDone() {
        return top == Residual.NO_LEVEL;
    }
}
