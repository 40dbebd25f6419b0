package org.sojourn.tests.transform;

import static org.sojourn.tests.transform.Situation.apply;
import static org.sojourn.tests.transform.Situation.isEnding;
import static org.sojourn.tests.transform.Situation.isReceptive;
import static org.sojourn.tests.transform.Situation.regionsFinished;
import static org.sojourn.tests.transform.Situation.remembered;
import static org.sojourn.tests.transform.Situation.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.core.Measure;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.StateElement;
import org.sojourn.model.expression.StateTerm;
import org.sojourn.model.statechart.Behaviour;
import org.sojourn.model.statechart.ChartState;
import org.sojourn.model.statechart.ChartTransition;
import org.sojourn.model.statechart.ChartVertex;
import org.sojourn.model.statechart.FinalState;
import org.sojourn.model.statechart.Initial;
import org.sojourn.model.statechart.Pseudostate;
import org.sojourn.model.statechart.PseudostateKind;
import org.sojourn.model.statechart.Signal;
import org.sojourn.model.statechart.Statechart;
import org.sojourn.model.structure.Hierarchy;
import org.sojourn.model.support.Models;
import org.sojourn.tests.transform.Situation.Baggage;
import org.sojourn.tests.transform.Situation.Cursor;
import org.sojourn.tests.transform.Situation.Phase;

/**
 * Runs a statechart by the rules of docs/statecharts.md, with no net: each active region has one cursor. Delays must be
 * exponential, and the only variable an integer.
 */
final class ChartInterpreter {
    private record Option(double weight, Consumer<Situation> change) {}

    private final Statechart chart;
    private final List<ChartTransition> transitions;
    private final List<EObject> regions = new ArrayList<>();

    ChartInterpreter(Statechart chart) {
        this.chart = chart;
        this.transitions = Models.within(chart, ChartTransition.class);
        addInnerFirst(chart);
    }

    private void addInnerFirst(EObject owner) {
        for (EObject region : Hierarchy.regions(owner)) {
            Hierarchy.states(region).forEach(this::addInnerFirst);
            regions.add(region);
        }
    }

    /** The measures, all of the form {@code E{...}}, at a time; by the Taylor series of the chain in short steps. */
    double[] measuresAt(int time) {
        Situation start =
                new Situation(new HashMap<>(), new HashMap<>(), new ArrayList<>(), new ArrayList<>(List.of(0L)));
        Hierarchy.regions(chart).forEach(region -> put(start, region, null, Phase.STARTING, Baggage.NONE));
        Map<Situation, Integer> numbers = new HashMap<>();
        List<Situation> all = new ArrayList<>();
        Function<Situation, Integer> number =
                situation -> numbers.computeIfAbsent(situation, added -> all.add(added) ? all.size() - 1 : 0);
        List<double[]> arcs = new ArrayList<>();
        Map<Integer, Double> initial = new HashMap<>();
        settle(start, 1, (next, share) -> initial.merge(number.apply(next), share, Double::sum));
        for (int i = 0; i < all.size(); i++) {
            int from = i;
            for (Option option : timed(all.get(i))) {
                Situation changed = all.get(i).copy();
                option.change.accept(changed);
                settle(changed, option.weight, (next, rate) -> arcs.add(new double[] {from, number.apply(next), rate}));
            }
        }
        double[] p = IntStream.range(0, all.size())
                .mapToDouble(i -> initial.getOrDefault(i, 0.0))
                .toArray();
        for (int step = 0; step < 16 * time; step++) {
            double[] term = p.clone();
            for (int k = 1; k < 30; k++) {
                double[] next = new double[p.length];
                for (double[] arc : arcs) {
                    double flow = term[(int) arc[0]] * arc[2] / (16 * k);
                    next[(int) arc[0]] -= flow;
                    next[(int) arc[1]] += flow;
                }
                term = next;
                Arrays.setAll(p, i -> p[i] + next[i]);
            }
        }
        return Models.declared(chart, Measure.class).stream()
                .map(measure -> ((StateTerm) measure.getValue()).getOperand())
                .mapToDouble(value -> IntStream.range(0, p.length)
                        .mapToDouble(i -> p[i] * value(value, all.get(i)))
                        .sum())
                .toArray();
    }

    private List<ChartTransition> outOf(ChartVertex vertex) {
        return transitions.stream()
                .filter(t -> t.getSource() == vertex && !Hierarchy.is(t.getTarget(), PseudostateKind.JOIN))
                .toList();
    }

