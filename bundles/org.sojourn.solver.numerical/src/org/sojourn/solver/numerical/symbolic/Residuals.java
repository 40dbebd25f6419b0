package org.sojourn.solver.numerical.symbolic;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/** Evaluates terms a variable at a time, from the top level down. */
final class Residuals {
    /** What a new residual costs, in steps of the budget. */
    private static final int COST = 8;

    private final Map<Residual.Shape, Residual> unique = new HashMap<>();
    private final Map<Term, Residual> converted = new IdentityHashMap<>();
    private final Map<Integer, Residual> variables = new HashMap<>();
    private final PairCache<Residual> cofactors = new PairCache<>();
    private final int[] levelOf;
    private final Budget budget;
    private int ids;

    /** @param levelOf by slot */
    Residuals(int[] levelOf, Budget budget) {
        this.levelOf = levelOf;
        this.budget = budget;
    }

    /** Precondition: the term reads variables only. */
    Residual of(Term term) {
        if (term instanceof Term.Constant constant) {
            return constant(constant.kind(), constant.bits());
        }
        if (term instanceof Term.Slot slot) {
            return variables.computeIfAbsent(
                    slot.index(),
                    index -> new Residual(ids++, new Residual.Shape(null, slot.kind(), 0, List.of()), levelOf[index]));
        }
        if (!converted.containsKey(term)) {
            Term.Apply apply = (Term.Apply) term;
            Residual[] operands = apply.operands().stream().map(this::of).toArray(Residual[]::new);
            converted.put(term, apply(apply.operation(), apply.kind(), operands));
        }
        return converted.get(term);
    }

    Residual constant(Kind kind, long bits) {
        return intern(new Residual.Shape(null, kind, bits, List.of()), Residual.NO_LEVEL);
    }

    Residual isNotZero(Residual value) {
        if (value.shape.kind() == Kind.BOOL) {
            return value;
        }
        Residual zero = constant(value.shape.kind(), 0);
        return apply(Operation.NOT, Kind.BOOL, apply(Operation.EQUAL, Kind.BOOL, value, zero));
    }

    /** The weight where the update gives the value, and else 0. The update is not looked at where the weight is 0. */
    Residual where(Residual weight, Residual update, int value) {
        Residual hit = apply(Operation.EQUAL, Kind.BOOL, update, constant(Kind.INT, value));
        Residual condition = apply(Operation.AND, Kind.BOOL, isNotZero(weight), hit);
        return apply(Operation.IF, weight.shape.kind(), condition, weight, constant(weight.shape.kind(), 0));
    }

    /** Gives the variable of a level its value. Precondition: no higher level is read. */
    Residual given(Residual term, int level, int value) {
        if (term.top != level) {
            return term;
        }
        Residual known = cofactors.get(term.id, value);
        if (known != null) {
            return known;
        }
        budget.spend(COST);
        Residual.Shape shape = term.shape;
        Residual[] operands = new Residual[shape.operands().size()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = given(term.operand(i), level, value);
        }
        return cofactors.put(
                term.id,
                value,
                operands.length == 0
                        ? constant(shape.kind(), value)
                        : apply(shape.operation(), shape.kind(), operands));
    }

    private Residual apply(Operation operation, Kind kind, Residual... operands) {
        Residual simple = operands[0] == Residual.UNDEFINED
                ? Residual.UNDEFINED
                : switch (operation) {
                    case AND -> decided(operands, false);
                    case OR -> decided(operands, true);
                    case IF -> chosen(operands);
                    default -> computed(operation, kind, operands);
                };
        if (simple != null) {
            return simple;
        }
        int top = Residual.NO_LEVEL;
        for (Residual operand : operands) {
            top = Math.min(top, operand.top);
        }
        return intern(new Residual.Shape(operation, kind, 0, List.of(operands)), top);
    }

    private static Residual decided(Residual[] operands, boolean decisive) {
        for (int i = 0; i < 2; i++) {
            if (operands[i].isKnown()) {
                return operands[operands[i].isZero() != decisive ? i : 1 - i];
            }
        }
        return null;
    }

    private static Residual chosen(Residual[] operands) {
        if (operands[0].isKnown()) {
            return operands[operands[0].isZero() ? 2 : 1];
        }
        return operands[1] == operands[2] ? operands[1] : null;
    }

    private Residual computed(Operation operation, Kind kind, Residual[] operands) {
        Term[] constants = new Term[operands.length];
        boolean known = true;
        for (int i = 0; i < operands.length; i++) {
            if (operands[i] == Residual.UNDEFINED) {
                return Residual.UNDEFINED;
            }
            known &= operands[i].isKnown();
            constants[i] = new Term.Constant(operands[i].shape.kind(), operands[i].shape.bits());
        }
        if (known) {
            try {
                return constant(
                        kind, Terms.evaluate(new Term.Apply(operation, List.of(constants), kind, 1), new long[0]));
            } catch (ArithmeticException e) {
                return Residual.UNDEFINED;
            }
        }
        return operation == Operation.ADD && kind == Kind.INT ? gathered(operands[0], operands[1]) : null;
    }

    /** Moves the constants of a sum to its end, so that the residuals of a long sum differ in one number only. */
    private Residual gathered(Residual a, Residual b) {
        if (a.isKnown()) {
            return sum(b, a);
        }
        if (endsInConstant(a)) {
            return b.isKnown() ? sum(a.operand(0), sum(a.operand(1), b)) : sum(sum(a.operand(0), b), a.operand(1));
        }
        return endsInConstant(b) ? sum(sum(a, b.operand(0)), b.operand(1)) : null;
    }

    private static boolean endsInConstant(Residual term) {
        return term.shape.operation() == Operation.ADD && term.operand(1).isKnown();
    }

    private Residual sum(Residual a, Residual b) {
        return apply(Operation.ADD, Kind.INT, a, b);
    }

    private Residual intern(Residual.Shape shape, int top) {
        return unique.computeIfAbsent(shape, fresh -> new Residual(ids++, fresh, top));
    }
}
