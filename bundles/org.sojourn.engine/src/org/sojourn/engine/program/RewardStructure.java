package org.sojourn.engine.program;

import java.util.List;
import java.util.Map;
import org.sojourn.engine.term.Kind;
import org.sojourn.model.support.Subject;

/**
 * What is earned per unit of time in a state, and at a firing.
 *
 * @param impulses by the index of the variant; each is read in the state before the firing
 * @param subject the first measure that asks for it
 */
public record RewardStructure(int index, Probe rate, Map<Integer, Probe> impulses, Subject subject) {
    /** For each variant, the positions of the rewards that it earns an impulse of. */
    public static int[][] earners(List<RewardStructure> rewards, int variants) {
        return Dependencies.invert(
                rewards.stream().map(reward -> reward.impulses.keySet()).toList(), variants);
    }

    public boolean isConstant() {
        return rate.isConstant() && impulses.isEmpty();
    }

    /** Whether the rate is a condition, and so the average a probability. */
    public boolean isCondition() {
        return rate.term().kind() == Kind.BOOL && impulses.isEmpty();
    }
}