    private boolean holds(ChartTransition t, Situation s) {
        boolean own = t.isOtherwise()
                ? outOf(t.getSource()).stream().noneMatch(other -> other != t && holds(other, s))
                : value(t.getGuard(), s) != 0;
        return own
                && (!Hierarchy.isStatic(t.getTarget()) || !choose(t, s).open().isEmpty());
    }

    private Baggage choose(ChartTransition t, Situation s) {
        List<ChartTransition> onward = Hierarchy.isStatic(t.getTarget()) ? outOf(t.getTarget()) : List.of();
        return new Baggage(
                Set.of(), onward.stream().filter(next -> holds(next, s)).collect(Collectors.toSet()));
    }

    private static void put(Situation s, EObject region, ChartVertex at, Phase phase, Baggage baggage) {
        s.cursors().put(region, new Cursor(at, phase, null, false, baggage, Set.of()));
    }

    private void enter(Situation s, EObject region, Collection<ChartVertex> targets, Set<ChartTransition> open) {
        Set<ChartVertex> aims = targets.stream()
                .filter(each -> Hierarchy.representative(each, region).isPresent())
                .collect(Collectors.toSet());
        if (aims.isEmpty()) {
            put(s, region, null, Phase.STARTING, Baggage.NONE);
            return;
        }
        ChartVertex first =
                Hierarchy.representative(aims.iterator().next(), region).orElseThrow();
        put(s, region, first, first instanceof ChartState ? Phase.ENTRY : Phase.OUT, new Baggage(aims, open));
        if (first instanceof FinalState) {
            s.last().remove(region);
        } else if (first instanceof ChartState && isRemembered(region)) {
            s.last().put(region, first);
        }
    }

    private static boolean isRemembered(EObject region) {
        return Stream.iterate(region, Objects::nonNull, EObject::eContainer)
                .flatMap(holder -> Hierarchy.vertices(holder).stream())
                .anyMatch(Hierarchy::isHistory);
    }

    private void claim(Situation s, ChartVertex state, ChartTransition t, boolean crossing, Baggage baggage) {
        Cursor old = s.of(state);
        s.cursors()
                .put(
                        Hierarchy.region(state),
                        new Cursor(
                                state,
                                old.phase() == Phase.OUT ? Phase.OUT : Phase.EXIT,
                                t,
                                crossing,
                                baggage,
                                Set.of()));
        for (EObject region : Hierarchy.regions(state)) {
            Cursor inner = s.cursors().get(region);
            if (inner != null && inner.at() instanceof ChartState) {
                claim(s, inner.at(), null, false, Baggage.NONE);
            } else if (inner != null && !(inner.at() instanceof FinalState)) {
                s.cursors().remove(region);
            }
        }
    }

    /** Takes a transition whose source has run its exit, or whose outermost state has. */
    private void depart(Situation s, ChartVertex from, ChartTransition t, Baggage baggage) {
        List<ChartTransition> segments =
                Hierarchy.is(t.getSource(), PseudostateKind.FORK) ? outOf(t.getSource()) : List.of(t);
        List<ChartVertex> targets =
                segments.stream().map(ChartTransition::getTarget).toList();
        EObject scope = Hierarchy.commonRegion(
                        Stream.concat(Stream.of(from), targets.stream()).toList())
                .orElseThrow();
        ChartVertex outermost = Hierarchy.representative(from, scope).orElseThrow();
        if (outermost == from) {
            segments.forEach(segment -> apply(segment.getEffects(), s));
            enter(s, scope, targets, baggage.open());
        } else {
            s.cursors().remove(Hierarchy.region(from));
            claim(s, outermost, t, true, baggage);
        }
    }

    /** The behaviour that ends a phase, if the phase can end. */
    private Optional<Option> phase(Situation s, Cursor c, boolean timed, boolean empty) {
        if (!(c.at() instanceof ChartState state)
                || !List.of(Phase.ENTRY, Phase.ACTIVITY, Phase.EXIT).contains(c.phase())) {
            return Optional.empty();
        }
        Behaviour work = c.phase() == Phase.ENTRY
                ? state.getEntry()
                : c.phase() == Phase.EXIT ? state.getExit() : state.getActivity();
        boolean waits =
                c.phase() == Phase.EXIT && Hierarchy.regions(state).stream().anyMatch(s.cursors()::containsKey);
        if (waits || (work == null) != empty || work != null && (work.getDuration() != null) != timed) {
            return Optional.empty();
        }
        return Optional.of(new Option(timed ? value(work.getDuration(), s) : 1, next -> {
            apply(empty ? List.of() : work.getEffects(), next);
            next.cursors()
                    .put(Hierarchy.region(state), c.in(Phase.values()[c.phase().ordinal() + 1]));
            if (c.phase() == Phase.ENTRY) {
                Hierarchy.regions(state)
                        .forEach(region -> enter(
                                next, region, c.baggage().aims(), c.baggage().open()));
            }
        }));
    }

