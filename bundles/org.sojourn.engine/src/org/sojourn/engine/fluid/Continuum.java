package org.sojourn.engine.fluid;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.RewardStructure;
import org.sojourn.engine.program.Tracking;
import org.sojourn.engine.term.Calculus;
import org.sojourn.model.support.Wording;

/**
 * The continuous side of one run: it moves the levels in the run's state from event to event, in the cheapest way that
 * is exact for the program. It knows nothing of clocks or random numbers.
 */
public final class Continuum {
    private final Levels levels;
    private final Positions positions;
    private final Flows flows;
    private final Integrands integrands;
    private final Zeno zeno;
    private final ClosedForm course;
    private final Integration integration;
    private final IntConsumer rereading;
    private final boolean closed;
    private final boolean straight;
    private final boolean hazardIsAffine;
    /** By effect; the effects that only make terms be read again come after these. */
    private final int[][] disturbed;

    private final boolean[] altersFlows;
    private final double[] before;

    private boolean balanced;
    private double elapsed;
    private boolean hit;

    /**
     * @param program a tracked one
     * @param rereading gets the effect of each threshold whose position has changed between firings
     */
    public Continuum(Program program, List<RewardStructure> observed, long[] state, IntConsumer rereading) {
        this.rereading = rereading;
        levels = new Levels(program, state);
        positions = new Positions(levels);
        flows = new Flows(levels, positions);
        integrands = new Integrands(levels, observed);
        zeno = new Zeno(program, levels, positions);
        course = new ClosedForm(levels, positions, flows);
        Tracking tracking = levels.tracking;
        closed = tracking.motion().hasClosedForm();
        straight = tracking.motion() == Tracking.Motion.PIECEWISE_CONSTANT;
        integration = new Integration(
                levels, positions, flows, integrands, Optional.of(course).filter(any -> closed));
        disturbed = tracking.disturbed().stream()
                .map(list -> list.stream().mapToInt(k -> k).toArray())
                .toArray(int[][]::new);
        Set<Integer> readByFlows = new HashSet<>();
        levels.fluid
                .pipes()
                .forEach(pipe -> readByFlows.addAll(pipe.rate().term().reads()));
        altersFlows = new boolean[disturbed.length];
        for (int effect = 0; effect < disturbed.length; effect++) {
            altersFlows[effect] = disturbed[effect].length > 0
                    || IntStream.of(program.dependencies().written(effect)).anyMatch(readByFlows::contains);
        }
        before = new double[levels.count];
        Set<Integer> curved = levels.fluid.levelSlots();
        curved.retainAll(readByFlows);
        hazardIsAffine = closed
                && tracking.hazard()
                        .map(hazard -> hazard.total().term())
                        .filter(total -> Calculus.degree(total, levels.fluid.levelSlots()) <= 1
                                && Collections.disjoint(total.reads(), curved))
                        .isPresent();
    }

    public Integrands integrands() {
        return integrands;
    }

    /** Finds all positions from the levels in the state. */
    public void restart() {
        levels.readBounds();
        for (int k = 0; k < positions.count; k++) {
            positions.locate(k, 0);
        }
        forgetChanges();
        zeno.restart();
        hit = false;
        balanced = false;
    }

    /** Takes note of a firing, and tells whether it needs {@link #jump} in place of the kernel's step. */
    public boolean firing(int variant, int effect) {
        if (effect >= disturbed.length) {
            return false;
        }
        zeno.fired(variant);
        balanced &= !altersFlows[effect];
        return disturbed[effect].length > 0;
    }

    /** Applies an effect, and finds the positions after it. */
    public void jump(Kernel kernel, int effect) {
        for (int level = 0; level < before.length; level++) {
            before[level] = levels.get(level);
        }
        kernel.apply(effect, levels.state);
        levels.readBounds();
        for (int k : disturbed[effect]) {
            positions.locate(k, positions.sole[k] < 0 ? 0 : before[positions.sole[k]]);
        }
        forgetChanges();
    }

    private void forgetChanges() {
        int k;
        do {
            k = positions.takeChanged();
        } while (k >= 0);
    }

    /** Finds the flows, and leaves the thresholds that they lead away from. True if that may have enabled something. */
    public boolean depart() {
        if (balanced) {
            return false;
        }
        boolean leaving = flows.balance();
        balanced = !leaving;
        if (leaving) {
            flows.depart();
            positions.followChanges();
            announce();
        }
        return leaving;
    }

    /** Finds the rates that measures read, and leaves no threshold. */
    public void measure() {
        if (!balanced) {
            flows.balance();
        }
    }

    private void announce() {
        for (int k = positions.takeChanged(); k >= 0; k = positions.takeChanged()) {
            zeno.changed(k);
            rereading.accept(positions.thresholds[k].effect());
        }
    }

    /** Whether any level changes as time passes. Precondition: nothing is left to {@link #depart} from. */
    public boolean moves() {
        zeno.checkSliding(flows);
        return flows.moves();
    }

