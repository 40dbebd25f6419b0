package org.sojourn.solver.simulation.importance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Term.Apply;
import org.sojourn.engine.term.Terms;

/**
 * Derives an importance function from a model: minus an estimate of the timed firings that it takes until a reward is
 * earned. A comparison lacks so many firings of the variant that mends it best; those need tokens, which may be lacking
 * in turn; and so on backwards through the model. So a job waiting upstream counts towards an overflow downstream.
 */
public final class Distance {
    /** In nodes; the term is evaluated after each event. */
    private static final int LARGEST = 1000;

    private static final int DEEPEST = 40;

    private record Move(Variant variant, Effect effect) {}

    private final Map<Integer, List<Move>> writers = new HashMap<>();
    private final Set<Variant> onPath = Collections.newSetFromMap(new IdentityHashMap<>());
    private int depth;
    private int visits;

    private Distance(Program program) {
        program.variants()
                .forEach(variant -> variant.effects()
                        .forEach(effect -> effect.updates()
                                .keySet()
                                .forEach(slot -> writers.computeIfAbsent(slot, key -> new ArrayList<>())
                                        .add(new Move(variant, effect)))));
    }

    /** It looks as far back as the term stays small. */
    public static Term importance(Program program, RewardStructure reward) {
        List<Term> ways = new ArrayList<>(List.of(earns(reward.rate().term())));
        reward.impulses()
                .keySet()
                .forEach(variant ->
                        ways.add(earns(program.variants().get(variant).degree())));
        Term goal = Terms.join(Operation.OR, ways, Terms.FALSE);
        Distance distance = new Distance(program);
        Term best = distance.to(goal, true);
        for (int limit = 1; limit <= DEEPEST; limit++) {
            distance.depth = limit;
            distance.visits = 0;
            Term deeper = distance.to(goal, true);
            if (deeper.size() > LARGEST || deeper.equals(best) || distance.visits > LARGEST) {
                break;
            }
            best = deeper;
        }
        return minus(Terms.ZERO, best);
    }

    /** The condition under which a value is not 0, in a form that shows its comparisons. */
    private static Term earns(Term value) {
        if (value.kind() == Kind.BOOL || !(value instanceof Apply apply)) {
            return value.kind() == Kind.BOOL ? value : Terms.not(Terms.equal(value, Terms.integer(0)));
        }
        Term last = apply.operand(apply.operands().size() - 1);
        return switch (apply.operation()) {
            case REAL, NATURAL, ABS, DIVIDE, POW, SQRT -> earns(apply.operand(0));
            case MULTIPLY, MIN -> Terms.and(earns(apply.operand(0)), earns(last));
            case MAX -> Terms.or(Terms.positive(apply.operand(0)), Terms.positive(last));
            case IF -> Terms.when(apply.operand(0), earns(apply.operand(1)), earns(last));
            case ADD ->
                last instanceof Term.Constant ? Terms.positive(value) : Terms.or(earns(apply.operand(0)), earns(last));
            default -> Terms.not(Terms.equal(value, Terms.integer(0)));
        };
    }

    /** The firings until a condition has a value. */
    private Term to(Term condition, boolean wanted) {
        if (!(condition instanceof Apply apply)) {
            return condition instanceof Term.Constant
                    ? Terms.real(condition.equals(Terms.TRUE) == wanted ? 0 : LARGEST)
                    : close(wanted ? minus(Terms.integer(1), condition) : condition);
        }
        Term a = apply.operand(0);
        Term b = apply.operand(apply.operands().size() - 1);
        return switch (apply.operation()) {
            case NOT -> to(a, !wanted);
            case AND, OR ->
                Terms.apply(
                        wanted == (apply.operation() == Operation.AND) ? Operation.ADD : Operation.MIN,
                        to(a, wanted),
                        to(b, wanted));
            case IF ->
                Terms.apply(
                        Operation.MIN,
                        plus(to(a, true), to(apply.operand(1), wanted)),
                        plus(to(a, false), to(b, wanted)));
            case LESS -> wanted ? toBelow(a, b) : close(minus(b, a));
            default ->
                wanted
                        ? plus(close(minus(a, b)), close(minus(b, a)))
                        : Terms.apply(Operation.MIN, toBelow(a, b), toBelow(b, a));
        };
    }

