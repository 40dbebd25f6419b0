package org.sojourn.engine.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Memory;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Copies;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.Subject;
import org.sojourn.model.support.Wording;

/**
 * Finds the tokens and bindings that can occur, by a walk over the markings that ignores clocks and a single server's
 * pick. If there are many markings, it tries the cheaper closure of the tokens under all bindings, which ignores how many
 * there are of each; that may have no end although the markings have one.
 */
final class OccurrenceSearch {
    private static final int MARKINGS_BEFORE_CLOSURE = 10_000;
    private static final int MOST_MARKINGS = 5_000_000;
    private static final int MOST_TOKENS = 20_000;
    private static final int LONGEST_QUEUE = 200;
    private static final int MOST_BINDINGS = 100_000;
    private static final int CLOSURE_BINDINGS = 5_000;
    private static final int CLOSURE_TRIALS = 2_000_000;

    /** @param counts by multiset: the tokens and their numbers */
    private record Marking(Tuple state, List<List<Copies>> counts) {}

    /** @param binding a token for each take */
    private record Firing(Variant variant, List<Coloring.Take> takes, List<Tuple> binding) {}

    private final Program program;
    private final Kernel kernel;
    private final Coloring coloring;
    private final OpenMultisets multisets;
    private final BooleanSupplier cancelled;
    private final List<List<Coloring.Take>> takes;
    private final Occurrences found;
    private final Set<Marking> seen = new HashSet<>();
    private final Deque<Marking> open = new ArrayDeque<>();
    private final Map<List<Copies>, List<Copies>> sharedCounts = new HashMap<>();
    private final long[] state;
    private long trials;

    /** Whose terms are being evaluated, for an error. */
    private Subject examined;

    OccurrenceSearch(Program program, OpenMultisets multisets, BooleanSupplier cancelled) {
        this.program = program;
        this.kernel = program.kernel();
        this.coloring = multisets.coloring(stop -> program);
        this.multisets = multisets;
        this.cancelled = cancelled;
        this.takes = coloring.rules().stream().map(Coloring.Rule::takes).toList();
        this.found = Occurrences.of(coloring);
        this.state = program.initialState();
    }

    Occurrences find() {
        if (program.dependencies().readsTime()) {
            throw program.subject()
                    .error(
                            "the model reads NOW, so its tokens cannot be listed; use 'simulate', without --rare and --control");
        }
        if (!coloring.draws().isEmpty()) {
            Subject drawer = program.variants()
                    .get(Collections.min(coloring.draws().keySet()))
                    .subject();
            throw drawer.error(
                    drawer + " draws random values for its tokens, so they cannot be listed; choose among output"
                            + " arcs by weight, or use 'simulate', without --rare and --control");
        }
        List<List<Copies>> initial =
                new ArrayList<>(Collections.nCopies(coloring.bags().size(), List.of()));
        IntStream.range(0, initial.size())
                .forEach(bag -> coloring.bags()
                        .get(bag)
                        .initial()
                        .forEach(copies -> change(initial, bag, copies.token(), copies.count())));
        reach(state, initial);
        for (int expanded = 1; !open.isEmpty(); expanded++) {
            try {
                expand(open.poll());
            } catch (ArithmeticException e) {
                throw new Faults(program)
                        .at(
                                examined,
                                "a guard, a delay, a weight or a token of " + examined + " cannot be computed: "
                                        + Faults.reason(e),
                                state);
            }
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            Optional<Occurrences> closure =
                    expanded == (takes.isEmpty() ? 1 : MARKINGS_BEFORE_CLOSURE) ? closure() : Optional.empty();
            if (closure.isPresent()) {
                return closure.get();
            }
            if (expanded % 1024 == 0 && (seen.size() > MOST_MARKINGS || !Memory.hasRoomFor(64L * seen.size()))) {
                throw tooMany(program.subject(), "there are more than " + Wording.count(seen.size(), "marking"));
            }
        }
        return found;
    }

    private ModelException tooMany(Subject subject, String finding) {
        return subject.error("the model cannot be unfolded: " + finding
                + ", so its markings may have no end; bound them, or use 'simulate', without --rare and --control");
    }

    private void reach(long[] reached, List<List<Copies>> counts) {
        multisets.clearScratch(reached);
        Marking marking = new Marking(Tuple.read(reached, 0, program.variables().size()), counts);
        if (seen.add(marking)) {
            open.add(marking);
        }
    }

