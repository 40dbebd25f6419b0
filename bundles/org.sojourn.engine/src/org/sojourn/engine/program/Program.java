package org.sojourn.engine.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Subject;

/**
 * An SDES with its parameters folded in and its code generated: all that an analysis reads.
 *
 * <p>A state is a {@code long[]}. The variables come first; then a slot that says whether the state is dead and one
 * for the model time, which whoever walks the states keeps up; then room that the kernel needs.
 *
 * @param variants the exponential ones, then the immediate ones by falling priority, then the clocked ones
 * @param sides measures that options need, and that are not reported
 * @param coloring present if the model has coloured tokens, which then are not in the state
 * @param fluid present if some variables are levels, which change between events
 */
public record Program(
        Subject subject,
        Map<String, Object> parameters,
        List<Variable> variables,
        List<Variant> variants,

        List<Query> queries,
        List<Formula> measures,
        List<Formula> sides,
        List<Probe> probes,
        Dependencies dependencies,
        Kernel kernel,
        Optional<Coloring> coloring,
        Optional<Fluid> fluid,
        List<Conflict> conflicts) {

    public Program with(Coloring tokens) {
        return new Program(
                subject,
                parameters,
                variables,
                variants,
                queries,
                measures,
                sides,
                probes,
                dependencies,
                kernel,
                Optional.of(tokens),
                fluid,
                conflicts);
    }

    public Program with(Optional<Fluid> levels, List<Conflict> rules) {
        return new Program(
                subject,
                parameters,
                variables,
                variants,
                queries,
                measures,
                sides,
                probes,
                dependencies,
                kernel,
                coloring,
                levels,
                rules);
    }

    /** Whether a variant stands for the hitting of a threshold by a level. */
    public boolean isCrossing(int variant) {
        return fluid.flatMap(Fluid::tracking)
                .filter(tracking -> tracking.crossing() == variant)
                .isPresent();
    }

    /** Whether its state is all in the slots and the clocks, and changes by firings alone. */
    public boolean isDiscrete() {
        return fluid.isEmpty() && conflicts.stream().noneMatch(Conflict::needsArbiter);
    }

    /** Why a method that knows nothing but firings, priorities and weights cannot take this program. */
    public Optional<Diagnostic> beyondDiscrete(String what) {
        return fluid.map(found -> Diagnostic.error(
                        subject.location(),
                        what + " is not possible with fluid, and "
                                + found.levels().get(0).subject() + " holds some"))
                .or(() -> beyondWeights(what));
    }

    /** The same for a method that can take fluid. */
    public Optional<Diagnostic> beyondWeights(String what) {
        return conflicts.stream()
                .filter(Conflict::needsArbiter)
                .findFirst()
                .map(conflict -> Diagnostic.error(
                        conflict.subject().location(),
                        what + " is not possible where conflicts are settled by waiting times or by a"
                                + " Java rule; use plain 'simulate'"));
    }

    /** Refuses a program that is {@link #beyondDiscrete}. */
    public void requireDiscrete(String what) {
        beyondDiscrete(what).ifPresent(obstacle -> {
            throw new ModelException(List.of(obstacle));
        });
    }

    /**
     * The same model with all of its state in the slots, as whoever lists, copies or rewrites states needs it.
     *
     * @throws ModelException if its tokens cannot be listed
     */
    public Program unfolded(BooleanSupplier cancelled) {
        return coloring.map(tokens -> tokens.unfolding().apply(cancelled)).orElse(this);
    }

    /** Refuses a program that is not {@link #unfolded}. */
    public void requireUnfolded(String what) {
        if (coloring.isPresent()) {
            throw subject.error(what + " is not possible with colored tokens; unfold the net with 'convert --to net'");
        }
    }

    /** By index. */
    public List<RewardStructure> rewards() {
        Map<Integer, RewardStructure> rewards = new TreeMap<>();
        queries.forEach(query -> rewards.put(query.reward().index(), query.reward()));
        return List.copyOf(rewards.values());
    }

    /** Whether a variable has a say in what fires, or counts coloured tokens that have. */
    public boolean enablesAnything(int slot) {
        Variable variable = variables.get(slot);
        return dependencies.variantReaders()[slot].length > 0
                || fluid.filter(levels -> levels.steers(slot)).isPresent()
                || !variable.internal()
                        && coloring.filter(tokens -> tokens.reads(slot, variable.subject())
                                        || IntStream.range(0, variables.size())
                                                .anyMatch(part -> variables
                                                                .get(part)
                                                                .subject()
                                                                .equals(variable.subject())
                                                        && dependencies.variantReaders()[part].length > 0))
                                .isPresent();
    }

    public int deadSlot() {
        return variables.size();
    }

    public int timeSlot() {
        return variables.size() + 1;
    }

    public long[] initialState() {
        long[] state = new long[variables.size() + 2 + dependencies.mostUpdates()];
        for (int slot = 0; slot < variables.size(); slot++) {
            state[slot] = variables.get(slot).initial();
        }
        return state;
    }

    public int count(Class<? extends Timing> timing) {
        return (int) variants.stream()
                .filter(variant -> timing.isInstance(variant.timing()))
                .count();
    }

    /** Where each priority of the immediate variants starts, the highest first, and last where they end. */
    public int[] priorityLevels() {
        int first = count(Timing.Exponential.class);
        int end = first + count(Timing.Immediate.class);
        return IntStream.rangeClosed(first, end)
                .filter(v -> v == first
                        || v == end
                        || variants.get(v).priority() != variants.get(v - 1).priority())
                .toArray();
    }

    /** The variables that are not 0, as in {@code {Queue = 3, Busy = 1}}. */
    public String describe(long[] state) {
        List<String> parts = new ArrayList<>();
        for (int slot = 0; slot < variables.size(); slot++) {
            Variable variable = variables.get(slot);
            if (state[slot] != 0 && !variable.internal()) {
                parts.add(variable.subject().name() + " = " + variable.kind().box(state[slot]));
            }
        }
        return parts.isEmpty() ? "{all 0}" : "{" + String.join(", ", parts) + "}";
    }
}