    private Option start(EObject region) {
        Initial initial = Hierarchy.initial(region).orElseThrow();
        return new Option(1, next -> {
            apply(initial.getEffects(), next);
            enter(next, region, List.of(initial.getTarget()), Set.of());
        });
    }

    /** A step that changes nothing that the chart can see. */
    private Optional<Option> silent(Situation s, EObject region, Cursor c) {
        if (c.phase() == Phase.STARTING) {
            return Optional.of(start(region))
                    .filter(any ->
                            Hierarchy.initial(region).orElseThrow().getEffects().isEmpty());
        } else if (Hierarchy.isHistory(c.at())) {
            return Optional.of(new Option(
                    1,
                    next -> enter(
                            next,
                            region,
                            remembered(s, region, Hierarchy.is(c.at(), PseudostateKind.DEEP_HISTORY)),
                            Set.of())));
        } else if (c.phase() == Phase.OUT && c.at() instanceof StateElement && isEnding(s, c.at())) {
            return Optional.of(new Option(1, next -> next.cursors().remove(region)));
        }
        return phase(s, c, false, true);
    }

    private List<Option> steps(Situation s, EObject region, boolean timed) {
        Cursor c = s.cursors().get(region);
        if (c == null || c.phase() == Phase.STARTING) {
            return c == null || timed ? List.of() : List.of(start(region));
        }
        List<Option> options =
                new ArrayList<>(phase(s, c, timed, false).stream().toList());
        if (c.at() instanceof Pseudostate && c.taking() == null) {
            return timed ? List.of() : branches(s, region, c);
        } else if (c.taking() != null && (c.phase() == Phase.OUT || c.phase() == Phase.DELAY)) {
            Expression delay = c.crossing() || Hierarchy.isDeadline(c.taking())
                    ? null
                    : c.taking().getDelay();
            if ((delay != null) == timed) {
                options.add(new Option(value(delay, s), next -> depart(next, c.at(), c.taking(), c.baggage())));
            }
        } else if (isReceptive(s, c.at())) {
            completions(s, c, timed, options);
            if (timed) {
                timers(s, c, options);
            } else {
                joins(s, c.at(), options);
            }
        }
        return options;
    }

    private List<Option> branches(Situation s, EObject region, Cursor c) {
        return outOf(c.at()).stream()
                .filter(t -> Hierarchy.isStatic(c.at()) ? c.baggage().open().contains(t) : holds(t, s))
                .map(t -> new Option(value(t.getWeight(), s), next -> {
                    if (t.getDelay() == null) {
                        depart(next, c.at(), t, Baggage.NONE);
                    } else {
                        next.cursors().put(region, new Cursor(c.at(), Phase.DELAY, t, false, Baggage.NONE, Set.of()));
                    }
                }))
                .toList();
    }

    private void completions(Situation s, Cursor c, boolean timed, List<Option> options) {
        List<ChartTransition> ready = outOf(c.at()).stream()
                .filter(t -> !Hierarchy.isTriggered(t) && holds(t, s))
                .toList();
        if (c.phase() == Phase.DONE && !timed && !ready.isEmpty() && regionsFinished(s, c.at())) {
            options.add(new Option(1, next -> next.cursors().put(Hierarchy.region(c.at()), c.in(Phase.EXIT))));
        }
        ready.stream()
                .filter(t -> c.phase() == Phase.OUT && (t.getDelay() != null) == timed)
                .forEach(t -> options.add(new Option(
                        value(timed ? t.getDelay() : t.getWeight(), s),
                        next -> depart(next, c.at(), t, choose(t, s)))));
    }

    private void joins(Situation s, ChartVertex state, List<Option> options) {
        for (ChartTransition t : transitions) {
            List<ChartVertex> joined = transitions.stream()
                    .filter(in -> in.getTarget() == t.getSource())
                    .map(ChartTransition::getSource)
                    .toList();
            if (Hierarchy.is(t.getSource(), PseudostateKind.JOIN)
                    && Hierarchy.parent(joined.get(0)).orElseThrow() == state
                    && joined.stream().allMatch(each -> hasFinished(s, each))) {
                options.add(new Option(1, next -> claim(next, state, t, false, Baggage.NONE)));
            }
        }
    }

