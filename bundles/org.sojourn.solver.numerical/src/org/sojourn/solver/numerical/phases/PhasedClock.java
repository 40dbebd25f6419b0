package org.sojourn.solver.numerical.phases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.compile.Change;
import org.sojourn.engine.compile.Rewriting;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.core.MemoryPolicy;

/**
 * The clocks of one variant as counts of servers by phase, and the internal immediate variants that start and interrupt
 * them as a simulation would. The last count is of the servers that are due.
 */
final class PhasedClock implements Clocks {
    /** A general delay passes three phases. Only the middle one takes time; see {@link Stages}. */
    static final Phases GENERAL = Phases.series(3, 1);

    static final int ENTERING = 0;
    static final int RUNNING = 1;
    static final int FIRING = 2;

    private static final Term NONE = Terms.integer(0);
    private static final Term ONE = Terms.integer(1);

    final Variant variant;
    final Phases phases;
    final List<Term.Slot> counts = new ArrayList<>();
    /** Empty unless interrupted servers resume. */
    final List<Term.Slot> paused = new ArrayList<>();
    /** The arguments of the delay that depend on the state, as they were when the clock started. */
    final Map<Probe, Term.Slot> arguments = new LinkedHashMap<>();

    private final Rewriting program;
    private final LongSupplier priorities;
    /** Set by every firing, if that restarts the clocks which go on. */
    private final Optional<Term.Slot> stale;

    PhasedClock(Variant variant, Phases phases, Rewriting program, LongSupplier priorities) {
        this.variant = variant;
        this.phases = phases;
        this.program = program;
        this.priorities = priorities;
        Timing.Clocked timing = (Timing.Clocked) variant.timing();
        for (int phase = 0; phase <= phases.size(); phase++) {
            counts.add(newCount());
            if (timing.interruption() == MemoryPolicy.RESUME) {
                paused.add(newCount());
            }
        }
        timing.parts().stream()
                .flatMap(part -> part.probes().stream())
                .filter(probe -> !probe.isConstant())
                .forEach(probe ->
                        arguments.computeIfAbsent(probe, key -> program.addVariable(variant.subject(), Kind.REAL)));
        stale = timing.change() == MemoryPolicy.RESUME ? Optional.empty() : Optional.of(newCount());
    }

    private Term.Slot newCount() {
        return program.addVariable(variant.subject(), Kind.INT);
    }

    boolean isGeneral() {
        return phases == GENERAL;
    }

    @Override
    public Term.Slot due() {
        return counts.get(phases.size());
    }

    @Override
    public Term busy() {
        return sum(counts);
    }

    @Override
    public Map<Integer, Term> onAnyFiring() {
        return stale.map(flag -> Map.of(flag.index(), ONE)).orElse(Map.of());
    }

    @Override
    public Map<Integer, Term> onOwnFiring() {
        Map<Integer, Term> updates = forgetArguments();
        updates.put(due().index(), plus(due(), -1));
        return updates;
    }

    /** Servers whose next phase is a matter of chance are set aside, and then sent on one by one. */
    @Override
    public Map<Integer, Term> onTick() {
        Map<Integer, Term> updates = new HashMap<>();
        List<List<Term>> arriving =
                Stream.<List<Term>>generate(ArrayList::new).limit(counts.size()).toList();
        for (int phase = 0; phase < phases.size(); phase++) {
            Set<Integer> targets = phases.moves().get(phase).keySet();
            if (targets.size() == 1) {
                arriving.get(targets.iterator().next()).add(counts.get(phase));
            } else {
                Term.Slot undecided = newCount();
                updates.put(undecided.index(), counts.get(phase));
                addRule(Terms.positive(undecided), leaving(undecided, phase));
            }
        }
        IntStream.range(0, arriving.size())
                .forEach(phase -> updates.put(counts.get(phase).index(), sum(arriving.get(phase))));
        return updates;
    }

    @Override
    public void addRules() {
        // Two general clocks are already one too many.
        Term wanted = isGeneral() ? Terms.apply(Operation.MIN, variant.degree(), Terms.integer(2)) : variant.degree();
        addRule(
                Terms.less(wanted, busy()),
                IntStream.range(0, counts.size()).mapToObj(this::interrupt).toList());
        stale.ifPresent(this::addRestart);
        Term lacking = Terms.less(busy(), wanted);
        if (!paused.isEmpty()) {
            addRule(
                    Terms.and(lacking, Terms.positive(sum(paused))),
                    IntStream.range(0, counts.size())
                            .mapToObj(
                                    phase -> new Change(paused.get(phase), move(paused.get(phase), counts.get(phase))))
                            .toList());
        }
        addRule(lacking, starts(Map.of()));
    }

    private Change interrupt(int phase) {
        Term.Slot count = counts.get(phase);
        Map<Integer, Term> updates = paused.isEmpty() ? forgetArguments() : move(count, paused.get(phase));
        updates.put(count.index(), plus(count, -1));
        return new Change(count, updates);
    }

    private void addRestart(Term.Slot flag) {
        Term.Slot fresh = newCount();
        Map<Integer, Term> cleared = new HashMap<>(Map.of(flag.index(), NONE, fresh.index(), busy()));
        counts.forEach(count -> cleared.put(count.index(), NONE));
        addRule(Terms.positive(flag), List.of(Change.sure(cleared)));
        addRule(Terms.positive(fresh), starts(Map.of(fresh.index(), plus(fresh, -1))));
    }

    private List<Change> starts(Map<Integer, Term> also) {
        return phases.initial().entrySet().stream()
                .map(start -> {
                    Map<Integer, Term> updates = new HashMap<>(also);
                    updates.put(counts.get(start.getKey()).index(), plus(counts.get(start.getKey()), 1));
                    arguments.forEach((probe, slot) -> updates.put(slot.index(), Terms.toReal(probe.term())));
                    return new Change(Terms.real(start.getValue()), updates);
                })
                .toList();
    }

    private Map<Integer, Term> forgetArguments() {
        return arguments.values().stream().collect(Collectors.toMap(Term.Slot::index, slot -> Terms.ZERO));
    }

    /** One server goes from a count to where a phase leads. */
    List<Change> leaving(Term.Slot from, int phase) {
        return new TreeMap<>(phases.moves().get(phase))
                .entrySet().stream()
                        .map(target ->
                                new Change(Terms.real(target.getValue()), move(from, counts.get(target.getKey()))))
                        .toList();
    }

    private void addRule(Term enabled, List<Change> changes) {
        program.add(Rewriting.Draft.rule(variant, priorities.getAsLong(), enabled, changes));
    }

    private static Map<Integer, Term> move(Term.Slot from, Term.Slot to) {
        return new HashMap<>(Map.of(from.index(), plus(from, -1), to.index(), plus(to, 1)));
    }

    private static Term plus(Term count, int amount) {
        return Terms.apply(Operation.ADD, count, Terms.integer(amount));
    }

    static Term sum(List<? extends Term> terms) {
        return Terms.join(Operation.ADD, List.copyOf(terms), NONE);
    }
}
