package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Removal;
import org.sojourn.model.sdes.Sdes;
import org.sojourn.model.sdes.StateVariable;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Dates;
import org.sojourn.model.support.Models;
import org.sojourn.model.support.Subject;

/** Leaves the tokens to each run, so that they may have any values. The kernel reads and writes them in scratch slots. */
final class OpenMultisets extends Multisets {
    /** Those with modes are replaced by them. */
    private final List<Action> actions;

    private final List<Action> binders;
    private final int outputWidth;
    private final Map<Action, Bound> slotsOfAction = new HashMap<>();
    private final Map<Action, Term.Slot> intensitySlots = new HashMap<>();
    private final List<Coloring.Bag> held = new ArrayList<>();
    private final List<Coloring.Rule> rules = new ArrayList<>();
    private final List<Action> actionOfRule = new ArrayList<>();
    private final SortedMap<Integer, List<Coloring.Addition>> additions = new TreeMap<>();
    private final Map<Action, List<Call>> randomValues = new LinkedHashMap<>();
    private final Map<Integer, List<Coloring.Draw>> draws = new TreeMap<>();
    private int firstOutput;

    OpenMultisets(Sdes sdes, Function<NamedElement, Subject> subjects) {
        super(sdes, subjects, new Palette(Dates.start(sdes)));
        actions = Models.declared(sdes, Action.class).stream()
                .flatMap(action -> action.getModes().isEmpty() ? Stream.of(action) : action.getModes().stream())
                .toList();
        binders =
                actions.stream().filter(action -> !action.getTakes().isEmpty()).toList();
        for (Action action : bags.isEmpty() ? List.<Action>of() : actions) {
            List<Call> calls = Models.within(action, Addition.class).stream()
                    .flatMap(addition -> Models.within(addition, Call.class).stream())
                    .filter(call -> DistributionKind.named(call.getFunction()).isPresent())
                    .collect(Collectors.toCollection(ArrayList::new));
            // One that is an argument of another is drawn before it.
            Collections.reverse(calls);
            randomValues.put(action, calls);
        }
        outputWidth = actions.stream()
                .flatMap(action -> IntStream.range(
                                0, Math.max(1, action.getOutcomes().size()))
                        .mapToObj(outcome -> moved(action, outcome)))
                .mapToInt(
                        moved -> moved.stream().mapToInt(bag -> width(bag) + 1).sum())
                .max()
                .orElse(0);
    }

    /** The multiset of each token that the kernel passes to the run: those that an outcome adds, then those that are removed. */
    private static List<StateVariable> moved(Action action, int outcome) {
        return Stream.concat(
                        action.getOutcomes().stream()
                                .skip(outcome)
                                .limit(1)
                                .flatMap(each -> Models.ofKind(each.getAssignments(), Addition.class).stream())
                                .map(Addition::getVariable),
                        action.getRemovals().stream().map(Removal::getVariable))
                .toList();
    }

    int width(int bag) {
        return width(bags.get(bag));
    }

    private static int width(StateVariable bag) {
        return Colors.width(sortOf(bag));
    }

    @Override
    int ownSlots() {
        return actions.stream().mapToInt(action -> action.getRemovals().size()).sum() + scratchSlots();
    }

    private int scratchSlots() {
        return outputWidth
                + randomValues.values().stream().mapToInt(List::size).sum()
                + binders.size()
                + binders.stream()
                        .flatMap(action -> action.getTakes().stream())
                        .mapToInt(variable -> width(variable.getSource()))
                        .sum();
    }

    @Override
    void declareOwn(Scope scope, List<Variable> variables) {
        bags.forEach(bag -> held.add(new Coloring.Bag(
                subjects.apply(bag),
                Colors.isFifo(bag),
                initial(bag, scope),
                token -> palette.show(token, sortOf(bag)))));
        actions.stream()
                .filter(this::counts)
                .flatMap(action -> taken(action, scope).stream())
                .forEach(removed -> count(removed, variables));
        firstOutput = variables.size();
        Subject token =
                new Subject("field of", "a new token", subjects.apply(sdes).location());
        IntStream.range(0, outputWidth).forEach(i -> scratch(token, Kind.INT, variables));
        randomValues.forEach((action, calls) ->
                calls.forEach(call -> scope.bind(call, scratch(subjects.apply(action), Kind.REAL, variables))));
        for (Action action : binders) {
            Subject subject = subjects.apply(action);
            Map<EObject, List<Term>> tokens = new HashMap<>();
            for (TokenVariable variable : action.getTakes()) {
                List<Term> slots = new ArrayList<>();
                Palette.leaves(sortOf(variable.getSource()))
                        .forEach(leaf -> slots.add(scratch(subject, Palette.kind(leaf), variables)));
                tokens.put(variable, slots);
            }
            slotsOfAction.put(action, new Bound(tokens, List.of()));
            intensitySlots.put(action, scratch(subject, Kind.REAL, variables));
        }
    }

