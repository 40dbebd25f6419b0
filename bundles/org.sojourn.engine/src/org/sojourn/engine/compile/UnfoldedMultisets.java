package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Subject;

/** Gives each token that can occur a slot for its number, and each binding a variant: the unfolding of Jensen (1992, Sect. 2.4). */
final class UnfoldedMultisets extends Multisets {
    private final Occurrences occurrences;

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
        for (int index = 0; index < bags.size(); index++) {
            StateVariable bag = bags.get(index);
            Subject subject = subjects.apply(bag);
            List<Copies> initial = initial(bag, scope);
            if (Colors.isFifo(bag)) {
                queues.put(index, queue(index, scope, variables));
                continue;
            }

            for (Tuple token : occurrences.tokens().get(index)) {
                counted.get(index)
                        .put(Palette.constants(token, sortOf(bag)), new Term.Slot(Kind.INT, variables.size()));
                String name = subject.name() + "(" + palette.show(token, sortOf(bag)) + ")";
                variables.add(new Variable(
                        new Subject(subject.kind(), name, subject.location()),
                        Kind.INT,
                        Copies.of(token, initial),
                        false));
            }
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
    int bindingCount(Action action) {
        return occurrences.bindings(action).size();
    }

    @Override
    boolean counts(Action action) {
        return true;
    }

    @Override
    Term stock(Transfer taken) {
        return queues.containsKey(taken.bag()) ? queues.get(taken.bag()).startsWith(taken.token()) : super.stock(taken);
    }

    @Override
    void move(Action action, List<Transfer> transfers, Map<Integer, Term> updates) {
        queues.forEach((bag, queue) -> queue.move(
                transfers.stream().filter(transfer -> transfer.bag() == bag).toList(), updates));
    }
}
