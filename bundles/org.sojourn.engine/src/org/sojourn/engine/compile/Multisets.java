package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.Sort;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.sdes.Tokens;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/**
 * Compiles what actions do to multisets. The slot of a multiset holds the number of its tokens, and each filter has a slot
 * for those that pass it; effects keep both up. A subclass decides where the tokens themselves are.
 */
abstract class Multisets {
    /** The tokens of an action's variables, and the text that tells this binding from the others. */
    record Bound(Map<EObject, List<Term>> tokens, List<String> labels) {}

    /** Copies of a token that a firing adds to a multiset or takes from it. */
    record Flow(int bag, List<Term> token, Term copies, boolean adds) {
        void apply(Term.Slot count, Term counted, Map<Integer, Term> updates) {
            updates.put(
                    count.index(),
                    Terms.apply(
                            adds ? Operation.ADD : Operation.SUBTRACT,
                            updates.getOrDefault(count.index(), count),
                            Terms.when(counted, copies, Terms.integer(0))));
            updates.remove(count.index(), count);
        }
    }

    final Sdes sdes;
    final Function<NamedElement, Subject> subjects;
    final Palette palette;
    final List<StateVariable> bags;
    private final List<TokenCount> filters;

    Multisets(Sdes sdes, Function<NamedElement, Subject> subjects, Palette palette) {
        this.sdes = sdes;
        this.subjects = subjects;
        this.palette = palette;
        this.bags = Models.declared(sdes, StateVariable.class).stream()
                .filter(variable -> variable.getSort() instanceof MultisetSort)
                .toList();
        this.filters = bags.isEmpty() ? List.of() : Models.within(sdes, TokenCount.class);
    }

    /** How many variables {@link #declareOwn} adds. */
    abstract int ownSlots();

    abstract void declareOwn(Scope scope, List<Variable> variables);

    /** Precondition: the action takes tokens. */
    abstract List<Bound> bindings(Action action);

    /** Whether a single server's choice among the action's bindings is left to internal variants. */
    abstract boolean needsPick(Action action);

    /** That the tokens of a binding are there, as far as the kernel has to see to it. */
    abstract Term present(List<Flow> taken);

    /**
     * What becomes of the degree of an action that takes tokens.
     *
     * @param plain the degree with no regard to the tokens
     */
    abstract Term degree(Action action, List<Flow> taken, Term enabled, Term plain);

    abstract void move(List<Flow> flows, Map<Integer, Term> updates);

    /** The variants as the program gets them. */
    List<Variant> link(List<VariantBuilder.Built> built, Probes probes) {
        return built.stream().map(VariantBuilder.Built::variant).toList();
    }

    static Sort sortOf(StateVariable bag) {
        return Colors.tokenSort(bag).orElseThrow();
    }

    final int slots() {
        return filters.size() + ownSlots();
    }

    /** Adds the variables that follow the declared ones. */
    final void declare(Scope scope, List<Variable> variables) {
        for (TokenCount filter : filters) {
            StateVariable bag = (StateVariable) filter.getElement();
            Subject subject = subjects.apply(bag);
            long passing = 0;
            for (Copies tokens : initial(bag, scope)) {
                passing += tokens.count()
                        * Scope.constant(
                                new TokenTerms(scope).passes(filter, Palette.constants(tokens.token(), sortOf(bag))),
                                Kind.BOOL,
                                subject);
            }
            scope.bind(filter, new Term.Slot(Kind.INT, variables.size()));
            variables.add(new Variable(subject, Kind.INT, passing, true));
        }
        declareOwn(scope, variables);
    }

    /** In the order of the text. */
    final List<Copies> initial(StateVariable bag, Scope scope) {
        Subject subject = subjects.apply(bag);
        List<Copies> tokens = new ArrayList<>();
        long total = 0;
        for (Tokens given : bag.getTokens()) {
            long copies = scope.integer(given.getCopies(), 1, subject);
            total += copies;
            if (copies < 0 || total < 0) {
                throw subject.error(subject + " cannot start with " + copies + " copies of a token");
            } else if (copies > 0) {
                long[] values = new TokenTerms(scope)
                        .token(given.getValue(), sortOf(bag)).stream()
                                .mapToLong(value -> Scope.constant(value, value.kind(), subject))
                                .toArray();
                tokens.add(new Copies(new Tuple(values), copies));
            }
        }
        return tokens;
    }

    final List<Flow> taken(Action action, Scope local) {
        Subject subject = subjects.apply(action);
        List<Flow> flows = new ArrayList<>();
        for (TokenVariable variable : action.getTakes()) {
            long copies = local.integer(variable.getCopies(), 1, subject);
            if (copies < 1) {
                throw subject.error(
                        subject + " must take at least one token for '" + variable.getName() + "', not " + copies);
            }
            flows.add(
                    new Flow(bags.indexOf(variable.getSource()), local.token(variable), Terms.integer(copies), false));
        }
        return flows;
    }

    /** That the tokens are there, and that variables with one name have equal ones. */
    final Term available(Action action, Scope local) {
        List<Term> conditions = new ArrayList<>(List.of(present(taken(action, local))));
        Map<String, List<Term>> byName = new HashMap<>();
        for (TokenVariable variable : action.getTakes()) {
            List<Term> first = byName.putIfAbsent(variable.getName(), local.token(variable));
            if (first != null) {
                conditions.add(TokenTerms.equal(first, local.token(variable)));
            }
        }
        return Terms.join(Operation.AND, conditions, Terms.TRUE);
    }

    /** Adds to the updates of an outcome what it does to multisets. */
    final void update(Action action, List<Addition> additions, Scope local, Map<Integer, Term> updates) {
        List<Flow> flows = taken(action, local);
        TokenTerms terms = new TokenTerms(local);
        for (Addition addition : additions) {
            flows.add(new Flow(
                    bags.indexOf(addition.getVariable()),
                    terms.token(addition.getValue(), sortOf(addition.getVariable())),
                    Terms.apply(Operation.NATURAL, local.term(addition.getCopies(), Terms.integer(1))),
                    true));
        }
        for (Flow flow : flows) {
            flow.apply(local.slot(bags.get(flow.bag)), Terms.TRUE, updates);
            for (TokenCount filter : filters) {
                if (filter.getElement() == bags.get(flow.bag)) {
                    flow.apply(
                            (Term.Slot) local.term(filter),
                            Terms.and(Terms.positive(flow.copies), terms.passes(filter, flow.token)),
                            updates);
                }
            }
        }
        move(flows, updates);
    }
}
