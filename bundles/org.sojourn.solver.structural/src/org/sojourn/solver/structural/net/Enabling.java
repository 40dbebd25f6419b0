package org.sojourn.solver.structural.net;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.engine.term.Affine;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * A condition, split into what arcs can say and the rest. Places are given by their positions in the net.
 *
 * @param needs the least tokens, from input arcs and guards
 * @param limits the most tokens, from inhibitor arcs, capacities and guards
 * @param guards all that must hold besides
 */
public record Enabling(Map<Integer, Long> needs, Map<Integer, Long> limits, List<Term> guards) {
    /**
     * @param degree a condition, or a number that has to be positive
     * @param places the position of each slot that is a place
     */
    public static Enabling of(Term degree, Map<Integer, Integer> places) {
        Enabling enabling = new Enabling(new TreeMap<>(), new TreeMap<>(), new ArrayList<>());
        enabling.requirePositive(degree, places);
        enabling.needs.values().removeIf(tokens -> tokens <= 0);
        return enabling;
    }

    private void requirePositive(Term number, Map<Integer, Integer> places) {
        if (number.kind() == Kind.BOOL) {
            require(number, true, places);
        } else if (!(number instanceof Term.Apply apply)) {
            compare(Terms.positive(number), true, places);
        } else if (apply.operation() == Operation.IF && apply.operand(2).equals(Terms.integer(0))) {
            require(apply.operand(0), true, places);
            requirePositive(apply.operand(1), places);
        } else if (apply.operation() == Operation.MIN || apply.operation() == Operation.NATURAL) {
            apply.operands().forEach(operand -> requirePositive(operand, places));
        } else if (apply.operation() == Operation.QUOTIENT
                && apply.operand(1) instanceof Term.Constant divisor
                && divisor.bits() > 0) {
            compare(Terms.less(apply.operand(0), divisor), false, places);
        } else {
            compare(Terms.positive(number), true, places);
        }
    }

    private void require(Term condition, boolean holds, Map<Integer, Integer> places) {
        if (!(condition instanceof Term.Apply apply)) {
            compare(condition, holds, places);
        } else if (apply.operation() == Operation.NOT) {
            require(apply.operand(0), !holds, places);
        } else if (apply.operation() == (holds ? Operation.AND : Operation.OR)) {
            apply.operands().forEach(operand -> require(operand, holds, places));
        } else if (holds
                && apply.operation() == Operation.LESS
                && apply.operand(0).equals(Terms.integer(0))) {
            requirePositive(apply.operand(1), places);
        } else {
            compare(condition, holds, places);
        }
    }

    private void compare(Term condition, boolean holds, Map<Integer, Integer> places) {
        if (!condition.equals(holds ? Terms.TRUE : Terms.FALSE)
                && !(condition instanceof Term.Apply apply && confine(apply, holds, places))) {
            guards.add(holds ? condition : Terms.not(condition));
        }
    }

    /** Whether it compares the tokens of one place with a constant, in a way that leaves a range. */
    private boolean confine(Term.Apply comparison, boolean holds, Map<Integer, Integer> places) {
        if (comparison.operation() != Operation.LESS && comparison.operation() != Operation.EQUAL) {
            return false;
        }
        Affine difference = Affine.of(comparison.operand(1)).minus(Affine.of(comparison.operand(0)));
        if (difference.atoms().size() != 1
                || !(difference.atoms().keySet().iterator().next() instanceof Term.Slot slot)
                || !places.containsKey(slot.index())) {
            return false;
        }
        BigDecimal factor = difference.atoms().get(slot);
        BigInteger floor = difference
                .constant()
                .negate()
                .divide(factor, 0, RoundingMode.FLOOR)
                .toBigInteger();
        BigInteger ceiling = difference
                .constant()
                .negate()
                .divide(factor, 0, RoundingMode.CEILING)
                .toBigInteger();
        return floor.bitLength() < Long.SIZE - 2
                && confine(
                        places.get(slot.index()),
                        comparison.operation() == Operation.EQUAL ? 0 : factor.signum(),
                        holds,
                        floor.longValue(),
                        ceiling.longValue());
    }

    /** @param side the sign of the tokens minus a number, which lies between the floor and the ceiling */
    private boolean confine(int place, int side, boolean holds, long floor, long ceiling) {
        if (side == 0 && !holds) {
            boolean notEmpty = floor == 0 && ceiling == 0;
            return notEmpty && confine(place, 1, true, 0, 0);
        }
        if (holds ? side >= 0 : side < 0) {
            needs.merge(place, holds && side > 0 ? floor + 1 : ceiling, Math::max);
        }
        if (holds ? side <= 0 : side > 0) {
            limits.merge(place, holds && side < 0 ? ceiling - 1 : floor, Math::min);
        }
        return true;
    }
}