    /** Gives a token that is removed a slot. The number of slots was fixed before it showed which tokens are equal. */
    private void count(Transfer removed, List<Variable> variables) {
        Coloring.Bag bag = held.get(removed.bag());
        boolean fresh =
                counted.get(removed.bag()).putIfAbsent(removed.token(), new Term.Slot(Kind.INT, variables.size()))
                        == null;
        Tuple token = new Tuple(removed.token().stream()
                .mapToLong(value -> ((Term.Constant) value).bits())
                .toArray());
        variables.add(new Variable(bag.subject(), Kind.INT, fresh ? Copies.of(token, bag.initial()) : 0, true));
    }

    private static Term.Slot scratch(Subject owner, Kind kind, List<Variable> variables) {
        variables.add(new Variable(owner, kind, 0, true));
        return new Term.Slot(kind, variables.size() - 1);
    }

    /** Sets to 0 the slots that say nothing about the marking. */
    void clearScratch(long[] state) {
        Arrays.fill(state, firstOutput, firstOutput + scratchSlots(), 0);
    }

    @Override
    List<Bound> bindings(Action action) {
        return List.of(slotsOfAction.get(action));
    }

    @Override
    int bindingCount(Action action) {
        return 1;
    }

    @Override
    boolean counts(Action action) {
        return action.getTakes().isEmpty();
    }

    @Override
    void move(Action action, List<Transfer> transfers, Map<Integer, Term> updates) {
        int slot = firstOutput;
        for (Transfer transfer : Stream.concat(
                        transfers.stream().filter(Transfer::adds),
                        transfers.stream().filter(each -> !each.adds() && counts(action)))
                .toList()) {
            for (Term value : transfer.token()) {
                // A token of which no copy is made need not be defined.
                updates.put(
                        slot++,
                        Terms.when(Terms.positive(transfer.copies()), value, new Term.Constant(value.kind(), 0)));
            }
            updates.put(
                    slot++,
                    transfer.adds()
                            ? transfer.copies()
                            : Terms.apply(Operation.SUBTRACT, Terms.integer(0), transfer.copies()));
        }
    }

    /** Turns the guard of each variant that binds tokens into a rule, and lets the variant read its intensity from a slot. */
    @Override
    List<Variant> link(List<VariantBuilder.Built> built, Probes probes) {
        List<Variant> variants = new ArrayList<>();
        for (VariantBuilder.Built each : built) {
            Variant variant = each.variant();
            Action action = each.action();
            for (int i = 0; !bags.isEmpty() && i < variant.effects().size(); i++) {
                additions.put(
                        variant.effects().get(i).index(), variant.internal() ? List.of() : additions(moved(action, i)));
            }
            if (!variant.internal()
                    && !randomValues.getOrDefault(action, List.of()).isEmpty()) {
                draws.put(variants.size(), draws(each, probes));
            }
            if (action.getTakes().isEmpty()) {
                variants.add(variant);
                continue;
            }
            Term.Slot intensity = intensitySlots.get(action);
            rules.add(new RuleBuilder(each, taken(action, each.scope()), probes)
                    .rule(variants.size(), intensity.index()));
            actionOfRule.add(action);
            variants.add(new Variant(
                    variant.subject(),
                    "",
                    variant.timing() instanceof Timing.Exponential
                            ? new Timing.Exponential(intensity)
                            : variant.timing(),
                    variant.priority(),
                    variant.timing() instanceof Timing.Clocked ? intensity : Terms.TRUE,
                    variant.timing() instanceof Timing.Immediate ? probes.of(intensity) : variant.weight(),
                    variant.effects(),
                    false));
        }
        return variants;
    }

    private List<Coloring.Draw> draws(VariantBuilder.Built built, Probes probes) {
        Variant variant = built.variant();
        TimingBuilder distributions = new TimingBuilder(built.scope(), probes, variant.subject());
        List<Coloring.Draw> list = randomValues.get(built.action()).stream()
                .map(call ->
                        new Coloring.Draw(((Term.Slot) built.scope().term(call)).index(), distributions.part(call)))
                .toList();
        if (list.stream().anyMatch(draw -> variant.degree().reads().contains(draw.slot()))) {
            throw variant.subject()
                    .error(variant + " draws a random value for a token that a condition filters, so it could not"
                            + " tell beforehand whether it is enabled");
        }
        return list;
    }

    private List<Coloring.Addition> additions(List<StateVariable> moved) {
        List<Coloring.Addition> list = new ArrayList<>();
        int slot = firstOutput;
        for (StateVariable bag : moved) {
            list.add(new Coloring.Addition(bags.indexOf(bag), slot, width(bag)));
            slot += width(bag) + 1;
        }
        return list;
    }

    Action actionOf(int rule) {
        return actionOfRule.get(rule);
    }

    /** Precondition: the variants are linked. */
    Coloring coloring(Function<BooleanSupplier, Program> unfolding) {
        return new Coloring(
                List.copyOf(held),
                List.copyOf(rules),
                List.copyOf(additions.values()),
                Collections.unmodifiableMap(draws),
                unfolding);
    }
}
