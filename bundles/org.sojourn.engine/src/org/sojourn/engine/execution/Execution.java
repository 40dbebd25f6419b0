package org.sojourn.engine.execution;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.sojourn.engine.program.Conflict;
import org.sojourn.engine.program.Faults;
import org.sojourn.engine.program.Kernel;
import org.sojourn.engine.program.Probe;
import org.sojourn.engine.program.Program;

/**
 * One run of a program's stochastic process (Zimmermann 2008, Sect. 2.3). The caller alternates {@link #next} and
 * {@link #fire}, and can look at the state in between.
 *
 * <p>Exponential variants race as one, with the sum of their rates. Time is counted from an epoch that moves up when
 * a short delay would otherwise lose its digits.
 */
public final class Execution {
    /** What {@link #next} gives when the horizon comes first. */
    public static final int HORIZON = -1;
    /** What it gives when there is no horizon and nothing more will happen. */
    public static final int DEAD = -2;

    /** How many delays long the time since the epoch may get. */
    private static final double CLOCK_SPAN = 1e4;

    static final double RACE_SPAN = 1e7;

    private final Wiring wiring;
    private final Program program;
    private final Kernel kernel;
    private final Faults faults;
    private final UniformRandomProvider random;
    private final ZigguratSampler.Exponential exponential;
    private final long[] initial;
    private final long[] state;
    private final double[] intensities;
    private final Outcomes outcomes;
    private final Lottery race;
    private final Contest contest;
    private final Ledger ledger;
    /** Whether there are only a few exponential variants, for which the kernel does all the book-keeping. */
    private final boolean plain;

    private final boolean readsTime;
    private final TrapWatch traps;

    /** Null unless the program has fluid. */
    private final Flowing flowing;
    /** Null unless a conflict rule needs it. */
    private final Arbiter arbiter;

    /** Null unless the program has coloured tokens. */
    Marking marking;

    private double epoch;
    private double now;
    private double horizon;
    private double sojourn;
    private boolean tangible;

    public Execution(Wiring wiring, UniformRandomProvider random) {
        this.wiring = wiring;
        this.program = wiring.program;
        this.kernel = program.kernel();
        this.faults = new Faults(program);
        this.random = random;
        this.exponential = ZigguratSampler.Exponential.of(random);
        this.initial = program.initialState();
        this.state = initial.clone();
        this.intensities = new double[program.variants().size()];
        this.outcomes = new Outcomes(wiring, faults, random);
        this.traps = new TrapWatch(faults);
        this.race = new Lottery(intensities, 0, wiring.exponentials);
        this.contest = new Contest(this, wiring, intensities, race);
        this.ledger = new Ledger(wiring, faults);
        this.plain = wiring.exponentials == intensities.length && !race.keepsTree() && wiring.tokens.isEmpty();
        this.readsTime = program.dependencies().readsTime();
        this.flowing = program.fluid().isPresent() ? new Flowing(this, wiring, ledger, race, intensities) : null;
        this.arbiter = program.conflicts().stream().anyMatch(Conflict::needsArbiter) ? new Arbiter(this) : null;
        restart();
    }

    /** Starts a new run from the initial state, going on with the same random numbers. */
    public void restart() {
        start(initial);
    }

    /** Starts a new run from a state, with fresh clocks. */
    public void restart(long[] from) {
        program.requireUnfolded("starting from another state");
        start(from);
    }

