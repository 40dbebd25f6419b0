package org.sojourn.solver.fluid.problem;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Term;
import org.sojourn.model.support.Wording;

/**
 * The part of a program that can influence some rewards. The rest is left out, since each level that a measure does not
 * depend on would add a dimension to its grid.
 *
 * @param levels the axes of the grid
 * @param variants their indices, rising
 */
public record Subsystem(
        Program program, BitSet slots, List<Fluid.Level> levels, List<Fluid.Pipe> pipes, int[] variants) {
    /** @param whole whether all of the program counts, as it does for telling when a run has ended */
    public static Subsystem of(Program program, List<RewardStructure> rewards, boolean whole) {
        Fluid fluid = program.fluid().orElseThrow();
        BitSet slots = new BitSet();
        BitSet variants = new BitSet();
        Consumer<Term> read = term -> term.reads().forEach(slots::set);
        for (RewardStructure reward : rewards) {
            read.accept(reward.rate().term());
            reward.impulses().forEach((variant, amount) -> {
                variants.set(variant);
                read.accept(amount.term());
            });
        }
        if (whole || slots.get(program.deadSlot())) {
            slots.set(0, program.variables().size());
            variants.set(0, program.variants().size());
        }
        for (int known = -1; known < slots.cardinality(); ) {
            known = slots.cardinality();
            for (int v = 0; v < program.variants().size(); v++) {
                Variant variant = program.variants().get(v);
                if (variants.get(v)
                        || variant.effects().stream()
                                .anyMatch(effect ->
                                        effect.updates().keySet().stream().anyMatch(slots::get))) {
                    variants.set(v);
                    terms(variant, slots).toList().forEach(read);
                }
            }
            fluid.levels().stream()
                    .filter(level -> slots.get(level.slot()))
                    .forEach(level -> read.accept(level.bound().term()));
            for (Fluid.Pipe pipe : pipes(fluid, slots)) {
                read.accept(pipe.rate().term());
                slotAt(fluid, pipe.from()).ifPresent(slots::set);
                if (mayBeNegative(pipe.rate().term(), program)) {
                    slotAt(fluid, pipe.to()).ifPresent(slots::set);
                }
            }
        }
        return new Subsystem(
                program,
                slots,
                fluid.levels().stream().filter(level -> slots.get(level.slot())).toList(),
                pipes(fluid, slots),
                variants.stream().toArray());
    }

    private static OptionalInt slotAt(Fluid fluid, int end) {
        return end == Fluid.OUTSIDE
                ? OptionalInt.empty()
                : OptionalInt.of(fluid.levels().get(end).slot());
    }

    private static List<Fluid.Pipe> pipes(Fluid fluid, BitSet slots) {
        return fluid.pipes().stream()
                .filter(pipe -> Stream.of(slotAt(fluid, pipe.from()), slotAt(fluid, pipe.to()), pipe.carried())
                        .flatMapToInt(OptionalInt::stream)
                        .anyMatch(slots::get))
                .toList();
    }

    /** A flow that runs backwards draws on its target. */
    private static boolean mayBeNegative(Term rate, Program program) {
        if (!(rate instanceof Term.Apply apply)) {
            return rate instanceof Term.Slot slot
                    ? program.variables().get(slot.index()).subject().kind().equals("variable")
                    : ((Term.Constant) rate).value() < 0;
        }
        return switch (apply.operation()) {
            case IF, ADD, MULTIPLY, DIVIDE, MIN, REAL ->
                apply.operands().stream().anyMatch(part -> mayBeNegative(part, program));
            case MAX -> apply.operands().stream().allMatch(part -> mayBeNegative(part, program));
            case ABS, EXP, SQRT -> false;
            default -> apply.kind() != Kind.BOOL;
        };
    }

    private static Stream<Term> terms(Variant variant, BitSet slots) {
        return Stream.concat(
                Stream.of(variant.intensity()),
                variant.effects().stream()
                        .flatMap(effect -> Stream.concat(
                                Stream.of(effect.weight().term()),
                                effect.updates().entrySet().stream()
                                        .filter(update -> slots.get(update.getKey()))
                                        .map(Map.Entry::getValue))));
    }

    /** All that decides when a variant fires, and what it does to this part. */
    public Stream<Term> terms(Variant variant) {
        return terms(variant, slots);
    }

    /** The axis of a slot, or -1. */
    public int axisOf(int slot) {
        for (int axis = 0; axis < levels.size(); axis++) {
            if (levels.get(axis).slot() == slot) {
                return axis;
            }
        }
        return -1;
    }

    /** The axis at an end of a pipe, or -1. */
    public int axisAt(int end) {
        return axisOf(slotAt(program.fluid().orElseThrow(), end).orElse(-1));
    }

    /** The names of its levels, for a message. */
    public String names() {
        return Wording.list(
                levels.stream().map(level -> "'" + level.subject().name() + "'").toList());
    }
}
