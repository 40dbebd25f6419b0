package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Conflict;
import org.sojourn.engine.program.Effect;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Threshold;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Tracking;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Calculus;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/** Makes of a fluid program one that can be run: with a slot for the position of each {@link Threshold}. */
public final class Tracker {
    /** The variant for crossings, and the one that owns the effects which make terms be read again. */
    private static final int ADDED = 2;

    private final Program base;
    private final Fluid fluid;
    private final TrackedTerms terms;
    private final ThresholdFinder finder;
    private final Probes probes = new Probes();
    private final Map<Integer, Term> slots = new HashMap<>();
    /** By threshold: the slots that its gap reads. */
    private final List<Set<Integer>> gapReads;

    private final int exponentials;
    private final int firstPosition;
    private final int firstNewEffect;

    private Tracker(Program base) {
        this.base = base;
        fluid = base.fluid().orElseThrow();
        terms = new TrackedTerms(base);
        finder = terms.finder;
        exponentials = base.count(Timing.Exponential.class);
        firstPosition = base.variables().size();
        firstNewEffect = base.dependencies().effects().size();
        int count = finder.found().size();
        slots.put(base.deadSlot(), new Term.Slot(Kind.BOOL, firstPosition + count));
        slots.put(base.timeSlot(), new Term.Slot(Kind.REAL, firstPosition + count + 1));
        IntStream.range(0, count)
                .forEach(k -> slots.put(base.timeSlot() + 1 + k, new Term.Slot(Kind.REAL, firstPosition + k)));
        gapReads = finder.found().stream()
                .map(found -> placed(found.gap()).reads())
                .toList();
    }

    /**
     * A program without fluid, or one that is tracked already, stays as it is. The variables keep their slots.
     *
     * @throws ModelException if something depends on a level in a way that cannot be followed
     */
    public static Program tracked(Program program) {
        return program.fluid().filter(found -> found.tracking().isEmpty()).isPresent()
                ? new Tracker(program).build()
                : program;
    }

    private Program build() {
        List<Variable> variables = new ArrayList<>(base.variables());
        finder.found().forEach(found -> variables.add(new Variable(base.subject(), Kind.REAL, 0, true)));
        List<Variant> variants =
                new ArrayList<>(base.variants().stream().map(this::variant).toList());
        List<Threshold> thresholds =
                IntStream.range(0, gapReads.size()).mapToObj(this::threshold).toList();
        List<Effect> rereadings = new ArrayList<>(List.of(rereading(firstNewEffect + 1, fluid.levelSlots().stream())));
        thresholds.forEach(threshold -> rereadings.add(rereading(
                threshold.effect(),
                Stream.concat(
                        Stream.of(threshold.slot()),
                        threshold.dependents().stream().map(k -> firstPosition + k)))));
        variants.addAll(
                exponentials,
                List.of(internal(List.of(rereading(firstNewEffect, Stream.empty()))), internal(rereadings)));

        List<RewardStructure> rewards =
                base.rewards().stream().map(this::reward).toList();
        List<Query> queries =
                base.queries().stream().map(query -> query.among(rewards)).toList();
        Fluid tracked = new Fluid(
                fluid.levels().stream()
                        .map(level -> new Fluid.Level(
                                level.subject(), level.slot(), instant(level.bound()), instant(level.drift())))
                        .toList(),
                IntStream.range(0, fluid.pipes().size()).mapToObj(this::pipe).toList(),
                Optional.of(tracking(thresholds)));
        return probes.link(
                        base.subject(),
                        base.parameters(),
                        variables,
                        variants,
                        new Measures(queries, base.measures(), base.sides()))
                .with(
                        Optional.of(tracked),
                        base.conflicts().stream()
                                .map(conflict -> new Conflict(
                                        conflict.subject(),
                                        conflict.policy(),
                                        conflict.variants().stream()
                                                .map(this::renumbered)
                                                .toList(),
                                        conflict.supplied()))
                                .toList());
    }

    private Tracking tracking(List<Threshold> thresholds) {
        Tracking.Motion motion = terms.motion();
        List<Probe> feedbacks = new ArrayList<>();
        for (int p = 0; motion == Tracking.Motion.LINEAR && p < terms.rates.size(); p++) {
            Fluid.Pipe pipe = fluid.pipes().get(p);
            int slot = fluid.levels().get(Math.max(pipe.from(), pipe.to())).slot();
            feedbacks.add(probe(Calculus.derivative(terms.rates.get(p), slot)));
        }
        List<List<Integer>> disturbed = new ArrayList<>();
        base.dependencies()
                .effects()
                .forEach(effect -> disturbed.add(disturbedBy(effect.updates().keySet())));
        return new Tracking(
                motion,
                thresholds,
                terms.floors,
                terms.ceilings,
                feedbacks,
                disturbed,
                Optional.of(terms.hazardVaries())
                        .filter(varies -> !varies.equals(Terms.FALSE))
                        .map(varies -> new Tracking.Hazard(probe(terms.hazard()), probe(varies))),
                exponentials,
                firstNewEffect + 1);
    }