    private Term toBelow(Term a, Term b) {
        return close(
                plus(a.kind() == Kind.REAL ? Terms.apply(Operation.FLOOR, minus(a, b)) : minus(a, b), Terms.integer(1)),
                minus(a, b));
    }

    private Term close(Term gap) {
        return close(gap, gap);
    }

    /**
     * The firings until a gap is 0 or less. Variants that narrow it by a fixed amount are preferred to those that set
     * it anew.
     *
     * @param varying the part of the gap that firings can change
     */
    private Term close(Term gap, Term varying) {
        Term open = Terms.apply(Operation.MAX, Terms.toReal(gap), Terms.ZERO);
        Optional<Linear> before = Linear.of(varying);
        List<Term> steady = new ArrayList<>();
        List<Term> sudden = new ArrayList<>();
        boolean deeper = before.isPresent() && onPath.size() < depth && visits++ <= LARGEST;
        for (Move move : deeper ? moves(before.get()) : List.<Move>of()) {
            Optional<Linear> after = Linear.of(Terms.substitute(varying, move.effect.updates()));
            Optional<Linear> change =
                    after.map(linear -> linear.plus(-1, before.get())).filter(Linear::isConstant);
            if (change.isPresent() && change.get().constant() < 0) {
                steady.add(cost(
                        move,
                        Terms.apply(
                                Operation.DIVIDE, open, Terms.real(-change.get().constant()))));
            } else if (change.isEmpty()
                    && after.filter(linear -> linear.isConstant() && linear.constant() > 0)
                            .isEmpty()) {
                sudden.add(cost(move, Terms.apply(Operation.MIN, open, Terms.real(1))));
            }
        }
        return Terms.join(Operation.MIN, steady.isEmpty() ? sudden : steady, open);
    }

    private List<Move> moves(Linear gap) {
        Set<Integer> seen = new HashSet<>();
        return new TreeSet<>(gap.factors().keySet())
                .stream()
                        .flatMap(slot -> writers.getOrDefault(slot, List.of()).stream())
                        .filter(move -> !onPath.contains(move.variant) && seen.add(move.effect.index()))
                        .toList();
    }

    /** Of firing a variant so many times, with what it takes to enable it that often. */
    private Term cost(Move move, Term times) {
        onPath.add(move.variant);
        List<Term> needs = new ArrayList<>();
        for (Term condition : conjuncts(move.variant.degree())) {
            Optional<Apply> lacking = Optional.of(condition)
                    .filter(part -> part instanceof Apply not && not.operation() == Operation.NOT)
                    .map(not -> ((Apply) not).operand(0))
                    .filter(part -> part instanceof Apply less
                            && less.operation() == Operation.LESS
                            && less.operand(0) instanceof Term.Slot)
                    .map(Apply.class::cast);
            double taken = lacking.map(less -> less.operand(0))
                    .flatMap(slot -> Linear.of(minus(slot, Terms.substitute(slot, move.effect.updates()))))
                    .filter(Linear::isConstant)
                    .map(Linear::constant)
                    .orElse(0.0);
            if (taken > 0) {
                Term shortage = minus(lacking.get().operand(1), lacking.get().operand(0));
                needs.add(close(
                        plus(shortage, Terms.times(minus(times, Terms.integer(1)), Terms.real(taken))), shortage));
            } else {
                needs.add(to(condition, true));
            }
        }
        onPath.remove(move.variant);
        Term own = move.variant.timing() instanceof Timing.Immediate ? Terms.ZERO : times;
        return Terms.when(Terms.positive(times), plus(own, Terms.join(Operation.ADD, needs, Terms.ZERO)), Terms.ZERO);
    }

    private static List<Term> conjuncts(Term degree) {
        if (degree instanceof Apply apply && apply.operation() == Operation.AND) {
            return apply.operands().stream()
                    .flatMap(operand -> conjuncts(operand).stream())
                    .toList();
        } else if (degree instanceof Apply apply && apply.operation() == Operation.IF && degree.kind() == Kind.INT) {
            return conjuncts(apply.operand(0));
        }
        return degree.kind() == Kind.BOOL ? List.of(degree) : List.of();
    }

    private static Term plus(Term a, Term b) {
        return Terms.apply(Operation.ADD, a, b);
    }

    private static Term minus(Term a, Term b) {
        return Terms.apply(Operation.SUBTRACT, a, b);
    }
}
