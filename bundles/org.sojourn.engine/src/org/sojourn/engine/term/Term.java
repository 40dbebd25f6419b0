package org.sojourn.engine.term;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** A typed expression over the slots of a state, with the parameters folded in. {@link Terms} builds them. */
public sealed interface Term {
    Kind kind();

    /** The number of nodes, which stops growing at a billion. */
    default int size() {
        return 1;
    }

    record Constant(Kind kind, long bits) implements Term {
        public double value() {
            return kind.toDouble(bits);
        }
    }

    record Slot(Kind kind, int index) implements Term {}

    record Apply(Operation operation, List<Term> operands, Kind kind, int size) implements Term {
        public Term operand(int position) {
            return operands.get(position);
        }
    }

    /** The indices of the slots that this term reads. */
    default Set<Integer> reads() {
        Set<Integer> slots = new TreeSet<>();
        visit(term -> {
            if (term instanceof Slot slot) {
                slots.add(slot.index());
            }
        });
        return slots;
    }

    /** Visits each part, and a shared part once. */
    default void visit(Consumer<Term> visitor) {
        Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        Deque<Term> open = new ArrayDeque<>(List.of(this));
        while (!open.isEmpty()) {
            Term term = open.pop();
            visitor.accept(term);
            if (term instanceof Apply apply && seen.add(apply)) {
                apply.operands().forEach(open::push);
            }
        }
    }
}
