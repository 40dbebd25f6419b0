package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.sdes.FluidSort;
import org.sojourn.model.sdes.IntegerSort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.support.Subject;

/** What the state variables may hold: the bounds of their sorts, and their conditions. */
final class Constraints {
    private final Map<Integer, List<Term>> bounds = new HashMap<>();
    private final Map<Integer, List<Term>> conditionsByReadSlot = new HashMap<>();

    /** The upper bounds of the levels, by slot. */
    private final Map<Integer, Term> ceilings = new HashMap<>();
    /** By slot, the levels that may exceed their bounds when it changes. */
    private final Map<Integer, List<Integer>> levelsAtRisk = new HashMap<>();

    /** Refuses an initial state that breaks them. */
    Constraints(Scope scope, List<StateVariable> declared, List<Variable> variables) {
        long[] initial = variables.stream().mapToLong(Variable::initial).toArray();
        for (int slot = 0; slot < declared.size(); slot++) {
            StateVariable variable = declared.get(slot);
            Subject subject = variables.get(slot).subject();
            String start = subject + " starts at " + variables.get(slot).kind().box(initial[slot]);
            Term condition = scope.term(variable.getCondition(), Terms.TRUE);
            condition
                    .reads()
                    .forEach(read -> conditionsByReadSlot
                            .computeIfAbsent(read, key -> new ArrayList<>())
                            .add(condition));
            Term fits = Terms.TRUE;
            if (variable.getSort() instanceof FluidSort sort) {
                addLevel(slot, FluidBuilder.bound(sort, scope));
                double level = Double.longBitsToDouble(initial[slot]);
                fits = Terms.not(Terms.less(ceilings.get(slot), Terms.real(level)));
                if (!(level >= 0 && level < Double.POSITIVE_INFINITY)) {
                    throw subject.error(start + ", but a level must be finite and not negative");
                }
            } else if (variable.getSort() instanceof IntegerSort range) {
                bounds.put(
                        slot,
                        List.of(
                                Terms.integer(scope.integer(range.getLower(), Long.MIN_VALUE, subject)),
                                Terms.integer(scope.integer(range.getUpper(), Long.MAX_VALUE, subject))));
            }
            try {
                Terms.evaluate(bounded(slot, scope.slot(variable)), initial);
                if (Terms.evaluate(fits, initial) == 0 || Terms.evaluate(condition, initial) == 0) {
                    throw subject.error(start + ", which its "
                            + (subject.kind().equals("variable") ? "condition" : "capacity") + " does not allow");
                }
            } catch (ArithmeticException e) {
                throw subject.error(start + ", and cannot: " + Faults.reason(e));
            }
        }
    }

    private void addLevel(int slot, Term bound) {
        ceilings.put(slot, bound);
        Stream.concat(Stream.of(slot), bound.reads().stream())
                .forEach(read -> levelsAtRisk
                        .computeIfAbsent(read, key -> new ArrayList<>())
                        .add(slot));
    }

    /** A new value of a slot, which is an error outside the slot's sort. */
    Term bounded(int slot, Term value) {
        List<Term> range = bounds.get(slot);
        return range == null ? value : Terms.apply(Operation.WITHIN, value, range.get(0), range.get(1));
    }

    /** Cuts the levels back to what their bounds are after the updates (Ciardo, Nicol and Trivedi 1997, Sect. 2). */
    void cutLevels(Map<Integer, Term> updates) {
        NavigableSet<Integer> due = new TreeSet<>();
        updates.keySet().forEach(slot -> due.addAll(levelsAtRisk.getOrDefault(slot, List.of())));
        for (Integer slot = due.ceiling(0); slot != null; slot = due.higher(slot)) {
            Term level = updates.getOrDefault(slot, new Term.Slot(Kind.REAL, slot));
            updates.put(slot, Terms.apply(Operation.LEVEL, level, Terms.substitute(ceilings.get(slot), updates)));
            due.addAll(levelsAtRisk.get(slot));
        }
    }

    /** That all conditions hold after the updates, in terms of the state before. */
    Term allow(Map<Integer, Term> updates) {
        List<Term> after = updates.keySet().stream()
                .flatMap(slot -> conditionsByReadSlot.getOrDefault(slot, List.of()).stream())
                .distinct()
                .map(condition -> Terms.substitute(condition, updates))
                .toList();
        return Terms.join(Operation.AND, after, Terms.TRUE);
    }
}
