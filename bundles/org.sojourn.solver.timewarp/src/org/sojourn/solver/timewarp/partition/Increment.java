package org.sojourn.solver.timewarp.partition;

import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * An update that adds to an integer with no upper bound. Whoever makes it need not know the old value, so that a unit
 * which only fills a place is never rolled back by those that empty it.
 *
 * @param floor the least that the sum may be
 * @param takes whether some part of it is subtracted
 */
record Increment(Term amount, long floor, boolean takes) {
    static Optional<Increment> of(int slot, Term update) {
        Term sum = update;
        long floor = Long.MIN_VALUE;
        if (update instanceof Term.Apply bounded
                && bounded.operation() == Operation.WITHIN
                && bounded.operand(2).equals(Terms.integer(Long.MAX_VALUE))) {
            sum = bounded.operand(0);
            floor = ((Term.Constant) bounded.operand(1)).bits();
        }
        Term rest = sum;
        boolean takes = false;
        while (rest instanceof Term.Apply step
                && (step.operation() == Operation.ADD || step.operation() == Operation.SUBTRACT)
                && !step.operand(1).reads().contains(slot)) {
            takes |= step.operation() == Operation.SUBTRACT
                    || step.operand(1) instanceof Term.Constant constant && constant.value() < 0;
            rest = step.operand(0);
        }
        return sum.kind() == Kind.INT && rest.equals(new Term.Slot(Kind.INT, slot))
                ? Optional.of(new Increment(Terms.substitute(sum, Map.of(slot, Terms.integer(0))), floor, takes))
                : Optional.empty();
    }
}
