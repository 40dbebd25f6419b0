package org.sojourn.engine.execution;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.sojourn.engine.fluid.Continuum;
import org.sojourn.engine.fluid.Ending;
import org.sojourn.engine.fluid.Integrands;
import org.sojourn.engine.program.Dependencies;
import org.sojourn.engine.program.Fluid;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Program;
import org.sojourn.engine.program.Tracking;

/**
 * Lets time pass in a run that has fluid. The hitting of a threshold is an event like a firing: the caller gets an
 * internal variant for it, and so can count it, record it, or pause there.
 */
final class Flowing {
    private final Execution run;

    private final Ledger ledger;
    private final Lottery race;
    private final ZigguratSampler.Exponential exponential;
    private final Tracking tracking;
    private final Continuum continuum;
    private final Integrands integrands;
    private final Kernel kernel;
    private final double[] intensities;
    /** Null unless a rate reads a level. */
    private final Tracking.Hazard hazard;

    /** By effect: whether a variant or a reward reads what it writes, for those that only make terms be read again. */
    private final boolean[] isRead;

    private final boolean variantsReadLevels;
    /** Whether a measure waits for a condition, which may hold just at the instant of a hit. */
    private final boolean watchesInstants;

    private boolean lingers;

    Flowing(Execution run, Wiring wiring, Ledger ledger, Lottery race, double[] intensities) {
        this.race = race;
        exponential = ZigguratSampler.Exponential.of(run.random());
        this.run = run;

        this.ledger = ledger;
        this.intensities = intensities;
        Program program = wiring.program;
        Fluid fluid = program.fluid().orElseThrow();
        kernel = program.kernel();
        tracking = fluid.tracking().orElseThrow(() -> new IllegalArgumentException("the program is not tracked"));
        hazard = tracking.hazard().orElse(null);
        continuum = new Continuum(program, List.of(wiring.rewards), run.state(), this::reread);
        integrands = continuum.integrands();

        Dependencies dependencies = program.dependencies();
        IntPredicate hasVariants = slot -> dependencies.variantReaders()[slot].length > 0;
        variantsReadLevels = fluid.levelSlots().stream().anyMatch(hasVariants::test);
        isRead = new boolean[dependencies.effects().size()];
        for (int effect = tracking.moved(); effect < isRead.length; effect++) {
            isRead[effect] = wiring.affectedRates[effect].length > 0
                    || IntStream.of(dependencies.written(effect)).anyMatch(hasVariants);
        }
        watchesInstants = program.queries().stream()
                .anyMatch(query ->
                        query.stopsAtCondition() && List.of(wiring.rewards).contains(query.reward()));
    }

    private void reread(int effect) {
        if (isRead[effect]) {
            run.fire(tracking.crossing(), effect);
        }
    }

    /** Precondition: the kernel has not looked at the state yet. */
    void restart() {
        continuum.restart();
        lingers = watchesInstants;
    }

    /** In place of the kernel's step. The positions must be right before any variant is looked at again. */
    void step(int variant, int effect) {
        if (continuum.firing(variant, effect)) {
            continuum.jump(kernel, effect);
            kernel.intensities(run.state(), intensities);
            lingers = watchesInstants;
        } else {
            kernel.step(effect, run.state(), intensities);
        }
    }

    /** Lets the tallies of rewards that move get samples of them. */
    void tally(int position) {
        if (IntStream.of(integrands.positions()).anyMatch(each -> each == position)) {
            ledger.tally(position).makeCoarse();
            integrands.sampleInto(ledger::sample, run.random()::nextDouble);
        }
    }

    /** See {@link Execution#next}. Precondition: nothing is due. */
    int pass() {
        if (lingers) {
            lingers = false;
            stand();
            return tracking.crossing();
        } else if (run.horizon() <= run.now()) {
            // A measure at this very time sees the levels at their thresholds, not leaving them.
            stand();
            return run.stopAt(run.contest().nextAlarm());
        }
        while (continuum.depart()) {
            int due = run.due();
            if (due >= 0) {
                return due;
            }
        }
        if (continuum.moves()) {
            return move();
        }
        ledger.outdate(integrands.positions());
        int event = run.pass();
        continuum.rested(run.sojourn());
        return event;
    }

