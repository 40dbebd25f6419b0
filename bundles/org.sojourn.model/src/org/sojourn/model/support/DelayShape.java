package org.sojourn.model.support;

import java.util.List;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.IntegerLiteral;
import org.sojourn.model.expression.RealLiteral;

/** What a delay is by the way it is written. Nets draw each with a bar of its own. */
public enum DelayShape {
    IMMEDIATE,
    EXPONENTIAL,
    DETERMINISTIC,
    GENERAL;

    /** @param delay as an activity has it, so unset for an immediate one */
    public static DelayShape of(Expression delay) {
        if (delay == null
                || delay instanceof IntegerLiteral whole && whole.getValue() == 0
                || delay instanceof RealLiteral real && real.getValue() == 0) {
            return IMMEDIATE;
        }
        List<DistributionKind> random = Models.within(delay, Call.class).stream()
                .flatMap(call -> DistributionKind.named(call.getFunction()).stream())
                .filter(kind -> kind != DistributionKind.DETERMINISTIC)
                .toList();
        if (random.isEmpty()) {
            return DETERMINISTIC;
        }
        return delay instanceof Call && random.get(0).isExponential() ? EXPONENTIAL : GENERAL;
    }
}
