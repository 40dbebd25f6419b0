package org.sojourn.engine.program;

import java.util.List;
import org.sojourn.model.sdes.ConflictPolicy;
import org.sojourn.model.support.Subject;

/**
 * Immediate variants among which a rule decides (Barros 2015). The policies {@code priority} and {@code random} are
 * in their priorities already.
 */
public record Conflict(Subject subject, ConflictPolicy policy, List<Integer> variants) {
    /** Whether priorities and weights alone do not say who wins. */
    public boolean needsArbiter() {
        return policy == ConflictPolicy.LONGEST_WAITING;
    }
}
