package org.sojourn.engine.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Tracking;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Calculus;
import org.sojourn.engine.term.Operation;
import org.sojourn.engine.term.Term;
import org.sojourn.engine.term.Terms;

/**
 * The terms of a fluid program that have to be followed while time passes, written with the positions of thresholds.
 * Those positions have slots after the one for the time, until their number is known.
 */
final class TrackedTerms {
    /** A rate that is 0 at a threshold may be rounded to so much less. */
    private static final double ROUNDING = 1e-9;

    final ThresholdFinder finder;
    final List<Integer> floors = new ArrayList<>();
    final List<Integer> ceilings = new ArrayList<>();
    /** By pipe, whether or not its source is empty. */
    final List<Term> rates;

    private final Program base;
    private final Fluid fluid;

    /** Finds all thresholds. */
    TrackedTerms(Program base) {
        this.base = base;
        fluid = base.fluid().orElseThrow();
        finder = new ThresholdFinder(fluid.levelSlots(), base.timeSlot(), base.timeSlot() + 1);
        for (Fluid.Level level : fluid.levels()) {
            Term bound = level.bound().term();
            floors.add(finder.at(level.slot(), Terms.ZERO));
            ceilings.add(bound.equals(Terms.real(Double.POSITIVE_INFINITY)) ? -1 : finder.at(level.slot(), bound));
        }
        rates = fluid.pipes().stream()
                .map(pipe -> finder.smooth(pipe.rate().term()))
                .toList();
        for (Variant variant : base.variants()) {
            finder.watched(variant.degree());
            if (variant.timing() instanceof Timing.Immediate) {
                immediateWeight(variant);
            } else if (variant.timing() instanceof Timing.Clocked clocked
                    && finder.readsLevel(finder.watched(clocked.speed().term()))) {
                throw variant.subject()
                        .error("the clock of " + variant + " cannot change its speed smoothly with a level; let a flow"
                                + " at that speed fill a fluid place, and fire when it holds the work to be done");
            }
        }
        hazard();
        base.rewards().forEach(reward -> finder.smooth(reward.rate().term()));
    }

    /** A weight that leaves 0 enables its variant at that instant, when it is still 0 as a number. */
    Term immediateWeight(Variant variant) {
        Term weight = Terms.toReal(variant.weight().term());
        Term watched = finder.watched(weight);
        if (!finder.readsLevel(watched) || weight.reads().contains(base.timeSlot())) {
            return watched;
        }
        return Terms.when(
                finder.watched(Terms.equal(weight, Terms.ZERO)),
                Terms.ZERO,
                Terms.apply(
                        Operation.MAX,
                        watched,
                        Terms.when(
                                finder.watched(Terms.positive(weight)),
                                Terms.real(Double.MIN_NORMAL),
                                Terms.real(-1))));
    }

    Term exponentialRate(Timing.Exponential timing) {
        Term rate = finder.watched(timing.rate());
        return finder.readsLevel(rate)
                ? Terms.when(
                        Terms.less(Terms.real(-ROUNDING), rate), Terms.apply(Operation.MAX, rate, Terms.ZERO), rate)
                : rate;
    }

    /** The sum of the exponential rates, without their checks, which would hide its form. */
    Term hazard() {
        List<Term> each = new ArrayList<>();
        for (Variant variant : base.variants()) {
            if (variant.timing() instanceof Timing.Exponential timing) {
                Term servers = finder.watched(variant.degree());
                each.add(Terms.when(
                        Terms.positive(servers),
                        Terms.times(Terms.toReal(servers), finder.smooth(timing.rate())),
                        Terms.ZERO));
            }
        }
        return Terms.join(Operation.ADD, each, Terms.ZERO);
    }

    Term hazardVaries() {
        return Terms.join(
                Operation.OR,
                base.variants().stream()
                        .filter(variant -> variant.timing() instanceof Timing.Exponential timing
                                && finder.readsLevel(finder.smooth(timing.rate())))
                        .map(variant -> Terms.positive(finder.watched(variant.degree())))
                        .toList(),
                Terms.FALSE);
    }

    /** The rate of a pipe, which takes nothing from an empty place. Sliding along that bound does the sharing. */
    Term drawn(int pipe) {
        Term rate = rates.get(pipe);
        Term forwards = hasFluid(fluid.pipes().get(pipe).from());
        if (isNeverNegative(rate)) {
            return Terms.when(forwards, rate, Terms.ZERO);
        }
        Term backwards = hasFluid(fluid.pipes().get(pipe).to());
        return Terms.when(
                forwards,
                Terms.when(backwards, rate, Terms.apply(Operation.MAX, rate, Terms.ZERO)),
                Terms.when(backwards, Terms.apply(Operation.MIN, rate, Terms.ZERO), Terms.ZERO));
    }

    private Term hasFluid(int level) {
        return level == Fluid.OUTSIDE ? Terms.TRUE : Terms.positive(finder.position(floors.get(level)));
    }

    private static boolean isNeverNegative(Term term) {
        return term instanceof Term.Constant constant
                ? constant.value() >= 0
                : term instanceof Term.Apply choice
                        && choice.operation() == Operation.IF
                        && isNeverNegative(choice.operand(1))
                        && isNeverNegative(choice.operand(2));
    }

    /** The levels that a term reads, as positions in their list. */
    List<Integer> levelsIn(Term term) {
        Set<Integer> reads = term.reads();
        return IntStream.range(0, fluid.levels().size())
                .filter(level -> reads.contains(fluid.levels().get(level).slot()))
                .boxed()
                .toList();
    }

    boolean isAffine(Term term) {
        return Calculus.degree(term, fluid.levelSlots()) <= 1;
    }

    /** The cheapest way that is exact for all flows and thresholds. */
    Tracking.Motion motion() {
        Set<Integer> curved = new HashSet<>();
        boolean coupled = false;
        for (int p = 0; p < rates.size(); p++) {
            Fluid.Pipe pipe = fluid.pipes().get(p);
            for (int level : levelsIn(rates.get(p))) {
                curved.add(level);
                coupled |=
                        Math.min(pipe.from(), pipe.to()) != Fluid.OUTSIDE || Math.max(pipe.from(), pipe.to()) != level;
            }
        }
        boolean solvable = rates.stream().allMatch(this::isAffine);
        for (ThresholdFinder.Found threshold : finder.found()) {
            List<Integer> read = levelsIn(threshold.gap());
            boolean mixed = read.size() > 1 && !Collections.disjoint(read, curved);
            solvable &= isAffine(threshold.gap());
            coupled |= mixed || read.size() > 1 && !isAffine(threshold.gap());
        }
        if (coupled || !solvable) {
            return coupled ? Tracking.Motion.COUPLED : Tracking.Motion.UNCOUPLED;
        }
        return curved.isEmpty() ? Tracking.Motion.PIECEWISE_CONSTANT : Tracking.Motion.LINEAR;
    }
}
