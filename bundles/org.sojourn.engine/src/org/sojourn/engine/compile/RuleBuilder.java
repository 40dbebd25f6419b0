package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.expression.InfiniteLiteral;

/** Splits the guard of a variant that binds tokens by what each of its conjuncts reads, so that each is evaluated as seldom as can be. */
final class RuleBuilder {
    /** Stands for all slots that belong to no take. */
    private static final int STATE = -1;

    private final VariantBuilder.Built built;
    private final List<Multisets.Transfer> taken;
    private final Probes probes;
    private final long servers;
    private final boolean infinite;
    /** Whether a binding may have several servers, so that each combination of tokens is listed. */
    private final boolean several;

    private final Map<Integer, Integer> takeOfSlot = new HashMap<>();
    private final List<Term> conjuncts = new ArrayList<>();

    RuleBuilder(VariantBuilder.Built built, List<Multisets.Transfer> taken, Probes probes) {
        this.built = built;
        this.taken = taken;
        this.probes = probes;
        this.infinite = built.action().getServers() instanceof InfiniteLiteral;

        this.servers = infinite
                ? Long.MAX_VALUE
                : Scope.constant(
                        Terms.apply(
                                Operation.NATURAL,
                                built.scope().term(built.action().getServers(), Terms.integer(1))),
                        Kind.INT,
                        built.variant().subject());
        this.several = servers > 1;
        for (int take = 0; take < taken.size(); take++) {
            for (Term slot : taken.get(take).token()) {
                takeOfSlot.put(((Term.Slot) slot).index(), take);
            }
        }
    }

    Coloring.Rule rule(int variantIndex, int intensitySlot) {
        Variant variant = built.variant();
        Term pace = variant.timing() instanceof Timing.Exponential exponential
                ? exponential.rate()
                : variant.timing() instanceof Timing.Immediate
                        ? variant.weight().term()
                        : Terms.real(1);
        Term limit = Terms.apply(
                Operation.NATURAL, built.scope().term(built.action().getDegree(), Terms.integer(Long.MAX_VALUE)));
        Term busy = Terms.and(
                Terms.positive(servers == 0 ? Terms.integer(0) : limit), Terms.not(Terms.equal(pace, Terms.ZERO)));
        split(infinite ? variant.degree() : Terms.and(variant.degree(), busy));
        List<Coloring.Join> joins = components().stream()
                .map(takes -> join(takes, several ? limit : Terms.integer(1)))
                .toList();
        return new Coloring.Rule(
                variantIndex,
                servers,
                takeOfSlot.size(),
                joins,
                all(conjunct -> takes(conjunct).isEmpty()),
                probes.of(pace),
                !takes(pace).isEmpty(),
                intensitySlot,
                probes.of(Terms.and(variant.degree(), busy)),
                all(conjunct -> !sources(conjunct).contains(STATE)));
    }

    private void split(Term condition) {
        if (condition instanceof Term.Apply both && both.operation() == Operation.AND) {
            both.operands().forEach(this::split);
        } else {
            conjuncts.add(condition);
        }
    }

    private Probe all(Predicate<Term> wanted) {
        return probes.of(
                Terms.join(Operation.AND, conjuncts.stream().filter(wanted).toList(), Terms.TRUE));
    }

    private Set<Integer> sources(Term term) {
        return term.reads().stream()
                .map(slot -> takeOfSlot.getOrDefault(slot, STATE))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private Set<Integer> takes(Term term) {
        Set<Integer> takes = sources(term);
        takes.remove(STATE);
        return takes;
    }

    /** A single server can pick the tokens of takes apart that share no conjunct and no multiset. */
    private List<Set<Integer>> components() {
        List<Set<Integer>> components = new ArrayList<>();
        for (Multisets.Transfer transfer : taken) {
            merge(
                    components,
                    IntStream.range(0, taken.size())
                            .filter(take -> several || taken.get(take).bag() == transfer.bag())
                            .boxed()
                            .toList());
        }
        conjuncts.stream()
                .map(this::takes)
                .filter(takes -> !takes.isEmpty())
                .forEach(takes -> merge(components, takes));
        return components;
    }

    /** Adds a set to disjoint sets, and unites it with those that it meets. */
    private static <T> void merge(List<Set<T>> sets, Collection<T> linked) {
        Set<T> union = new LinkedHashSet<>(linked);
        sets.removeIf(set -> !Collections.disjoint(set, linked) && (union.addAll(set) || union.containsAll(set)));
        sets.add(union);
    }

    private Coloring.Join join(Set<Integer> takes, Term limit) {
        List<Term> rest = conjuncts.stream()
                .filter(conjunct -> sources(conjunct).size() > 1 && takes.containsAll(takes(conjunct)))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Set<Term>> equals = new ArrayList<>();
        rest.stream().filter(this::equatesTakes).forEach(equality -> merge(equals, ((Term.Apply) equality).operands()));
        equals.removeIf(terms -> terms.stream().map(this::takes).distinct().count() < takes.size());
        // The index does the work of equalities that link one value of each take.
        rest.removeIf(conjunct -> equatesTakes(conjunct)
                && equals.stream()
                        .anyMatch(terms ->
                                terms.size() == takes.size() && terms.contains(((Term.Apply) conjunct).operand(0))));
        boolean sharesBag =
                takes.stream().map(take -> taken.get(take).bag()).distinct().count() < takes.size();
        Optional<Coloring.Order> order =
                several || sharesBag || takes.size() != 2 || rest.size() != 1 ? Optional.empty() : order(rest.get(0));
        return new Coloring.Join(
                takes.stream().sorted().map(take -> take(take, equals)).toList(),
                several || sharesBag || !rest.isEmpty() && order.isEmpty()
                        ? Optional.of(probes.of(
                                Terms.when(Terms.join(Operation.AND, rest, Terms.TRUE), limit, Terms.integer(0))))
                        : Optional.empty(),
                order);
    }

    private Optional<Coloring.Order> order(Term conjunct) {
        boolean strict = !(conjunct instanceof Term.Apply negation && negation.operation() == Operation.NOT);
        if (!((strict ? conjunct : ((Term.Apply) conjunct).operand(0)) instanceof Term.Apply less
                && less.operation() == Operation.LESS
                && comparesTakes(less))) {
            return Optional.empty();
        }
        Term low = less.operand(strict ? 0 : 1);
        return Optional.of(new Coloring.Order(
                takes(low).contains(Collections.min(takes(less))) ? 0 : 1,
                probes.of(low),
                probes.of(less.operand(strict ? 1 : 0)),
                strict));
    }

    private boolean comparesTakes(Term.Apply comparison) {
        return !sources(comparison).contains(STATE)
                && comparison.operands().stream().allMatch(side -> sources(side).size() == 1);
    }

    private boolean equatesTakes(Term conjunct) {
        return conjunct instanceof Term.Apply equality
                && equality.operation() == Operation.EQUAL
                && comparesTakes(equality);
    }

    private Coloring.Take take(int take, List<Set<Term>> equals) {
        Predicate<Term> own = term -> sources(term).equals(Set.of(take));
        Multisets.Transfer transfer = taken.get(take);
        return new Coloring.Take(
                built.action().getTakes().get(take).getName(),
                transfer.bag(),
                ((Term.Slot) transfer.token().get(0)).index(),
                ((Term.Constant) transfer.copies()).bits(),
                all(own),
                equals.stream()
                        .map(terms ->
                                probes.of(terms.stream().filter(own).findFirst().orElseThrow()))
                        .toList());
    }
}
