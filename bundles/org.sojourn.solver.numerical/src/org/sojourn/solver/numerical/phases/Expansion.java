package org.sojourn.solver.numerical.phases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sojourn.engine.compile.Change;
import org.sojourn.engine.compile.Rewriting;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * A program without clocks that stands for one with them: each delay has become phases, held in internal variables.
 * In continuous time a phase is left by an exponential variant. In discrete time one exponential tick moves all clocks
 * on, which gives the right averages, since those depend on the mean length of a step only.
 */
public final class Expansion {
    private final Rewriting rewriting;
    private final OptionalDouble step;
    private final Map<Integer, Clocks> clocks = new TreeMap<>();
    private final Program program;
    private long nextPriority = Long.MAX_VALUE - 1;

    /**
     * @param plans for each clocked variant, by its index
     * @param step empty for continuous time
     */
    Expansion(Program base, Map<Integer, Clocks.Plan> plans, OptionalDouble step) {
        this.rewriting = new Rewriting(base);
        this.step = step;
        new TreeMap<>(plans)
                .forEach((index, own) ->
                        clocks.put(index, own.create(base.variants().get(index), rewriting, () -> nextPriority--)));
        this.program = clocks.isEmpty() ? base : rewrite(base);
    }

    public Program program() {
        return program;
    }

    /** The length of a step, in discrete time. */
    public OptionalDouble step() {
        return step;
    }

    /** Whether it is a Markov chain in continuous time, with no general delay beside it. */
    public boolean isMarkovian() {
        return step.isEmpty() && generals().isEmpty();
    }

    public StageRecorder recorder() {
        return new StageRecorder(program, generals());
    }

    /** The names of the methods that this stands for. */
    public List<String> methods() {
        List<String> methods = new ArrayList<>();
        if (generals().size() < clocks.size()) {
            methods.add(step.isPresent() ? "discrete-time chain" : "phase-type expansion");
        }
        if (!generals().isEmpty()) {
            methods.add("Markov regenerative process");
        }
        return methods;
    }

    private List<PhasedClock> generals() {
        return phased().stream().filter(PhasedClock::isGeneral).toList();
    }

    private List<PhasedClock> phased() {
        return clocks.values().stream()
                .filter(PhasedClock.class::isInstance)
                .map(PhasedClock.class::cast)
                .toList();
    }

    private Program rewrite(Program base) {
        Term timePasses = Terms.not(Terms.positive(PhasedClock.sum(generals().stream()
                .flatMap(clock ->
                        Stream.of(clock.counts.get(PhasedClock.ENTERING), clock.counts.get(PhasedClock.FIRING)))
                .toList())));
        if (step.isPresent()) {
            addTick(base.variants().get(clocks.keySet().iterator().next()));
        } else {
            phased().forEach(clock -> addMoves(clock, timePasses));
        }
        clocks.values().forEach(Clocks::addRules);
        Map<Integer, Term> onAnyFiring = new HashMap<>();
        clocks.values().forEach(clock -> onAnyFiring.putAll(clock.onAnyFiring()));
        for (int index = 0; index < base.variants().size(); index++) {
            Variant variant = base.variants().get(index);
            Map<Integer, Term> also = new HashMap<>(variant.internal() ? Map.of() : onAnyFiring);
            Timing timing = variant.timing();
            Term degree =
                    timing instanceof Timing.Exponential ? onlyIf(timePasses, variant.degree()) : variant.degree();
            Term weight = variant.weight().term();
            if (clocks.containsKey(index)) {
                also.putAll(clocks.get(index).onOwnFiring());
                timing = new Timing.Immediate();
                degree = clocks.get(index).due();
                // A clock that is due fires even with the weight 0, if nothing else is due.
                weight = step.isEmpty()
                        ? Terms.real(1)
                        : Terms.when(Terms.equal(weight, Terms.ZERO), Terms.real(Double.MIN_NORMAL), weight);
            }
            List<Change> changes = variant.effects().stream()
                    .map(effect -> {
                        Map<Integer, Term> updates = new HashMap<>(effect.updates());
                        updates.putAll(also);
                        return new Change(effect.weight().term(), updates);
                    })
                    .toList();
            rewriting.add(new Rewriting.Draft(
                    variant, timing, variant.priority(), degree, weight, changes, OptionalInt.of(index)));
        }
        return rewriting.build();
    }

    private static Term onlyIf(Term condition, Term degree) {
        return degree.kind() == Kind.BOOL
                ? Terms.and(condition, degree)
                : Terms.when(condition, degree, Terms.integer(0));
    }

    private void addMoves(PhasedClock clock, Term timePasses) {
        for (int phase = 0; phase < clock.phases.size(); phase++) {
            Term.Slot count = clock.counts.get(phase);
            double rate = clock.phases.moves().get(phase).values().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
            boolean instant = clock.isGeneral() && phase != PhasedClock.RUNNING;
            addTimed(clock.variant, rate, instant ? count : onlyIf(timePasses, count), clock.leaving(count, phase));
        }
    }

    private void addTick(Variant anyClocked) {
        Map<Integer, Term> updates = new HashMap<>();
        clocks.values().forEach(own -> updates.putAll(own.onTick()));
        Term running = Terms.positive(
                PhasedClock.sum(clocks.values().stream().map(Clocks::busy).toList()));
        addTimed(anyClocked, 1 / step.orElseThrow(), running, List.of(Change.sure(updates)));
    }

    private void addTimed(Variant of, double rate, Term degree, List<Change> changes) {
        rewriting.add(new Rewriting.Draft(
                of, new Timing.Exponential(Terms.real(rate)), 0, degree, Terms.real(1), changes, OptionalInt.empty()));
    }
}
