package org.sojourn.solver.numerical.phases;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.distribution.Distribution;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.support.Wording;

/** Looks at the clocked variants of a program, and decides how each becomes phases. */
public final class Delays {
    private final Program program;
    /** By the index of the variant; empty where the arguments depend on the state. */
    private final Map<Integer, Optional<List<Distribution>>> delays = new TreeMap<>();

    public Delays(Program program) {
        this.program = program;
        for (int index = 0; index < program.variants().size(); index++) {
            if (program.variants().get(index).timing() instanceof Timing.Clocked timing) {
                delays.put(
                        index,
                        Optional.of(timing.parts())
                                .filter(parts -> parts.stream().allMatch(Timing.Part::isConstant))
                                .map(parts -> parts.stream()
                                        .map(part -> part.distribution(probe -> ((Term.Constant) probe.term()).value()))
                                        .toList()));
            }
        }
    }

    /** A sample that is repeated would have to be part of the state. A fixed time is the same each time anyway. */
    public Optional<Diagnostic> obstacle() {
        return delays.keySet().stream()
                .filter(index -> {
                    Timing.Clocked timing =
                            (Timing.Clocked) program.variants().get(index).timing();
                    boolean fixed = delays.get(index)
                            .filter(parts -> parts.stream().allMatch(Distribution.Deterministic.class::isInstance))
                            .isPresent();
                    return !fixed
                            && (timing.interruption() == MemoryPolicy.REPEAT || timing.change() == MemoryPolicy.REPEAT);
                })
                .findFirst()
                .map(program.variants()::get)
                .map(variant -> Diagnostic.error(
                        variant.subject().location(),
                        variant + " repeats a random sample, which no numerical method can follow; use 'simulate'"))
                .or(this::changesSpeed);
    }

    private Optional<Diagnostic> changesSpeed() {
        return program.variants().stream()
                .filter(variant -> variant.timing() instanceof Timing.Clocked timing
                        && !timing.speed().term().equals(Terms.real(1)))
                .findFirst()
                .map(variant -> Diagnostic.error(
                        variant.subject().location(),
                        "the delay of " + variant
                                + " is not exponential and runs at a speed, as in processor sharing; use 'simulate'"));
    }

    /** In discrete time where all delays are multiples of a step; else with phases where those are exact. */
    public Expansion exact() {
        return discrete()
                .orElseGet(() -> expand(index -> phases(index, Phases::exact).orElse(PhasedClock.GENERAL)));
    }

    /** @param when the circumstance that rules out all delays but the phase-type ones, for the message */
    public Expansion inPhases(String when) {
        return expand(index -> phases(index, Phases::exact).orElseThrow(() -> {
            Variant variant = program.variants().get(index);
            return variant.subject()
                    .error(when
                            + ", 'solve' takes exponential delays and constant phase-type ones such as erlang, and that of "
                            + variant + " is neither; use 'simulate'");
        }));
    }

    public boolean needsApproximation() {
        return delays.keySet().stream()
                .anyMatch(index -> phases(index, Phases::exact).isEmpty());
    }

    /** With so many phases for each part of a delay that has no exact ones. */
    public Expansion approximate(int order) {
        return expand(index -> {
            Variant variant = program.variants().get(index);
            delays.get(index).ifPresent(parts -> StageRecorder.requireOrdinary(variant, parts));
            return phases(index, part -> Phases.exact(part).or(() -> Optional.of(CoxianFit.of(part, order))))
                    .orElseThrow(() -> variant.subject()
                            .error("the delay of " + variant + " depends on the state or needs more than "
                                    + Wording.count(Phases.MOST, "phase")
                                    + ", so it cannot be approximated by phases; use 'simulate'"));
        });
    }

    private Optional<Phases> phases(int index, Function<Distribution, Optional<Phases>> ofPart) {
        return delays.get(index).flatMap(parts -> Phases.ofSum(parts, ofPart));
    }

    private Expansion expand(IntFunction<Phases> phases) {
        return new Expansion(
                program,
                delays.keySet().stream().collect(Collectors.toMap(index -> index, index -> plan(phases.apply(index)))),
                OptionalDouble.empty());
    }

    private static Clocks.Plan plan(Phases phases) {
        return (variant, rewriting, priorities) -> new PhasedClock(variant, phases, rewriting, priorities);
    }

    private Optional<Clocks.Plan> inSteps(int index, double step) {
        boolean singleServer = program.variants().get(index).degree().kind() == Kind.BOOL;
        return delays.get(index)
                .filter(parts -> singleServer)
                .flatMap(parts -> Lattice.lengths(parts, step))
                .<Clocks.Plan>map(lengths ->
                        (variant, rewriting, priorities) -> new Countdown(variant, lengths, rewriting, priorities))
                .or(() -> phases(index, part -> Lattice.phases(part, step)).map(Delays::plan));
    }

    private Optional<Expansion> discrete() {
        boolean possible = !delays.isEmpty()
                && program.count(Timing.Exponential.class) == 0
                && delays.values().stream()
                        .allMatch(parts -> parts.isPresent()
                                && parts.get().stream().allMatch(part -> !Lattice.isContinuous(part)));
        OptionalDouble step = possible
                ? Lattice.step(delays.values().stream()
                        .flatMap(parts -> parts.orElseThrow().stream())
                        .flatMapToDouble(Lattice::corners))
                : OptionalDouble.empty();
        Map<Integer, Clocks.Plan> all = new TreeMap<>();
        step.ifPresent(length ->
                delays.keySet().forEach(index -> inSteps(index, length).ifPresent(own -> all.put(index, own))));
        boolean complete = step.isPresent() && all.size() == delays.size();
        return complete ? Optional.of(new Expansion(program, all, step)) : Optional.empty();
    }
}
