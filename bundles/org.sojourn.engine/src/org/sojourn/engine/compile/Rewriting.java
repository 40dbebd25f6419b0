package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Query;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variable;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.support.Subject;

/**
 * Makes a program with the same measures as another one, but with more variables and other variants. That is how a
 * solver turns delays into phases. Precondition: the base program does not read {@code NOW}, and weights settle its conflicts.
 */
public final class Rewriting {
    /**
     * A variant before it is compiled.
     *
     * @param earnsAs the index of the base variant whose impulses it earns; empty for an internal one
     */
    public record Draft(
            Variant of,
            Timing timing,
            long priority,
            Term degree,
            Term weight,
            List<Change> changes,
            OptionalInt earnsAs) {
        /** An internal immediate variant. */
        public static Draft rule(Variant of, long priority, Term enabled, List<Change> changes) {
            return new Draft(
                    of, new Timing.Immediate(), priority, enabled, Terms.real(1), changes, OptionalInt.empty());
        }
    }

    private final Program base;
    private final List<Variable> variables;
    private final List<Draft> drafts = new ArrayList<>();
    private final Probes probes = new Probes();
    private int effects;

    public Rewriting(Program base) {
        base.requireUnfolded("turning delays into phases");

        this.base = base;
        this.variables = new ArrayList<>(base.variables());
    }

    /** An internal variable that starts at 0. */
    public Term.Slot addVariable(Subject owner, Kind kind) {
        variables.add(new Variable(owner, kind, 0, true));
        return new Term.Slot(kind, variables.size() - 1);
    }

    public void add(Draft draft) {
        drafts.add(draft);
    }

    public Program build() {
        drafts.sort(Variant.kernelOrder(Draft::timing, Draft::priority));
        List<Variant> variants = new ArrayList<>();
        Map<Integer, Integer> heirs = new HashMap<>();
        for (Draft draft : drafts) {
            draft.earnsAs.ifPresent(index -> heirs.put(index, variants.size()));
            variants.add(new Variant(
                    draft.of.subject(),
                    draft.of.mode(),
                    draft.timing,
                    draft.priority,
                    draft.degree,
                    probes.of(draft.weight),
                    draft.changes.stream()
                            .map(change -> change.toEffect(effects++, probes))
                            .toList(),
                    draft.earnsAs.isEmpty() || draft.of.internal()));
        }
        Map<Integer, Term> moved = Map.of(base.deadSlot(), new Term.Slot(Kind.BOOL, variables.size()));
        List<RewardStructure> rewards = new ArrayList<>();
        for (RewardStructure reward : base.rewards()) {
            Map<Integer, Probe> impulses = new TreeMap<>();
            reward.impulses().forEach((variant, amount) -> impulses.put(heirs.get(variant), probes.of(amount.term())));
            rewards.add(new RewardStructure(
                    reward.index(),
                    probes.of(Terms.substitute(reward.rate().term(), moved)),
                    impulses,
                    reward.subject()));
        }
        List<Query> queries =
                base.queries().stream().map(query -> query.among(rewards)).toList();
        Optional<Fluid> fluid = base.fluid().map(this::carriedOver);
        return probes.link(
                        base.subject(),
                        base.parameters(),
                        variables,
                        variants,
                        new Measures(queries, base.measures(), base.sides()))
                .with(fluid, List.of());
    }

    private Fluid carriedOver(Fluid fluid) {
        UnaryOperator<Probe> anew = probe -> probes.of(probe.term());
        return new Fluid(
                fluid.levels().stream()
                        .map(level -> new Fluid.Level(
                                level.subject(), level.slot(), anew.apply(level.bound()), anew.apply(level.drift())))
                        .toList(),
                fluid.pipes().stream()
                        .map(pipe -> new Fluid.Pipe(
                                pipe.subject(),
                                pipe.from(),
                                pipe.to(),
                                anew.apply(pipe.rate()),
                                pipe.driver()
                                        .map(driver ->
                                                new Fluid.Driver(driver.subject(), anew.apply(driver.enabled()))),
                                pipe.carried()))
                        .toList(),
                Optional.empty());
    }
}
