package org.sojourn.solver.simulation;

import java.util.Iterator;
import java.util.List;
import org.sojourn.engine.execution.Execution;
import org.sojourn.engine.execution.Sprint;
import org.sojourn.engine.execution.Wiring;

/** Drives one execution, counts its events, and pauses when its allowance is used up or the simulation must stop. */
final class Walker {
    private static final int EVENTS_PER_LOOK = 1024;

    final Execution run;

    private final Lab lab;
    private final Wiring wiring;
    private final Iterator<byte[]> streams;
    private final long[] firings;

    /** Null where the program has none. */
    private final Sprint sprint;

    private long events;
    private long lastAllowed;
    private long nextLook;
    private long number;

    /** @param streams the first is its own, and the others are for {@link #newRun} */
    Walker(Lab lab, Wiring wiring, List<byte[]> streams) {
        this.lab = lab;
        this.wiring = wiring;
        this.streams = streams.iterator();
        this.run = newRun();
        this.sprint = run.sprint().orElse(null);
        this.firings = new long[lab.program.dependencies().effects().size()];
    }

    /** With random numbers of its own. */
    Execution newRun() {
        return new Execution(wiring, Roster.stream(streams.next()));
    }

    long events() {
        return events;
    }

    /** By the index of an effect. */
    long[] firings() {
        return firings;
    }

    void allow(long more) {
        lastAllowed = events + more;
        nextLook = events;
    }

    void allowInAll(long total) {
        lastAllowed = total;
        nextLook = Math.min(nextLook, total);
    }

    void begin() {
        run.restart();
        number = lab.trace.isRecording() ? lab.trace.begin(run) : 0;
    }

    boolean mayGoOn() {
        if (events >= nextLook) {
            if (events >= lastAllowed || lab.mustStop()) {
                return false;
            }
            nextLook = Math.min(lastAllowed, events + EVENTS_PER_LOOK);
        }
        return true;
    }

    void fire(int variant) {
        fire(run, variant);
    }

    /** In its own run, or in a copy of that. */
    void fire(Execution trial, int variant) {
        firings[trial.fire(variant)]++;
        events++;
        if (number > 0 && lab.trace.isRecording()) {
            lab.trace.fired(number, variant, run);
        }
    }

    /** Runs to the horizon, or without one until nothing is enabled. False if it has paused before. */
    boolean walk() {
        while (mayGoOn()) {
            if (sprint != null && !lab.trace.isRecording()) {
                events += sprint.run((int) (nextLook - events), firings);
                if (sprint.isAtHorizon()) {
                    return true;
                }
                if (events == nextLook) {
                    continue;
                }
            }
            int variant = run.next();
            if (variant < 0) {
                return true;
            }
            fire(variant);
        }
        return false;
    }
}
