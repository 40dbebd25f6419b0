package org.sojourn.engine.program;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.sojourn.model.sdes.ConflictPolicy;
import org.sojourn.model.support.Subject;

/**
 * Immediate variants among which a rule decides (Barros 2015). The policies {@code priority} and {@code random} are
 * in their priorities already.
 *
 * @param supplied a rule that takes the place of the policy
 */
public record Conflict(Subject subject, ConflictPolicy policy, List<Integer> variants, Optional<Rule> supplied) {
    /** A variant that could go now, and how long it has waited for that. */
    public record Claim(int variant, String name, long priority, double weight, double waiting) {}

    /** Runs on several threads at once. */
    public interface Rule {
        /** @param claims at least two */
        Claim choose(List<Claim> claims, double time, DoubleSupplier random);
    }

    /** Whether priorities and weights alone do not say who wins. */
    public boolean needsArbiter() {
        return policy == ConflictPolicy.LONGEST_WAITING || supplied.isPresent();
    }
}