    private void expand(Marking marking) {
        marking.state.write(state, 0);
        examined = program.subject();
        double[] intensities = new double[program.variants().size()];
        kernel.intensities(state, intensities);
        List<Firing> enabled = new ArrayList<>();
        IntStream.range(0, intensities.length)
                .filter(v -> intensities[v] != 0)
                .forEach(v -> enabled.add(new Firing(program.variants().get(v), List.of(), List.of())));
        for (int r = 0; r < takes.size(); r++) {
            Coloring.Rule rule = coloring.rules().get(r);
            Variant variant = program.variants().get(rule.variant());
            examined = variant.subject();
            List<Coloring.Take> own = takes.get(r);
            Set<List<Tuple>> known = found.bindings(multisets.actionOf(r));
            combine(
                    own,
                    bag -> marking.counts.get(bag).stream()
                            .limit(coloring.bags().get(bag).fifo() ? 1 : Long.MAX_VALUE)
                            .map(Copies::token)
                            .toList(),
                    new ArrayList<>(),
                    binding -> {
                        if (suffice(own, binding, marking) && kernel.read(rule.enabled(), state) != 0) {
                            enabled.add(new Firing(variant, own, List.copyOf(binding)));
                            known.add(List.copyOf(binding));
                        }
                    });
            if (known.size() > MOST_BINDINGS) {
                throw tooMany(variant.subject(), variant + " has more than " + Wording.count(MOST_BINDINGS, "binding"));
            }
        }
        OptionalLong urgency = enabled.stream()
                .map(Firing::variant)
                .filter(variant -> variant.timing() instanceof Timing.Immediate)
                .mapToLong(Variant::priority)
                .max();
        for (Firing firing : enabled) {
            if (urgency.isEmpty()
                    || !(firing.variant.timing() instanceof Timing.Exponential)
                            && firing.variant.priority() >= urgency.getAsLong()) {
                firing.variant.effects().forEach(effect -> fire(marking, firing, effect));
            }
        }
    }

    /** Shows each combination of tokens, loaded into the state. */
    private void combine(
            List<Coloring.Take> own,
            IntFunction<Collection<Tuple>> tokens,
            List<Tuple> chosen,
            Consumer<List<Tuple>> visitor) {
        if (chosen.size() == own.size()) {
            visitor.accept(chosen);
            return;
        }
        Coloring.Take take = own.get(chosen.size());
        for (Tuple token : tokens.apply(take.bag())) {
            token.write(state, take.firstSlot());
            chosen.add(token);
            combine(own, tokens, chosen, visitor);
            chosen.remove(chosen.size() - 1);
        }
    }

    private static boolean suffice(List<Coloring.Take> own, List<Tuple> binding, Marking marking) {
        for (int i = 0; i < own.size(); i++) {
            long needed = 0;
            for (int j = 0; j <= i; j++) {
                needed += own.get(j).bag() == own.get(i).bag() && binding.get(j).equals(binding.get(i))
                        ? own.get(j).copies()
                        : 0;
            }
            if (needed > 1
                    && Copies.of(binding.get(i), marking.counts.get(own.get(i).bag())) < needed) {
                return false;
            }
        }
        return true;
    }

    private void fire(Marking marking, Firing firing, Effect effect) {
        examined = firing.variant.subject();
        long[] next = state.clone();
        List<List<Copies>> counts = new ArrayList<>(marking.counts);
        for (int i = 0; i < firing.takes.size(); i++) {
            firing.binding.get(i).write(next, firing.takes.get(i).firstSlot());
            change(
                    counts,
                    firing.takes.get(i).bag(),
                    firing.binding.get(i),
                    -firing.takes.get(i).copies());
        }
        if (kernel.read(effect.weight(), next) == 0) {
            return;
        }
        kernel.apply(effect.index(), next);
        for (Coloring.Addition addition : coloring.additions().get(effect.index())) {
            long copies = next[addition.firstSlot() + addition.width()];
            if (copies != 0) {
                Tuple token = Tuple.read(next, addition.firstSlot(), addition.width());
                change(counts, addition.bag(), token, copies);
                Coloring.Bag bag = coloring.bags().get(addition.bag());
                if (found.tokens().get(addition.bag()).add(token)
                        && found.tokens().get(addition.bag()).size() > MOST_TOKENS) {
                    throw tooMany(
                            bag.subject(),
                            bag.subject() + " can hold more than " + Wording.count(MOST_TOKENS, "different token")
                                    + ", such as " + bag.text().apply(token));
                }
            }
        }
        reach(next, counts);
    }

