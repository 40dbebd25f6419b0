package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.InfiniteLiteral;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.MultisetSort;
import org.sojourn.model.sdes.Removal;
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
    record Transfer(int bag, List<Term> token, Term copies, boolean adds) {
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
    /** By multiset: the tokens whose copies are counted in a slot. */
    final List<Map<List<Term>, Term.Slot>> counted = new ArrayList<>();

    /** Those that differ, each with all that are written like it. */
    private final Map<TokenCount, List<TokenCount>> filters = new LinkedHashMap<>();

    Multisets(Sdes sdes, Function<NamedElement, Subject> subjects, Palette palette) {
        this.sdes = sdes;
        this.subjects = subjects;
        this.palette = palette;
        this.bags = Models.declared(sdes, StateVariable.class).stream()
                .filter(variable -> variable.getSort() instanceof MultisetSort)
                .toList();
        (bags.isEmpty() ? List.<TokenCount>of() : Models.within(sdes, TokenCount.class)).forEach(this::note);
        bags.forEach(bag -> counted.add(new LinkedHashMap<>()));
    }

    private void note(TokenCount filter) {
        TokenCount first = filters.keySet().stream()
                .filter(other -> other.getElement() == filter.getElement() && EcoreUtil.equals(other, filter))
                .findFirst()
                .orElse(filter);
        filters.computeIfAbsent(first, key -> new ArrayList<>()).add(filter);
    }

    /** How many variables {@link #declareOwn} adds. */
    abstract int ownSlots();

    abstract void declareOwn(Scope scope, List<Variable> variables);

    /** Precondition: the action takes tokens. */
    abstract List<Bound> bindings(Action action);

    /** How many those will be. */
    abstract int bindingCount(Action action);

    /** Whether the tokens that an action takes have slots, so that the kernel sees if they are there. */
    abstract boolean counts(Action action);

    /** How many copies of a token there are to take. */
    Term stock(Transfer taken) {
        return counted.get(taken.bag).containsKey(taken.token)
                ? counted.get(taken.bag).get(taken.token)
                : Terms.integer(0);
    }

    /** A term for each distinct token, from its number and the copies that are needed. */
    private List<Term> perToken(List<Transfer> taken, BiFunction<Term, Term, Term> term) {
        Map<Term, Term> needed = new LinkedHashMap<>();
        taken.forEach(transfer ->
                needed.merge(stock(transfer), transfer.copies(), (a, b) -> Terms.apply(Operation.ADD, a, b)));
        return needed.entrySet().stream()
                .map(entry -> term.apply(entry.getKey(), entry.getValue()))
                .toList();
    }

    /**
     * What becomes of the degree of an action that takes tokens.
     *
     * @param plain the degree with no regard to the tokens
     */
    final Term degree(Action action, List<Transfer> taken, Term enabled, Term plain) {
        if (!counts(action)) {
            return enabled;
        } else if (action.getServers() == null) {
            return plain;
        }
        Term times = Terms.join(
                Operation.MIN,
                perToken(taken, (count, copies) -> Terms.apply(Operation.QUOTIENT, count, copies)),
                plain);
        if (action.getDegree() == null && action.getServers() instanceof InfiniteLiteral) {
            return Terms.when(enabled, times, Terms.integer(0));
        }
        return plain.kind() == Kind.BOOL ? plain : Terms.apply(Operation.MIN, plain, times);
    }

    /** Keeps up the slots of single tokens. */
    private void recount(Transfer transfer, Map<Integer, Term> updates) {
        Map<List<Term>, Term.Slot> own = counted.get(transfer.bag);
        if (!transfer.token.stream().allMatch(Term.Constant.class::isInstance)) {
            own.forEach((token, slot) -> transfer.apply(
                    slot,
                    Terms.and(Terms.positive(transfer.copies), TokenTerms.equal(token, transfer.token)),
                    updates));
        } else if (own.containsKey(transfer.token)) {
            transfer.apply(own.get(transfer.token), Terms.TRUE, updates);
        }
    }

    abstract void move(Action action, List<Transfer> transfers, Map<Integer, Term> updates);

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
        for (TokenCount filter : filters.keySet()) {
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
            filters.get(filter).forEach(equal -> scope.bind(equal, new Term.Slot(Kind.INT, variables.size())));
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

    final List<Transfer> taken(Action action, Scope local) {
        List<Transfer> transfers = new ArrayList<>();
        for (TokenVariable variable : action.getTakes()) {
            transfers.add(taken(action, variable.getSource(), local.token(variable), variable.getCopies(), local));
        }
        for (Removal removal : action.getRemovals()) {
            List<Term> token = new TokenTerms(local)
                    .token(removal.getValue(), sortOf(removal.getVariable())).stream()
                            .<Term>map(value -> new Term.Constant(
                                    value.kind(), Scope.constant(value, value.kind(), subjects.apply(action))))
                            .toList();
            transfers.add(taken(action, removal.getVariable(), token, removal.getCopies(), local));
        }
        return transfers;
    }

    private Transfer taken(Action action, StateVariable bag, List<Term> token, Expression given, Scope local) {
        Subject subject = subjects.apply(action);
        long copies = local.integer(given, 1, subject);
        if (copies < 1) {
            throw subject.error(
                    subject + " must take at least one token from " + subjects.apply(bag) + ", not " + copies);
        }
        return new Transfer(bags.indexOf(bag), token, Terms.integer(copies), false);
    }

    /** That the tokens are there, and that variables with one name have equal ones. */
    final Term available(Action action, Scope local) {
        List<Term> conditions = new ArrayList<>(
                counts(action)
                        ? perToken(taken(action, local), (count, copies) -> Terms.not(Terms.less(count, copies)))
                        : List.of());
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
        List<Transfer> transfers = taken(action, local);
        TokenTerms terms = new TokenTerms(local);
        for (Addition addition : additions) {
            transfers.add(new Transfer(
                    bags.indexOf(addition.getVariable()),
                    terms.token(addition.getValue(), sortOf(addition.getVariable())),
                    Terms.apply(Operation.NATURAL, local.term(addition.getCopies(), Terms.integer(1))),
                    true));
        }
        for (Transfer transfer : transfers) {
            transfer.apply(local.slot(bags.get(transfer.bag)), Terms.TRUE, updates);
            recount(transfer, updates);
            for (TokenCount filter : filters.keySet()) {
                if (filter.getElement() == bags.get(transfer.bag)) {
                    transfer.apply(
                            (Term.Slot) local.term(filter),
                            Terms.and(Terms.positive(transfer.copies), terms.passes(filter, transfer.token)),
                            updates);
                }
            }
        }
        move(action, transfers, updates);
    }
}
