package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Subject;

/** Gives each token that can occur a slot for its number, and each binding a variant: the unfolding of Jensen (1992, Sect. 2.4). */
final class UnfoldedMultisets extends Multisets {
    private final Occurrences occurrences;

    /** By multiset. */
    private final List<Map<List<Term>, Term.Slot>> slots = new ArrayList<>();

    private final Map<Integer, UnfoldedQueue> queues = new TreeMap<>();

    UnfoldedMultisets(Multisets open, Occurrences occurrences) {
        super(open.sdes, open.subjects, open.palette);
        this.occurrences = occurrences;
    }

    @Override
    int ownSlots() {
        return IntStream.range(0, bags.size())
                .map(bag -> Colors.isFifo(bags.get(bag))
                        ? occurrences.lengths().get(bag).intValue()
                        : occurrences.tokens().get(bag).size())
                .sum();
    }

    @Override
    void declareOwn(Scope scope, List<Variable> variables) {
        for (StateVariable bag : bags) {
            Subject subject = subjects.apply(bag);
            List<Copies> initial = initial(bag, scope);
            if (Colors.isFifo(bag)) {
                queues.put(slots.size(), queue(slots.size(), scope, variables));
                slots.add(Map.of());
                continue;
            }
            Map<List<Term>, Term.Slot> own = new LinkedHashMap<>();
            for (Tuple token : occurrences.tokens().get(slots.size())) {
                own.put(Palette.constants(token, sortOf(bag)), new Term.Slot(Kind.INT, variables.size()));
                String name = subject.name() + "(" + palette.show(token, sortOf(bag)) + ")";
                variables.add(new Variable(
                        new Subject(subject.kind(), name, subject.location()),
                        Kind.INT,
                        Copies.of(token, initial),
                        false));
            }
            slots.add(own);
        }
    }

    private UnfoldedQueue queue(int index, Scope scope, List<Variable> variables) {
        StateVariable bag = bags.get(index);
        List<Tuple> tokens = List.copyOf(occurrences.tokens().get(index));
        List<Tuple> initial = initial(bag, scope).stream()
                .flatMap(copies -> Collections.nCopies((int) copies.count(), copies.token()).stream())
                .toList();
        List<Term.Slot> positions = new ArrayList<>();
        for (int i = 0; i < occurrences.lengths().get(index); i++) {
            positions.add(new Term.Slot(Kind.INT, variables.size()));
            variables.add(new Variable(
                    subjects.apply(bag), Kind.INT, i < initial.size() ? tokens.indexOf(initial.get(i)) + 1 : 0, true));
        }
        return new UnfoldedQueue(
                tokens.stream()
                        .map(token -> Palette.constants(token, sortOf(bag)))
                        .toList(),
                scope.slot(bag),
                positions);
    }

    @Override
    List<Bound> bindings(Action action) {
        List<Bound> all = new ArrayList<>();
        for (List<Tuple> binding : occurrences.bindings(action)) {
            Map<EObject, List<Term>> tokens = new HashMap<>();
            Set<String> labels = new LinkedHashSet<>();
            for (int take = 0; take < binding.size(); take++) {
                TokenVariable variable = action.getTakes().get(take);
                tokens.put(variable, Palette.constants(binding.get(take), sortOf(variable.getSource())));
                labels.add(variable.getName() + " = " + palette.show(binding.get(take), sortOf(variable.getSource())));
            }
            all.add(new Bound(tokens, List.copyOf(labels)));
        }
        return all;
    }

    @Override
    boolean needsPick(Action action) {
        return action.getServers() == null && occurrences.bindings(action).size() > 1;
    }

    /** A term for each distinct token, from its number and the copies that are needed. */
    private List<Term> perToken(List<Flow> taken, BiFunction<Term, Term, Term> term) {
        Map<Term, Term> needed = new LinkedHashMap<>();
        taken.forEach(flow -> needed.merge(
                queues.containsKey(flow.bag())
                        ? queues.get(flow.bag()).startsWith(flow.token())
                        : slots.get(flow.bag()).get(flow.token()),
                flow.copies(),
                (a, b) -> Terms.apply(Operation.ADD, a, b)));
        return needed.entrySet().stream()
                .map(entry -> term.apply(entry.getKey(), entry.getValue()))
                .toList();
    }

    @Override
    Term present(List<Flow> taken) {
        return Terms.join(
                Operation.AND, perToken(taken, (count, copies) -> Terms.not(Terms.less(count, copies))), Terms.TRUE);
    }

    @Override
    Term degree(Action action, List<Flow> taken, Term enabled, Term plain) {
        if (action.getServers() == null) {
            return plain;
        }
        Term times = Terms.join(
                Operation.MIN,
                perToken(taken, (count, copies) -> Terms.apply(Operation.QUOTIENT, count, copies)),
                plain);
        return action.getDegree() == null
                ? Terms.when(enabled, times, Terms.integer(0))
                : Terms.apply(Operation.MIN, plain, times);
    }

    @Override
    void move(List<Flow> flows, Map<Integer, Term> updates) {
        queues.forEach((bag, queue) ->
                queue.move(flows.stream().filter(flow -> flow.bag() == bag).toList(), updates));
        for (Flow flow : flows) {
            Map<List<Term>, Term.Slot> own = slots.get(flow.bag());
            if (!flow.token().stream().allMatch(Term.Constant.class::isInstance)) {
                own.forEach((token, slot) -> flow.apply(
                        slot,
                        Terms.and(Terms.positive(flow.copies()), TokenTerms.equal(token, flow.token())),
                        updates));
            } else if (own.containsKey(flow.token())) {
                // A token without a slot is made by no firing that can happen.
                flow.apply(own.get(flow.token()), Terms.TRUE, updates);
            }
        }
    }
}
