package org.sojourn.engine.execution;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Arithmetic;
import org.sojourn.engine.term.Term;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.support.Wording;

/**
 * The clocks of one clocked variant, and what its memory policies do to them (Dugan et al. 1984, Sect. 3). When fewer
 * servers are needed, those to interrupt are picked evenly, as are later those to take up again (Zimmermann 2008, Sect. 2.3.1).
 */
final class Servers {
    private static final int MOST_CLOCKS = 1_000_000;

    final int index;
    final Variant variant;
    final long priority;

    private final Execution run;
    private final Timing.Clocked timing;
    private final MemoryPolicy interruption;
    private final boolean unitSpeed;
    private final DelaySampler delay;
    private final Agenda agenda;
    /** The clocks that are due now come first, and are not in the agenda. */
    private final List<Clock> busy = new ArrayList<>(1);

    private final List<Clock> interrupted = new ArrayList<>(1);
    private final Deque<Clock> spare;
    /** Whether its {@link Modes} start and stop the clocks, each for a binding. */
    private final boolean binds;

    private int ripe;
    private double speed = 1;
    private long started;

    /** What the variants of a run share. In a large model, each object of a variant's own is a miss of the cache. */
    record Commons(Agenda agenda, Deque<Clock> spare, Map<List<Timing.Part>, DelaySampler> constantDelays) {
        Commons(Agenda agenda) {
            this(agenda, new ArrayDeque<>(), new HashMap<>());
        }
    }

    Servers(Execution run, int index, Commons commons, boolean binds) {
        this.binds = binds;
        this.run = run;
        this.index = index;
        this.agenda = commons.agenda;
        this.spare = binds ? new ArrayDeque<>(1) : commons.spare;
        this.variant = run.program().variants().get(index);
        this.timing = (Timing.Clocked) variant.timing();
        this.priority = variant.priority();
        this.interruption = timing.interruption();
        Function<List<Timing.Part>, DelaySampler> own = parts -> new DelaySampler(run.program(), variant, run.random());
        this.delay = timing.parts().stream().allMatch(Timing.Part::isConstant)
                ? commons.constantDelays.computeIfAbsent(timing.parts(), own)
                : own.apply(timing.parts());
        this.unitSpeed = timing.speed().term() instanceof Term.Constant constant && constant.value() == 1;
    }

    double speed() {
        return speed;
    }

    int ripe() {
        return ripe;
    }

    boolean reactsToEveryFiring() {
        return timing.change() != MemoryPolicy.RESUME;
    }

    /** Precondition: the agenda is cleared too. */
    void clear() {
        for (int i = busy.size() - 1; i >= 0; i--) {
            spare.push(busy.remove(i));
        }
        while (!interrupted.isEmpty()) {
            spare.push(interrupted.remove(interrupted.size() - 1));
        }
        ripe = 0;
    }

    /** Precondition: a clock is busy. */
    double drawnDelay() {
        return busy.get(0).sample / speed;
    }

    /** The clock that runs out first, or has done so. Precondition: a clock is busy. */
    Clock first() {
        return ripe > 0 ? busy.get(0) : Collections.min(busy, Comparator.comparingDouble(clock -> clock.due));
    }

    /** Takes a clock that has run out from the agenda. */
    void ripen(Clock clock) {
        agenda.remove(clock);
        swap(clock.placeInOwner, ripe++);
    }

    /** Uses up a clock that has run out. */
    void complete() {
        if (!binds) {
            spare.push(take(ripe - 1));
        }
    }

    int clocks() {
        return busy.size();
    }

    /** A delay for the binding that is loaded. */
    double sample() {
        return delay.sample(run.state());
    }

    /** Starts a clock for a binding. */
    Clock hire(double sample, double duration) {
        requireRoom(busy.size() + 1);
        Clock clock = newClock();
        clock.sample = sample;
        enlist(clock, duration);
        return clock;
    }

    /** Lets a running clock end so long from now. */
    void reset(Clock clock, double duration) {
        enlist(take(clock.placeInOwner), duration);
    }

    private void enlist(Clock clock, double work) {
        clock.placeInOwner = busy.size();
        busy.add(clock);
        start(clock, work);
    }

    List<Clock> running() {
        return List.copyOf(busy);
    }

    void dismiss(Clock clock) {
        spare.push(take(clock.placeInOwner));
    }

