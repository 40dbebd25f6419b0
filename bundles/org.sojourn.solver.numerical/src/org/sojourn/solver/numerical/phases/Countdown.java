package org.sojourn.solver.numerical.phases;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.sojourn.engine.compile.Change;
import org.sojourn.engine.compile.Rewriting;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.core.MemoryPolicy;

/** The clock of a single server in discrete time, as one number however long the delay. */
final class Countdown implements Clocks {
    private static final Term IDLE = Terms.integer(0);
    private static final Term DUE = Terms.integer(1);

    private final Variant variant;
    private final Map<Long, Double> lengths;
    private final Rewriting program;
    private final LongSupplier priorities;
    private final Timing.Clocked timing;
    /** One more than the steps to go. A clock that is to resume just stands still. */
    private final Term.Slot left;
    /** Whether it was running at a firing that restarts it. */
    private final Optional<Term.Slot> stale;

    /** @param lengths the probability of each number of steps */
    Countdown(Variant variant, Map<Long, Double> lengths, Rewriting program, LongSupplier priorities) {
        this.variant = variant;
        this.lengths = lengths;
        this.program = program;
        this.priorities = priorities;
        this.timing = (Timing.Clocked) variant.timing();
        this.left = program.addVariable(variant.subject(), Kind.INT);
        this.stale = timing.change() == MemoryPolicy.RESUME
                ? Optional.empty()
                : Optional.of(program.addVariable(variant.subject(), Kind.BOOL));
    }

    @Override
    public Term due() {
        return Terms.and(variant.degree(), Terms.equal(left, DUE));
    }

    @Override
    public Term busy() {
        return variant.degree();
    }

    @Override
    public Map<Integer, Term> onAnyFiring() {
        return stale.map(flag -> Map.of(flag.index(), variant.degree())).orElse(Map.of());
    }

    @Override
    public Map<Integer, Term> onOwnFiring() {
        return Map.of(left.index(), IDLE);
    }

    @Override
    public Map<Integer, Term> onTick() {
        return Map.of(left.index(), Terms.apply(Operation.SUBTRACT, left, variant.degree()));
    }

    @Override
    public void addRules() {
        Term enabled = variant.degree();
        if (timing.interruption() != MemoryPolicy.RESUME) {
            addRule(Terms.and(Terms.not(enabled), Terms.positive(left)), List.of(Change.sure(onOwnFiring())));
        }
        stale.ifPresent(flag -> addRule(
                flag,
                List.of(Change.sure(
                        Map.of(flag.index(), Terms.FALSE, left.index(), Terms.when(enabled, IDLE, left))))));
        addRule(
                Terms.and(enabled, Terms.equal(left, IDLE)),
                lengths.entrySet().stream()
                        .map(length -> new Change(
                                Terms.real(length.getValue()),
                                Map.of(left.index(), Terms.integer(length.getKey() + 1))))
                        .toList());
    }

    private void addRule(Term enabled, List<Change> changes) {
        program.add(Rewriting.Draft.rule(variant, priorities.getAsLong(), enabled, changes));
    }
}