    private void change(List<List<Copies>> counts, int bag, Tuple token, long copies) {
        Coloring.Bag place = coloring.bags().get(bag);
        List<Copies> changed = new Copies(token, copies).addedTo(counts.get(bag), place.fifo());
        if (place.fifo()) {
            found.lengths().set(bag, Math.max(found.lengths().get(bag), Copies.total(changed)));
            if (found.lengths().get(bag) > LONGEST_QUEUE) {
                throw tooMany(
                        place.subject(),
                        place.subject() + " can hold more than " + Wording.count(LONGEST_QUEUE, "token") + " in order");
            }
        }
        counts.set(bag, sharedCounts.computeIfAbsent(changed, key -> key));
    }

    /** Empty if it gets too large, if a token depends on the state, or if there is a queue, whose length it cannot tell. */
    private Optional<Occurrences> closure() {
        if (coloring.bags().stream().anyMatch(Coloring.Bag::fifo)) {
            return Optional.empty();
        }
        Occurrences all = Occurrences.of(coloring);
        Set<Integer> bound = new HashSet<>();
        takes.forEach(own -> own.forEach(
                take -> IntStream.range(0, multisets.width(take.bag())).forEach(i -> bound.add(take.firstSlot() + i))));
        for (Effect effect : program.dependencies().effects()) {
            for (Coloring.Addition addition : coloring.additions().get(effect.index())) {
                for (int i = 0; i <= addition.width(); i++) {
                    if (!bound.containsAll(
                            effect.updates().get(addition.firstSlot() + i).reads())) {
                        return Optional.empty();
                    }
                }
            }
        }
        try {
            Set<Integer> binding =
                    coloring.rules().stream().map(Coloring.Rule::variant).collect(Collectors.toSet());
            IntStream.range(0, program.variants().size())
                    .filter(v -> !binding.contains(v))
                    .forEach(v -> addTokens(program.variants().get(v), all));
            int bindings = 0;
            for (int before = -1; before < bindings && bindings <= CLOSURE_BINDINGS; ) {
                before = bindings;
                IntStream.range(0, takes.size()).forEach(rule -> close(rule, all));
                bindings = all.bindings().values().stream().mapToInt(Set::size).sum();
            }
            return Optional.of(all)
                    .filter(closed -> trials <= CLOSURE_TRIALS
                            && closed.bindings().values().stream()
                                            .mapToInt(Set::size)
                                            .sum()
                                    <= CLOSURE_BINDINGS);
        } catch (ArithmeticException e) {
            // The binding may be one that never occurs.
            return Optional.empty();
        }
    }

    private void close(int index, Occurrences all) {
        Coloring.Rule rule = coloring.rules().get(index);
        List<List<Tuple>> tokens =
                all.tokens().stream().<List<Tuple>>map(List::copyOf).toList();
        double combinations = takes.get(index).stream()
                .mapToDouble(take -> tokens.get(take.bag()).size())
                .reduce(1, (a, b) -> a * b);
        trials += (long) Math.min(combinations, CLOSURE_TRIALS + 1);
        if (trials <= CLOSURE_TRIALS) {
            Set<List<Tuple>> known = all.bindings(multisets.actionOf(index));
            combine(takes.get(index), tokens::get, new ArrayList<>(), binding -> {
                if (known.size() <= CLOSURE_BINDINGS
                        && kernel.read(rule.possible(), state) != 0
                        && known.add(List.copyOf(binding))) {
                    addTokens(program.variants().get(rule.variant()), all);
                }
            });
        }
    }

    private void addTokens(Variant variant, Occurrences all) {
        for (Effect effect : variant.effects()) {
            for (Coloring.Addition addition : coloring.additions().get(effect.index())) {
                long[] values = IntStream.rangeClosed(0, addition.width())
                        .mapToLong(i -> Terms.evaluate(effect.updates().get(addition.firstSlot() + i), state))
                        .toArray();
                if (values[addition.width()] > 0) {
                    all.tokens().get(addition.bag()).add(Tuple.read(values, 0, addition.width()));
                }
            }
        }
    }
}