    private void start(long[] from) {
        System.arraycopy(from, 0, state, 0, state.length);
        state[program.deadSlot()] = 0;
        epoch = 0;
        now = 0;
        horizon = Double.POSITIVE_INFINITY;
        traps.timePasses();
        ledger.reset();
        try {
            if (flowing != null) {
                flowing.restart();
            }
            if (arbiter != null) {
                arbiter.restart();
            }
            kernel.intensities(state, intensities);
            for (int variant = 0; race.keepsTree() && variant < wiring.exponentials; variant++) {
                race.changed(variant);
            }
            contest.restart();
            if (wiring.tokens.isPresent()) {
                marking = new Marking(this, wiring.tokens.get());
            }
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
    }

    /** Makes {@link #next} stop so long from now. Events at that very time still come before it. */
    public void stopAfter(double duration) {
        moveEpoch();
        horizon = duration;
    }

    public void dropHorizon() {
        horizon = Double.POSITIVE_INFINITY;
    }

    /**
     * Lets time pass until the next event, and tells which variant is to fire.
     *
     * @return a variant, {@link #HORIZON} or {@link #DEAD}
     */
    public int next() {
        int due = due();
        try {
            return due >= 0 ? due : flowing == null ? pass() : flowing.pass();
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
    }

    /** The same, if something is to fire at this instant; else -1, and no time passes. */
    public int due() {
        int due = plain ? -1 : contest.winner(now);
        if (due >= 0) {
            due = arbiter == null ? due : arbiter.choose(due);
            sojourn = 0;
            tangible = false;
            traps.due(due, state);
        }
        return due;
    }

    /** A faster way through many events, if the program has one. */
    public Optional<Sprint> sprint() {
        return Sprint.suits(wiring)
                ? Optional.of(new Sprint(this, wiring, ledger, race, intensities))
                : Optional.empty();
    }

    /** A second run that draws from the same random numbers, to be given a state by {@link #copyFrom}. */
    public Execution twin() {
        program.requireUnfolded("splitting a run");
        program.requireDiscrete("splitting a run");
        return new Execution(wiring, random);
    }

    /** Goes on from where a twin is, with its clocks and its horizon. Precondition: nothing is {@link #due} there. */
    public void copyFrom(Execution other) {
        System.arraycopy(other.state, 0, state, 0, state.length);
        System.arraycopy(other.intensities, 0, intensities, 0, intensities.length);
        race.copyFrom(other.race);
        contest.copyFrom(other.contest);
        ledger.copyFrom(other.ledger, other.now);
        epoch = other.epoch;
        now = other.now;
        horizon = other.horizon;
        traps.timePasses();
    }

    /** Precondition: no level moves. */
    int pass() {
        double total = raceRate();
        keepDigits(total);
        tangible = true;
        traps.timePasses();
        double alarm = plain ? Double.POSITIVE_INFINITY : contest.nextAlarm();
        boolean dead = total == 0 && alarm == Double.POSITIVE_INFINITY;
        if (dead) {
            state[program.deadSlot()] = 1;
            ledger.outdate(wiring.deadReaders);
        }
        ledger.tangible(now, state);
        sojourn = total > 0 ? exponential.sample() / total : Double.POSITIVE_INFINITY;
        double end = now + sojourn;
        if (end < alarm && end < horizon) {
            moveTo(end);
            return race.draw(random.nextDouble() * total);
        }
        if (dead && horizon == Double.POSITIVE_INFINITY) {
            sojourn = 0;
            return DEAD;
        }
        return stopAt(alarm);
    }

    void keepDigits(double raceRate) {
        if (now * raceRate > RACE_SPAN) {
            moveEpoch();
        }
    }

    /** Makes the present state one in which time passes, though none has yet. */
    void stay() {
        tangible = true;
        traps.timePasses();
        sojourn = 0;
        ledger.tangible(now, state);
    }

    void stayed(double time) {
        sojourn = time;
    }

    /** Goes on to the alarm or the horizon, whichever is first. */
    int stopAt(double alarm) {
        boolean rings = alarm < Double.POSITIVE_INFINITY && alarm <= horizon + contest.slack();
        double stop = rings ? Math.min(alarm, horizon) : horizon;
        sojourn = stop - now;
        moveTo(stop);
        if (!rings) {
            return HORIZON;
        }
        contest.ring(alarm);
        return contest.winner(now);
    }

    void moveTo(double time) {
        now = time;
        if (readsTime) {
            state[program.timeSlot()] = Double.doubleToLongBits(time());
            if (contest.weightsReadTime()) {
                kernel.intensities(state, intensities);
                contest.reweigh();
            }
        }
    }

    /** The sum of the rates of the enabled exponential variants. */
    public double raceRate() {
        double total = race.total();
        if (!(total < Double.POSITIVE_INFINITY)) {
            throw faults.badIntensity(0, wiring.exponentials, intensities, state);
        }
        return total;
    }

    /** Fires the variant that {@link #next} gave, and tells which effect it had. */
    public int fire(int variant) {
        if (marking != null) {
            marking.begin(variant);
        }
        int effect = wiring.soleEffect[variant] < 0 ? outcomes.draw(variant, state) : wiring.soleEffect[variant];
        complete(variant, effect);
        return effect;
    }

    /** Fires a variant with one of its effects that the caller has picked. */
    public void fire(int variant, int effect) {
        if (marking != null) {
            marking.begin(variant);
        }
        complete(variant, effect);
    }

    private void complete(int variant, int effect) {
        try {
            ledger.firing(variant, effect, state);
            if (flowing == null) {
                kernel.step(effect, state, intensities);
            } else {
                flowing.step(variant, effect);
            }
            if (!plain) {
                contest.fired(variant, effect);
                if (marking != null) {
                    marking.fired(variant, effect);
                }
                if (arbiter != null) {
                    arbiter.fired(variant, effect);
                }
            }
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
    }

    /** For a variant that binds tokens. The slot lets the kernel find the same value. */
    void setIntensity(int variant, int slot, double intensity) {
        state[slot] = Double.doubleToRawLongBits(intensity);
        intensities[variant] = intensity;
        if (variant < wiring.exponentials) {
            race.changed(variant);
        } else if (variant < wiring.firstClocked) {
            contest.immediateChanged(variant);
        }
    }

    /** The tokens that the variant which has just fired took, as in {@code (x = 1)}; or what the levels have hit. Else empty. */
    public String lastBinding(int variant) {
        if (flowing != null && program.isCrossing(variant)) {
            return flowing.lastHit();
        }
        return marking == null ? "" : marking.lastBinding(variant);
    }

    /** The value of a term in the present state. */
    public double read(Probe probe) {
        try {
            return kernel.read(probe, state);
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
    }

    /** What an observed reward has earned since the start, or since it was last taken. */
    public double takeEarned(int position) {
        return ledger.take(position, now);
    }

    /** The same with the impulses that exponential variants are expected to earn in a unit of time. */
    public double earningRate(int position) {
        return ledger.expectedRate(position, intensities, state, marking);
    }

    /** The time spent at each rate of an observed reward, from the first call on and up to {@link #takeEarned}. */
    public Tally tally(int position) {
        if (flowing != null) {
            flowing.tally(position);
        }
        return ledger.tally(position);
    }

    /** The rate of an observed reward in the last tangible state. */
    public double rewardRate(int position) {
        return ledger.rate(position);
    }

    /** Whether time passed in the present state during the last {@link #next}. */
    public boolean wasTangible() {
        return tangible;
    }

    /** How much. */
    public double sojourn() {
        return sojourn;
    }

    public boolean isDead() {
        return state[program.deadSlot()] != 0;
    }

    public double time() {
        return epoch + now;
    }

    /** The live state, which the caller must not change. */
    public long[] state() {
        return state;
    }

    /** Its rate, its weight or its number of clocks; 0 where it is disabled. */
    public double intensity(int variant) {
        return intensities[variant];
    }

    /** The whole delay that a clock of an enabled clocked variant was set to. */
    public double drawnDelay(int variant) {
        return contest.drawnDelay(variant);
    }

    public Program program() {
        return program;
    }

    Optional<Flowing> flowing() {
        return Optional.ofNullable(flowing);
    }

    double horizon() {
        return horizon;
    }

    UniformRandomProvider random() {
        return random;
    }

    Contest contest() {
        return contest;
    }

    /** Lets time pass in the present state. Precondition: no clock runs out before then. */
    void waitUntil(double time) {
        try {
            ledger.tangible(now, state);
            moveTo(flowing == null ? time : flowing.waitUntil(time));
            if (contest.nextAlarm() <= now) {
                contest.ring(now);
            }
        } catch (ArithmeticException e) {
            throw faults.explain(e, state);
        }
    }

    Faults faults() {
        return faults;
    }

    double now() {
        return now;
    }

    /** When a delay that starts now ends, counted from the epoch. */
    double timeAfter(double delay) {
        if (delay > 0 && now > CLOCK_SPAN * delay) {
            moveEpoch();
        }
        return now + delay;
    }

    private void moveEpoch() {
        ledger.shift(now);
        contest.shift(now);
        horizon -= now;
        epoch += now;
        now = 0;
    }
}