    /** Takes note of a time in which no level has moved. */
    public void rested(double time) {
        zeno.passed(time);
    }

    /**
     * Moves the levels until something happens. Precondition: they {@link #moves move}.
     *
     * @param budget the integral of the hazard at which the race ends; infinite if the limit stands for the race too
     * @param tie a threshold that is reached within so much of the limit is hit at the limit
     */
    public Ending advance(double limit, double budget, double tie) {
        Ending ending = closed ? advanceClosed(limit, budget, tie) : advanceIntegrated(limit, budget, tie);
        zeno.passed(elapsed);
        balanced &= straight && !hit;
        return ending;
    }

    private Ending advanceClosed(double limit, double budget, double tie) {
        double first = course.plan();
        Ending ending = first < limit - tie ? Ending.THRESHOLD : Ending.LIMIT;
        double span = ending == Ending.THRESHOLD ? first : limit;
        boolean races = budget < Double.POSITIVE_INFINITY;
        if (races && hazardIsAffine) {
            double end = raceEnd(budget);
            ending = end < span ? Ending.RACE : ending;
            span = Math.min(span, end);
            races = false;
        }
        hit = false;
        elapsed = 0;
        if (span == Double.POSITIVE_INFINITY && !races) {
            return Ending.NEVER;
        } else if (races || !integrands.haveClosedForm()) {
            Ending sooner = integration.run(span, races ? budget : Double.POSITIVE_INFINITY);
            ending = sooner == Ending.LIMIT ? ending : sooner;
            span = integration.elapsed();
        } else {
            integrands.integrate(course, span);
        }
        course.moveTo(span);
        elapsed = span;
        double reach = span + (ending == Ending.LIMIT ? tie : 0) + Positions.SAME_INSTANT * span;
        hit = first <= reach;
        if (hit) {
            course.hitAllBy(reach);
        }
        return ending;
    }

    /** Inverts the integral of a hazard that is affine in time. Where that turns negative first, it is a time after. */
    private double raceEnd(double budget) {
        Probe total = levels.tracking.hazard().orElseThrow().total();
        double rate = Math.max(0, levels.read(total));
        // Far enough for the difference to keep its digits; bounds do not matter to an affine term.
        double far = 0x1p60;
        for (int level = 0; level < before.length; level++) {
            before[level] = levels.get(level);
            levels.put(level, before[level] + far * flows.drift(level));
        }
        double slope = (levels.read(total) - rate) / far;
        for (int level = 0; level < before.length; level++) {
            levels.put(level, before[level]);
        }
        double square = rate * rate + 2 * slope * budget;
        if (Double.isNaN(square)) {
            return 0;
        }
        return square < 0 ? -2 * rate / slope + 1 / -slope : 2 * budget / (rate + Math.sqrt(square));
    }

    private Ending advanceIntegrated(double limit, double budget, double tie) {
        Ending ending = integration.run(limit, budget);
        boolean found = ending == Ending.THRESHOLD;
        elapsed = integration.elapsed();
        if (found && limit - elapsed <= tie) {
            ending = Ending.LIMIT;
            elapsed = limit;
        }
        hit = ending != Ending.NEVER && integration.lookout().arrive(found, elapsed, ending == Ending.LIMIT ? tie : 0);
        return ending;
    }

    /** How long the levels would move until a threshold or a pause, up to a limit. They stay where they are. */
    public double lookAhead(double limit) {
        if (closed) {
            return Math.min(limit, course.plan());
        }
        long[] saved = levels.state.clone();
        // One of its own, so that looking changes nothing in the steps that the run takes.
        Integration trial = new Integration(levels, positions, flows, integrands, Optional.empty());
        Ending ending = trial.run(limit, Double.POSITIVE_INFINITY);
        System.arraycopy(saved, 0, levels.state, 0, saved.length);
        flows.balance();
        return ending == Ending.NEVER ? limit : trial.elapsed();
    }

    /** What the last {@link #advance} has hit, as in "Tank reaches 0.5". */
    public String describeHit() {
        if (!hit) {
            return "fluid flows";
        }
        int k = positions.lastHit();
        List<String> names = positions.thresholds[k].slopes().stream()
                .map(slope -> levels.fluid.levels().get(slope.level()).subject().name())
                .toList();
        return names.size() == 1
                ? names.get(0) + " reaches "
                        + Wording.number(
                                levels.get(
                                        positions.thresholds[k].slopes().get(0).level()),
                                6)
                : Wording.list(names) + " reach a threshold";
    }

    /** How long the last {@link #advance} took. */
    public double elapsed() {
        return elapsed;
    }

    /** Whether it has hit a threshold. */
    public boolean hasHit() {
        return hit;
    }

    /** Lets the run see what has been hit. Precondition: its time has caught up with the levels. */
    public void announceHits() {
        positions.followChanges();
        announce();
    }
}