    /** One of the clocks that have run out, picked evenly. */
    Clock anyRipe() {
        return busy.get(ripe == 1 ? 0 : run.random().nextInt(ripe));
    }

    private void requireRoom(double clocks) {
        if (clocks > MOST_CLOCKS) {
            throw run.faults()
                    .at(
                            variant.subject(),
                            variant + " would run more than " + Wording.count(MOST_CLOCKS, "clock")
                                    + " at once, which is the limit; does a place grow without bound?",
                            run.state());
        }
    }

    /**
     * Starts or interrupts clocks until there is one for each enabling.
     *
     * @param fired whether to apply the change policy to the clocks that go on
     */
    void adjust(double enablings, boolean fired) {
        if (binds) {
            return;
        }
        requireRoom(enablings);
        while (busy.size() > enablings) {
            interrupt(take(pick(busy)));
        }
        if (!unitSpeed && enablings > 0 && (!timing.speed().isConstant() || busy.isEmpty())) {
            readSpeed();
        }
        if (fired && reactsToEveryFiring()) {
            reschedule(clock -> timing.change() == MemoryPolicy.RESTART ? draw(clock) : clock.sample);
        }
        while (busy.size() < enablings) {
            Clock clock;
            if (interruption == MemoryPolicy.RESTART || interrupted.isEmpty()) {
                clock = newClock();
                clock.remaining = draw(clock);
            } else {
                Collections.swap(interrupted, pick(interrupted), interrupted.size() - 1);
                clock = interrupted.remove(interrupted.size() - 1);
                clock.serial = ++started;
            }
            enlist(clock, clock.remaining);
        }
    }

    private int pick(List<Clock> clocks) {
        return clocks.size() == 1 ? 0 : run.random().nextInt(clocks.size());
    }

    private Clock newClock() {
        Clock clock = spare.isEmpty() ? new Clock() : spare.pop();
        clock.owner = this;
        clock.serial = ++started;
        return clock;
    }

    /** Precondition: this one is cleared, and the other has no clock due. */
    void copyFrom(Servers other) {
        speed = other.speed;
        for (int i = 0; i < other.busy.size() + other.interrupted.size(); i++) {
            boolean runs = i < other.busy.size();
            Clock original = runs ? other.busy.get(i) : other.interrupted.get(i - other.busy.size());
            Clock clock = newClock();
            clock.sample = original.sample;
            clock.remaining = original.remaining;
            clock.due = original.due;
            clock.placeInOwner = i;
            (runs ? busy : interrupted).add(clock);
            if (runs) {
                agenda.add(clock);
            }
        }
    }

    private void readSpeed() {
        double old = speed;
        speed = run.program().kernel().read(timing.speed(), run.state());
        if (Double.isNaN(Arithmetic.intensity(speed))) {
            throw run.faults().badValue(variant, "rate", timing.speed().term(), run.state());
        }
        if (speed != old && !busy.isEmpty()) {
            reschedule(clock -> clock.placeInAgenda < 0 ? 0 : (clock.due - run.now()) * old);
        }
    }

    private void reschedule(ToDoubleFunction<Clock> work) {
        for (int i = 0; i < busy.size(); i++) {
            Clock clock = busy.get(i);
            if (i < ripe) {
                clock.placeInAgenda = -1;
            } else {
                agenda.remove(clock);
            }
            start(clock, work.applyAsDouble(clock));
        }
        ripe = 0;
    }

    private double draw(Clock clock) {
        clock.sample = delay.sample(run.state());
        return clock.sample;
    }

    private void start(Clock clock, double work) {
        clock.due = run.timeAfter(work / speed);
        agenda.add(clock);
    }

    private void interrupt(Clock clock) {
        if (interruption == MemoryPolicy.REPEAT) {
            clock.remaining = clock.sample;
        }
        (interruption == MemoryPolicy.RESTART ? spare : interrupted).add(clock);
    }

    /** Removes a busy clock, and notes the work that it has left. */
    private Clock take(int place) {
        Clock clock = busy.get(place);
        if (place < ripe) {
            swap(place, --ripe);
            clock.remaining = 0;
        } else {
            agenda.remove(clock);
            clock.remaining = (clock.due - run.now()) * speed;
        }
        swap(clock.placeInOwner, busy.size() - 1);
        return busy.remove(busy.size() - 1);
    }

    private void swap(int a, int b) {
        Collections.swap(busy, a, b);
        busy.get(a).placeInOwner = a;
        busy.get(b).placeInOwner = b;
    }
}