    private List<Integer> disturbedBy(Set<Integer> written) {
        Set<Integer> changing = new HashSet<>(written);
        List<Integer> disturbed = new ArrayList<>();
        for (int k = 0; k < gapReads.size(); k++) {
            if (!Collections.disjoint(gapReads.get(k), changing)) {
                disturbed.add(k);
                changing.add(firstPosition + k);
            }
        }
        return disturbed;
    }

    private Threshold threshold(int number) {
        ThresholdFinder.Found found = finder.found().get(number);
        Term gap = found.gap();
        List<Threshold.Slope> slopes = terms.levelsIn(gap).stream()
                .map(level -> new Threshold.Slope(level, probe(Calculus.derivative(gap, slotOf(level)))))
                .toList();
        Optional<Probe> root = Optional.empty();
        if (slopes.size() == 1 && terms.isAffine(gap)) {
            int slot = slotOf(slopes.get(0).level());
            Term atZero = Terms.substitute(gap, Map.of(slot, Terms.ZERO));
            root = Optional.of(probe(Terms.apply(
                    Operation.DIVIDE,
                    Terms.apply(Operation.SUBTRACT, Terms.ZERO, atZero),
                    Calculus.derivative(gap, slot))));
        }
        Term size = Terms.apply(
                Operation.ADD, Terms.apply(Operation.ABS, found.left()), Terms.apply(Operation.ABS, found.right()));
        return new Threshold(
                firstPosition + number,
                found.stepped(),
                probe(gap),
                probe(size),
                slopes,
                root,
                disturbedBy(Set.of(firstPosition + number)),
                firstNewEffect + 2 + number);
    }

    private int slotOf(int level) {
        return fluid.levels().get(level).slot();
    }

    private Fluid.Pipe pipe(int index) {
        Fluid.Pipe pipe = fluid.pipes().get(index);
        return new Fluid.Pipe(
                pipe.subject(),
                pipe.from(),
                pipe.to(),
                probe(terms.drawn(index)),
                pipe.driver().map(driver -> new Fluid.Driver(driver.subject(), instant(driver.enabled()))),
                pipe.carried());
    }

    private Variant variant(Variant variant) {
        Timing timing = variant.timing();
        if (timing instanceof Timing.Exponential exponential) {
            timing = new Timing.Exponential(placed(terms.exponentialRate(exponential)));
        } else if (timing instanceof Timing.Clocked clocked) {
            timing = new Timing.Clocked(
                    clocked.parts().stream().map(this::part).toList(),
                    instant(clocked.speed()),
                    clocked.interruption(),
                    clocked.change());
        }
        return new Variant(
                variant.subject(),
                variant.mode(),
                timing,
                variant.priority(),
                placed(finder.watched(variant.degree())),
                timing instanceof Timing.Immediate ? probe(terms.immediateWeight(variant)) : instant(variant.weight()),
                variant.effects().stream().map(this::effect).toList(),
                variant.internal());
    }

    private Timing.Part part(Timing.Part part) {
        Map<String, List<List<Probe>>> arguments = new LinkedHashMap<>();
        part.arguments()
                .forEach((name, rows) -> arguments.put(
                        name,
                        rows.stream()
                                .map(row -> row.stream()
                                        .map(cell -> cell.isConstant() ? cell : instant(cell))
                                        .toList())
                                .toList()));
        return new Timing.Part(part.kind(), arguments);
    }

    /** It also rewrites the positions that it disturbs, as they are, so that their readers count as affected. */
    private Effect effect(Effect effect) {
        Map<Integer, Term> updates = new TreeMap<>();
        effect.updates().forEach((slot, value) -> updates.put(slot, placed(finder.instant(value))));
        disturbedBy(effect.updates().keySet())
                .forEach(k -> updates.put(firstPosition + k, new Term.Slot(Kind.REAL, firstPosition + k)));
        return new Change(placed(finder.instant(effect.weight().term())), updates).toEffect(effect.index(), probes);
    }

    private Effect rereading(int index, Stream<Integer> read) {
        return Change.sure(read.collect(Collectors.toMap(slot -> slot, slot -> new Term.Slot(Kind.REAL, slot))))
                .toEffect(index, probes);
    }

    private Variant internal(List<Effect> effects) {
        return new Variant(
                base.subject(),
                "",
                new Timing.Exponential(Terms.real(1)),
                0,
                Terms.FALSE,
                probes.of(Terms.real(1)),
                effects,
                true);
    }

    private RewardStructure reward(RewardStructure reward) {
        Map<Integer, Probe> impulses = new TreeMap<>();
        reward.impulses().forEach((variant, amount) -> impulses.put(renumbered(variant), instant(amount)));
        return new RewardStructure(
                reward.index(), probe(finder.smooth(reward.rate().term())), impulses, reward.subject());
    }

    private int renumbered(int variant) {
        return variant < exponentials ? variant : variant + ADDED;
    }

    private Probe instant(Probe probe) {
        return probe(finder.instant(probe.term()));
    }

    private Probe probe(Term term) {
        return probes.of(placed(term));
    }

    /** Moves the positions in among the variables. */
    private Term placed(Term term) {
        return Terms.substitute(term, slots);
    }
}
