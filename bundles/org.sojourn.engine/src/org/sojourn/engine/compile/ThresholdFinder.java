package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/** Replaces what is not smooth in the levels by readings of the positions of {@link Threshold}s, which it collects. */
final class ThresholdFinder {
    /** @param left the side of the comparison that reads a level, or what is rounded */
    record Found(Term left, Term right, boolean stepped) {
        Term gap() {
            return right.equals(Terms.ZERO) ? left : Terms.apply(Operation.SUBTRACT, left, right);
        }
    }

    private enum Use {
        /** It is integrated, so it must have no kinks either. */
        SMOOTH,
        /** Its jumps are events. */
        WATCHED,
        /** It is read at an instant, and must only agree with the others. */
        INSTANT
    }

    private final Set<Integer> levels;
    private final int timeSlot;
    private final int firstSlot;
    /** By the sides as they were before. Those within a gap come before its own. */
    private final Map<Found, Integer> numbers = new HashMap<>();

    private final List<Found> found = new ArrayList<>();

    /** @param firstSlot that of the first position; the others follow */
    ThresholdFinder(Set<Integer> levels, int timeSlot, int firstSlot) {
        this.levels = levels;
        this.timeSlot = timeSlot;
        this.firstSlot = firstSlot;
    }

    List<Found> found() {
        return found;
    }

    boolean readsLevel(Term term) {
        return !Collections.disjoint(term.reads(), levels);
    }

    Term smooth(Term term) {
        return rewrite(term, Use.SMOOTH);
    }

    Term watched(Term term) {
        return rewrite(term, Use.WATCHED);
    }

    /** Precondition: all thresholds are found. */
    Term instant(Term term) {
        return rewrite(term, Use.INSTANT);
    }

    /** The number of the threshold at which a level has a value. */
    int at(int levelSlot, Term value) {
        return number(new Found(new Term.Slot(Kind.REAL, levelSlot), value, false));
    }

    Term position(int threshold) {
        return new Term.Slot(Kind.REAL, firstSlot + threshold);
    }

    private Term rewrite(Term term, Use use) {
        if (!(term instanceof Term.Apply apply) || !readsLevel(term)) {
            return term;
        }
        Term[] operands =
                apply.operands().stream().map(operand -> rewrite(operand, use)).toArray(Term[]::new);
        Term plain = Terms.apply(apply.operation(), operands);
        if (!readsLevel(plain) || term.reads().contains(timeSlot)) {
            return plain;
        }
        Term a = apply.operand(0);
        Term b = apply.operand(operands.length - 1);
        return switch (apply.operation()) {
            case LESS, EQUAL -> compared(apply.operation(), a, b, use).orElse(plain);
            case FLOOR, CEIL ->
                position(new Found(a, Terms.ZERO, true), use)
                        .map(position -> Terms.apply(apply.operation(), position))
                        .orElse(plain);
            case MIN -> use == Use.SMOOTH ? Terms.when(smooth(Terms.less(a, b)), operands[0], operands[1]) : plain;
            case MAX -> use == Use.SMOOTH ? Terms.when(smooth(Terms.less(a, b)), operands[1], operands[0]) : plain;
            case ABS ->
                use == Use.SMOOTH
                        ? Terms.when(
                                smooth(Terms.less(a, Terms.ZERO)),
                                Terms.apply(Operation.SUBTRACT, Terms.ZERO, operands[0]),
                                operands[0])
                        : plain;
            default -> plain;
        };
    }

    private Optional<Term> compared(Operation operation, Term a, Term b, Use use) {
        Found reversed = new Found(b, a, false);
        return !readsLevel(a) || numbers.containsKey(reversed)
                ? position(reversed, use).map(position -> Terms.apply(operation, Terms.ZERO, position))
                : position(new Found(a, b, false), use).map(position -> Terms.apply(operation, position, Terms.ZERO));
    }

    private Optional<Term> position(Found sides, Use use) {
        return use == Use.INSTANT && !numbers.containsKey(sides)
                ? Optional.empty()
                : Optional.of(position(number(sides)));
    }

    private int number(Found sides) {
        if (!numbers.containsKey(sides)) {
            Found rewritten = new Found(smooth(sides.left()), smooth(sides.right()), sides.stepped());
            numbers.put(sides, found.size());
            found.add(rewritten);
        }
        return numbers.get(sides);
    }
}
