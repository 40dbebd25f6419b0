package org.sojourn.solver.numerical.symbolic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;

/**
 * The reachable states of a program, vanishing ones included, as a decision diagram with a level for each variable.
 * Its methods throw {@link Intractable} when the budget is spent.
 */
public final class SymbolicSpace {
    /** Operations recurse once for each level. */
    private static final int MOST_VARIABLES = 5000;

    private static final int MOST_GUESSES = 8;

    private final Program program;
    private final FiringTerms terms;
    private final int[] levelOf;
    private final Residuals residuals;
    private final Rules rules;
    private final Forest forest;
    private final Rule[][] byTop;
    private final Saturation saturation;
    private final Node reachable;

    public SymbolicSpace(Program program, Budget budget) {
        int levels = program.variables().size();
        if (levels > MOST_VARIABLES
                || program.variables().stream().anyMatch(variable -> variable.kind() == Kind.REAL)) {
            throw new Intractable();
        }
        this.program = program;
        this.terms = new FiringTerms(program);
        this.levelOf = VariableOrder.levels(levels, touchedSlots());
        this.residuals = new Residuals(levelOf, budget);
        this.rules = new Rules(residuals, budget);
        this.forest = new Forest(levels, residuals, budget);
        Map<Integer, List<Rule>> moves =
                firings(residuals::isNotZero).stream().collect(Collectors.groupingBy(rule -> rule.top));
        this.byTop = IntStream.range(0, levels)
                .mapToObj(level ->
                        moves.getOrDefault(level, List.of()).stream().distinct().toArray(Rule[]::new))
                .toArray(Rule[][]::new);
        this.saturation = new Saturation(forest, rules, byTop);
        this.reachable = saturation.from(single(program.initialState()));
    }

    private List<Set<Integer>> touchedSlots() {
        List<Set<Integer>> touched = new ArrayList<>();
        for (Variant variant : program.variants()) {
            for (Effect effect : variant.effects()) {
                Set<Integer> slots = variant.intensity().reads();
                slots.addAll(effect.updates().keySet());
                effect.updates().values().forEach(value -> slots.addAll(value.reads()));
                touched.add(slots);
            }
        }
        return touched;
    }

    /** A rule for each effect, with a weight that is made from its rate. */
    List<Rule> firings(UnaryOperator<Residual> weight) {
        List<Rule> firings = new ArrayList<>();
        for (int variant = 0; variant < program.variants().size(); variant++) {
            for (Effect effect : program.variants().get(variant).effects()) {
                List<Rule.Update> updates = effect.updates().entrySet().stream()
                        .map(update -> new Rule.Update(levelOf[update.getKey()], residuals.of(update.getValue())))
                        .sorted(Comparator.comparingInt(Rule.Update::level))
                        .toList();
                rules.rule(weight.apply(residuals.of(terms.rate(variant, effect))), updates)
                        .ifPresent(firings::add);
            }
        }
        return firings;
    }

    /** A rule that changes nothing, and has a term's value for its weight. */
    Optional<Rule> reading(Term term) {
        return rules.rule(residuals.of(term), List.of());
    }

    Rules rules() {
        return rules;
    }

    Budget budget() {
        return forest.budget();
    }

    public FiringTerms terms() {
        return terms;
    }

    public Node reachable() {
        return reachable;
    }

    public Node where(Node set, Term condition) {
        return forest.select(set, residuals.isNotZero(residuals.of(condition)));
    }

    public BigInteger count(Node set) {
        return forest.count(set);
    }

    /** The number of single firings from the states of a set. */
    public BigInteger firingsFrom(Node set) {
        return firings(residuals::isNotZero).stream()
                .map(rule -> count(forest.select(set, rule.weight)))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** The state in which each variable has the value that is preferred among those that it reaches. */
    public long[] extremes(IntBinaryOperator prefer) {
        List<Set<Node>> levels = Forest.levels(reachable);
        return state(IntStream.range(0, levelOf.length)
                .map(level -> levels.get(level).stream()
                        .flatMapToInt(node -> IntStream.of(node.values))
                        .reduce(prefer)
                        .orElseThrow())
                .toArray());
    }

    /** Precondition: the set is not empty. */
    public long[] anyOf(Node set) {
        return state(forest.pick(set));
    }

    public boolean contains(Node set, long[] state) {
        Node node = set;
        for (int value : byLevel(state)) {
            node = node.child(value);
        }
        return !node.isEmpty();
    }

    /** For each number of firings up to the least that the initial state needs, the states so near to the targets. */
    public List<Node> approaches(Node targets) {
        Predecessors predecessors = new Predecessors(forest, rules, byTop, false);
        List<Node> rings = new ArrayList<>(List.of(targets));
        for (Node ring = targets; !contains(ring, program.initialState()); rings.add(ring)) {
            ring = predecessors.of(ring, reachable);
        }
        return rings;
    }

    /** The one closed class, in which all runs end. Nothing if there are several, or it was not found in a few tries. */
    public Optional<Node> onlyClosedClass() {
        Predecessors predecessors = new Predecessors(forest, rules, byTop, true);
        Node guess = single(program.initialState());
        for (int tries = 0; tries < MOST_GUESSES; tries++) {
            Node ahead = saturation.from(guess);
            Node behind = predecessors.of(guess, reachable);
            Node escaped = forest.difference(ahead, behind);
            if (escaped.isEmpty()) {
                return behind == reachable ? Optional.of(ahead) : Optional.empty();
            }
            guess = forest.single(forest.pick(escaped));
        }
        return Optional.empty();
    }

    private Node single(long[] state) {
        return forest.single(byLevel(state));
    }

    int[] initialByLevel() {
        return byLevel(program.initialState());
    }

    private int[] byLevel(long[] state) {
        int[] values = new int[levelOf.length];
        for (int slot = 0; slot < values.length; slot++) {
            values[levelOf[slot]] = Rules.narrow(state[slot]);
        }
        return values;
    }

    private long[] state(int[] byLevel) {
        long[] state = program.initialState();
        for (int slot = 0; slot < levelOf.length; slot++) {
            state[slot] = byLevel[levelOf[slot]];
        }
        return state;
    }
}