    /** Counts the present state as one in which time passes, and lets the measures read it. */
    private void stand() {
        continuum.measure();
        ledger.outdate(integrands.positions());
        run.stay();
    }

    private int move() {
        double total = run.raceRate();
        run.keepDigits(total);
        run.stay();
        double now = run.now();
        double alarm = run.contest().nextAlarm();
        double stop = Math.min(alarm, run.horizon()) - now;
        boolean varies = hazard != null && kernel.read(hazard.varies(), run.state()) != 0;
        double sample = varies || total > 0 ? exponential.sample() : Double.POSITIVE_INFINITY;
        boolean raceIsFirst = !varies && sample < stop * total;
        Ending ending = continuum.advance(
                raceIsFirst ? sample / total : stop,
                varies ? sample : Double.POSITIVE_INFINITY,
                raceIsFirst ? 0 : tie(alarm));
        if (ending == Ending.NEVER) {
            return Execution.DEAD;
        }
        boolean stopped = ending == Ending.LIMIT && !raceIsFirst;
        arrive(
                stopped
                        ? Math.min(alarm, run.horizon())
                        : Math.min(now + continuum.elapsed(), Math.min(alarm, run.horizon())));
        if (continuum.hasHit() || ending == Ending.THRESHOLD || ending == Ending.PAUSE) {
            return tracking.crossing();
        } else if (stopped) {
            return stop(alarm);
        }
        double rate = varies ? run.raceRate() : total;
        return rate > 0 ? race.draw(run.random().nextDouble() * rate) : tracking.crossing();
    }

    private double tie(double alarm) {
        double horizon = run.horizon();
        return alarm < Double.POSITIVE_INFINITY && alarm <= horizon
                ? run.contest().slack()
                : horizon < Double.POSITIVE_INFINITY ? 1e-12 * horizon : 0;
    }

    private int stop(double alarm) {
        if (run.horizon() <= run.now()) {
            continuum.measure();
            ledger.outdate(integrands.positions());
            ledger.tangible(run.now(), run.state());
        }
        int event = run.stopAt(alarm);
        run.stayed(continuum.elapsed());
        return event;
    }

    /** Lets the run's time catch up with the levels. */
    private void arrive(double time) {
        int[] positions = integrands.positions();
        for (int i = 0; i < positions.length; i++) {
            ledger.flowed(positions[i], run.now(), time, integrands.earned(i));
        }
        run.moveTo(time);
        run.stayed(continuum.elapsed());
        if (continuum.hasHit()) {
            continuum.announceHits();
            lingers = watchesInstants;
        }
        if (variantsReadLevels) {
            reread(tracking.moved());
            run.raceRate();
        }
    }

    /** Leaves the thresholds that can be left now, until that enables something that is due. For {@link Steering}. */
    void depart(BooleanSupplier isAnythingDue) {
        boolean leaving = true;
        while (leaving && !isAnythingDue.getAsBoolean()) {
            leaving = continuum.depart();
        }
    }

    /** How long the levels move until the next threshold, up to a limit; empty if they rest. For {@link Steering}. */
    OptionalDouble lookAhead(double limit) {
        return continuum.moves() ? OptionalDouble.of(continuum.lookAhead(limit)) : OptionalDouble.empty();
    }

    /** Moves the levels, and tells how far the time got: no further than the next threshold. For {@link Steering}. */
    double waitUntil(double time) {
        if (time <= run.now() || !continuum.moves()) {
            return time;
        }
        double span = time - run.now();
        Ending ending = continuum.advance(span, Double.POSITIVE_INFINITY, 1e-9 * span);
        arrive(ending == Ending.LIMIT ? time : run.now() + continuum.elapsed());
        return run.now();
    }

    String lastHit() {
        return continuum.describeHit();
    }
}