    private static boolean hasFinished(Situation s, ChartVertex state) {
        return isReceptive(s, state)
                && (s.of(state).phase() == Phase.DONE
                        ? regionsFinished(s, state)
                        : s.of(state).phase().compareTo(Phase.DONE) > 0);
    }

    private void timers(Situation s, Cursor c, List<Option> options) {
        for (ChartTransition t : outOf(c.at())) {
            if (Hierarchy.isDeadline(t) && holds(t, s)) {
                options.add(new Option(value(t.getDelay(), s), next -> react(next, t)));
            } else if (t.getTimeout() != null && !c.spent().contains(t)) {
                Set<ChartTransition> spent =
                        Stream.concat(c.spent().stream(), Stream.of(t)).collect(Collectors.toSet());
                options.add(new Option(value(t.getTimeout(), s), next -> {
                    next.cursors()
                            .put(
                                    Hierarchy.region(c.at()),
                                    new Cursor(c.at(), c.phase(), null, false, c.baggage(), spent));
                    if (holds(t, s)) {
                        react(next, t);
                    }
                }));
            }
        }
    }

    private void react(Situation s, ChartTransition t) {
        if (t.getTarget() == null) {
            apply(t.getEffects(), s);
        } else {
            claim(s, t.getSource(), t, false, choose(t, s));
        }
    }

    private List<Option> timed(Situation s) {
        List<Option> options = new ArrayList<>();
        regions.forEach(region -> options.addAll(steps(s, region, true)));
        Models.declared(chart, Signal.class).stream()
                .filter(signal -> signal.getInterval() != null)
                .forEach(signal -> options.add(new Option(
                        value(signal.getInterval(), s), next -> next.sent().add(signal))));
        return options;
    }

    private static void branch(Situation s, List<Option> options, double weight, BiConsumer<Situation, Double> onward) {
        double total = options.stream().mapToDouble(Option::weight).sum();
        for (Option option : options) {
            Situation next = s.copy();
            option.change.accept(next);
            onward.accept(next, weight * option.weight / total);
        }
    }

    /** Makes all the steps that take no time, and hands on each situation that they can end in. */
    private void settle(Situation s, double weight, BiConsumer<Situation, Double> ends) {
        List<Option> due = regions.stream()
                .filter(s.cursors()::containsKey)
                .flatMap(region -> silent(s, region, s.cursors().get(region)).stream())
                .map(List::of)
                .findFirst()
                .or(() -> regions.stream()
                        .map(region -> steps(s, region, false))
                        .filter(options -> !options.isEmpty())
                        .findFirst())
                .orElse(List.of());
        Optional<Signal> signal = Models.declared(chart, Signal.class).stream()
                .filter(s.sent()::contains)
                .findFirst();
        if (!due.isEmpty()) {
            branch(s, due, weight, (next, share) -> settle(next, share, ends));
        } else if (signal.isPresent()) {
            s.sent().remove(signal.get());
            offer(s, signal.get(), 0, List.of(), weight, ends);
        } else {
            ends.accept(s, weight);
        }
    }

    /** Each region picks its reaction before any is carried out. One within a state keeps that state from reacting. */
    private void offer(
            Situation s,
            Signal signal,
            int rank,
            List<ChartTransition> picked,
            double weight,
            BiConsumer<Situation, Double> ends) {
        if (rank == regions.size()) {
            Situation next = s.copy();
            picked.stream().filter(t -> t.getTarget() != null).forEach(t -> react(next, t));
            picked.stream().filter(t -> t.getTarget() == null).forEach(t -> react(next, t));
            settle(next, weight, ends);
            return;
        }
        Cursor c = s.cursors().get(regions.get(rank));
        boolean listens = c != null
                && c.at() instanceof ChartState
                && isReceptive(s, c.at())
                && picked.stream()
                        .noneMatch(t -> Hierarchy.lineage(t.getSource()).contains(c.at()));
        List<ChartTransition> ready = listens
                ? outOf(c.at()).stream()
                        .filter(t -> t.getTriggers().contains(signal) && holds(t, s))
                        .toList()
                : List.of();
        double total = ready.stream().mapToDouble(t -> value(t.getWeight(), s)).sum();
        if (ready.isEmpty()) {
            offer(s, signal, rank + 1, picked, weight, ends);
        }
        for (ChartTransition t : ready) {
            offer(
                    s,
                    signal,
                    rank + 1,
                    Stream.concat(picked.stream(), Stream.of(t)).toList(),
                    weight * value(t.getWeight(), s) / total,
                    ends);
        }
    }
}
