package org.sojourn.solver.simulation.importance;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Term.Apply;

/** A term that is a constant plus a multiple of each of some slots. */
public record Linear(Map<Integer, Double> factors, double constant) {
    public static Optional<Linear> of(Term term) {
        if (term instanceof Term.Constant value) {
            return Optional.of(new Linear(Map.of(), value.value()));
        } else if (term instanceof Term.Slot slot) {
            return Optional.of(new Linear(Map.of(slot.index(), 1.0), 0));
        }
        Apply apply = (Apply) term;
        return switch (apply.operation()) {
            case REAL, WITHIN, NATURAL -> of(apply.operand(0));
            case ADD, SUBTRACT, MULTIPLY, DIVIDE ->
                of(apply.operand(0)).flatMap(a -> of(apply.operand(1)).flatMap(b -> a.combine(apply.operation(), b)));
            default -> Optional.empty();
        };
    }

    private Optional<Linear> combine(Operation operation, Linear other) {
        Linear zero = new Linear(Map.of(), 0);
        if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
            return Optional.of(plus(operation == Operation.ADD ? 1 : -1, other));
        } else if (other.isConstant()) {
            return Optional.of(zero.plus(operation == Operation.MULTIPLY ? other.constant : 1 / other.constant, this));
        }
        return operation == Operation.MULTIPLY && isConstant()
                ? Optional.of(zero.plus(constant, other))
                : Optional.empty();
    }

    Linear plus(double factor, Linear other) {
        Map<Integer, Double> sum = new HashMap<>(factors);
        other.factors.forEach((slot, value) -> sum.merge(slot, factor * value, Double::sum));
        sum.values().removeIf(value -> value == 0);
        return new Linear(sum, constant + factor * other.constant);
    }

    boolean isConstant() {
        return factors.isEmpty();
    }
}
