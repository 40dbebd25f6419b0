package org.sojourn.api;

import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Decides which transition goes first when several want the same tokens. See {@link Study#withConflictRule}.
 *
 * <p>It is called from several threads at once. A seed gives the same result again as long as the rule keeps no state
 * and takes its random numbers from the conflict.
 */
@FunctionalInterface
public interface ConflictRule {
    /**
     * A transition that could go now.
     *
     * @param waiting the time since it has had the tokens that no other contender wants; or if it takes no such tokens,
     *     since it last went
     */
    record Contender(String name, long priority, double weight, double waiting) {}

    /**
     * @param contenders at least two
     * @param time that of the model
     * @param random gives numbers from 0 up to 1, out of the run's own stream
     */
    record Conflict(List<Contender> contenders, double time, DoubleSupplier random) {}

    /** Gives one of the contenders. */
    Contender choose(Conflict conflict);
}
