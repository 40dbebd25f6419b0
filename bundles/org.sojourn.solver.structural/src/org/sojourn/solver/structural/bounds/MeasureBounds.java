package org.sojourn.solver.structural.bounds;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Formula;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.term.Affine;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.solver.structural.net.Enabling;
import org.sojourn.solver.structural.net.PetriNet;

/**
 * Carries the bounds of a net over to its measures. Each becomes a term over unknowns: the pace, of which all throughputs
 * are multiples; the mean tokens of the places; and the probabilities that a place holds at least so many.
 */
public final class MeasureBounds {
    /** A range, and the best guess in it. */
    public record Guess(Interval range, double value) {}

    private static final Term PACE = new Term.Slot(Kind.REAL, 0);

    private final NetBounds bounds;
    private final PetriNet net;
    private final List<Guess> unknowns = new ArrayList<>();
    private final Map<Integer, Term> queries = new HashMap<>();

    /** @param tokens by place */
    public MeasureBounds(NetBounds bounds, Guess pace, List<Guess> tokens) {
        this.bounds = bounds;
        this.net = bounds.net();
        unknowns.add(pace);
        unknowns.addAll(tokens);
        for (Query query : net.program().queries()) {
            if (query.question() == Query.Question.AVERAGE) {
                mean(query.reward()).ifPresent(term -> queries.put(query.index(), term));
            }
        }
    }

    /** Empty if it cannot be bounded. */
    public Optional<Guess> of(Formula measure) {
        if (!queries.keySet().containsAll(measure.queries())) {
            return Optional.empty();
        }
        Term term = Terms.substitute(measure.term(), queries);
        Interval range = Interval.of(term, slot -> unknowns.get(slot).range);
        double value = Interval.of(term, slot -> Interval.point(unknowns.get(slot).value))
                .low();
        return Optional.of(new Guess(range, range.clamp(value))).filter(guess -> !Double.isNaN(guess.value));
    }

    private Optional<Term> mean(RewardStructure reward) {
        Affine rate = Affine.of(reward.rate().term());
        List<Term> parts = new ArrayList<>(List.of(Terms.real(rate.constant().doubleValue())));
        for (Map.Entry<Term, BigDecimal> atom : rate.atoms().entrySet()) {
            Optional<Term> mean =
                    atom.getKey().kind() == Kind.BOOL ? probability(atom.getKey()) : tokens(atom.getKey());
            if (mean.isEmpty()) {
                return mean;
            }
            parts.add(Terms.times(Terms.real(atom.getValue().doubleValue()), mean.get()));
        }
        for (int t = 0; t < net.transitions().size(); t++) {
            Probe impulse = reward.impulses().get(net.transitions().get(t).index());
            if (impulse != null) {
                if (!(impulse.term() instanceof Term.Constant amount)) {
                    return Optional.empty();
                }
                parts.add(Terms.times(Terms.real(amount.value() * bounds.visits(t)), PACE));
            }
        }
        return Optional.of(Terms.join(Operation.ADD, parts, Terms.ZERO));
    }

    /** Also the tokens up to a number of servers, and those beyond it, as the measures of a station have them. */
    private Optional<Term> tokens(Term atom) {
        if (atom instanceof Term.Apply apply
                && apply.operand(apply.operands().size() - 1) instanceof Term.Constant limit) {
            Affine count = Affine.of(apply.operand(0));
            if (apply.operation() == Operation.MIN) {
                return served(apply.operand(0), limit.value());
            }
            if (apply.operation() == Operation.MAX
                    && limit.value() == 0
                    && List.copyOf(count.atoms().values()).equals(List.of(BigDecimal.ONE))) {
                Term all = count.atoms().keySet().iterator().next();
                return served(all, -count.constant().doubleValue())
                        .map(busy -> Terms.apply(
                                Operation.MAX,
                                Terms.ZERO,
                                Terms.apply(Operation.SUBTRACT, tokens(all).orElseThrow(), busy)));
            }
        }
        if (!(atom instanceof Term.Slot slot)) {
            return Optional.empty();
        }
        Integer own = net.positions().get(slot.index());
        return (own == null ? net.colors(slot.index()) : List.of(own))
                .stream()
                        .<Term>map(place -> new Term.Slot(Kind.REAL, 1 + place))
                        .reduce((sum, next) -> Terms.apply(Operation.ADD, sum, next));
    }

    private Optional<Term> served(Term count, double servers) {
        Integer place = count instanceof Term.Slot slot ? net.positions().get(slot.index()) : null;
        return Optional.ofNullable(place).flatMap(known -> busy(known, 1, servers));
    }

    /** The busy servers of a transition that has so many, and needs nothing but these tokens for each. */
    private Optional<Term> busy(int place, long count, double servers) {
        return IntStream.range(0, net.transitions().size())
                .filter(t -> {
                    Service service = bounds.services().get(t);
                    return service.servers() == servers
                            && service.transition().needs().equals(Map.of(place, count))
                            && (servers == 1 || service.perServer().equals(Map.of(place, count)));
                })
                .mapToObj(t -> Terms.times(Terms.real(bounds.demand(t)), PACE))
                .findFirst();
    }

    private Optional<Term> probability(Term condition) {
        Enabling range = Enabling.of(condition, net.positions());
        Set<Integer> places = new HashSet<>(range.needs().keySet());
        places.addAll(range.limits().keySet());
        if (!range.guards().isEmpty() || places.size() != 1) {
            return Optional.empty();
        }
        int place = places.iterator().next();
        long from = range.needs().getOrDefault(place, 0L);
        long to = range.limits().getOrDefault(place, bounds.most(place));
        Term difference = Terms.apply(Operation.SUBTRACT, atLeast(place, from), atLeast(place, to + 1));
        return Optional.of(
                from > 0 && to < bounds.most(place) || to < from
                        ? Terms.apply(Operation.MAX, Terms.ZERO, difference)
                        : difference);
    }

    /** The utilisation of a single server that needs just that, and else Markov's inequality from both ends. */
    private Term atLeast(int place, long count) {
        long most = bounds.most(place);
        if (count <= 0 || count > most) {
            return Terms.real(count <= 0 ? 1 : 0);
        }
        Optional<Term> utilisation = busy(place, count, 1);
        if (utilisation.isPresent()) {
            return utilisation.get();
        }
        Guess tokens = unknowns.get(1 + place);
        DoubleFunction<Interval> given =
                mean -> new Interval(Math.max(0, (mean - count + 1) / (most - count + 1)), Math.min(1, mean / count));
        unknowns.add(new Guess(
                new Interval(
                        given.apply(tokens.range.low()).low(),
                        given.apply(tokens.range.high()).high()),
                given.apply(tokens.value).at(0.5)));
        return new Term.Slot(Kind.REAL, unknowns.size() - 1);
    }
}
