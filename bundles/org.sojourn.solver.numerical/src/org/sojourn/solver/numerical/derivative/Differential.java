package org.sojourn.solver.numerical.derivative;

import java.util.IdentityHashMap;
import java.util.Map;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/** Differentiates the formula of a measure by the rules of calculus. Where it jumps or has a corner, one side is taken. */
final class Differential {
    private final int shift;
    private final Map<Term, Term> known = new IdentityHashMap<>();

    private Differential(int shift) {
        this.shift = shift;
    }

    /** The change of a term, in which the change of a slot is the slot so many further on. */
    static Term of(Term term, int shift) {
        return new Differential(shift).change(term);
    }

    private Term change(Term term) {
        if (term.kind() != Kind.REAL || term instanceof Term.Constant) {
            return Terms.ZERO;
        } else if (term instanceof Term.Slot slot) {
            return new Term.Slot(Kind.REAL, slot.index() + shift);
        } else if (!known.containsKey(term)) {
            known.put(term, change((Term.Apply) term));
        }
        return known.get(term);
    }

    private Term change(Term.Apply whole) {
        Term a = whole.operand(0);
        Term b = whole.operand(whole.operands().size() - 1);
        Term da = change(a);
        Term db = change(b);
        return switch (whole.operation()) {
            case REAL -> Terms.ZERO;
            case IF -> Terms.when(a, change(whole.operand(1)), db);
            case ADD, SUBTRACT -> Terms.apply(whole.operation(), da, db);
            case MULTIPLY -> Terms.apply(Operation.ADD, times(b, da), times(a, db));
            case DIVIDE -> over(Terms.apply(Operation.SUBTRACT, da, times(whole, db)), b);
            case ABS -> Terms.when(Terms.less(a, Terms.ZERO), times(Terms.real(-1), da), da);
            case MIN -> Terms.when(Terms.less(a, b), da, db);
            case MAX -> Terms.when(Terms.less(a, b), db, da);
            case EXP -> times(whole, da);
            case LN -> over(da, a);
            case SQRT -> over(da, Terms.times(Terms.real(2), whole));
            case POW ->
                Terms.apply(
                        Operation.ADD,
                        times(
                                Terms.times(
                                        b,
                                        Terms.apply(
                                                Operation.POW, a, Terms.apply(Operation.SUBTRACT, b, Terms.real(1)))),
                                da),
                        times(Terms.times(whole, Terms.apply(Operation.LN, a)), db));
            default -> Terms.real(Double.NaN);
        };
    }

    /** What does not change adds nothing, even where its factor is undefined. */
    private static Term times(Term factor, Term change) {
        return change.equals(Terms.ZERO) ? change : Terms.times(factor, change);
    }

    private static Term over(Term change, Term divisor) {
        return change.equals(Terms.ZERO) ? change : Terms.apply(Operation.DIVIDE, change, divisor);
    }
}
