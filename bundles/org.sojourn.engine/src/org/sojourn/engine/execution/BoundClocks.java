package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.engine.program.Coloring;
import org.sojourn.engine.program.Timing;
import org.sojourn.engine.program.Tuple;
import org.sojourn.engine.term.Arithmetic;
import org.sojourn.engine.term.Terms;
import org.sojourn.model.core.MemoryPolicy;
import org.sojourn.model.support.Wording;

/** The clocks of a variant that binds tokens. Each belongs to a binding, and has the speed and the memory of that. */
final class BoundClocks {
    private static final int MOST_INTERRUPTED = 1_000_000;

    /** What is kept of an interrupted clock. */
    private record Memory(double sample, double work) {}

    private final Execution run;
    private final Servers servers;
    private final Timing.Clocked timing;
    private final int firstSlot;
    private final int width;
    /** Whether a clock only ever runs from its start to its end, at the speed 1. */
    private final boolean plain;

    private final Map<Tuple, List<Memory>> interrupted = new HashMap<>();
    /** Counts the firings, to tell the clocks that the last one started. */
    private long round;

    BoundClocks(Execution run, Coloring.Rule rule) {
        this.run = run;
        this.servers = run.contest().serversOf(rule.variant());
        this.timing = (Timing.Clocked) servers.variant.timing();
        this.firstSlot = rule.takes().get(0).firstSlot();
        this.width = rule.width();
        this.plain = timing.interruption() == MemoryPolicy.RESTART
                && timing.change() == MemoryPolicy.RESUME
                && timing.speed().term().equals(Terms.real(1));
    }

    int running() {
        return servers.clocks();
    }

    Clock anyRipe() {
        return servers.anyRipe();
    }

    /** Starts a clock for the binding that is loaded, or takes up one of its own that was interrupted. */
    Clock start() {
        if (plain) {
            double sample = servers.sample();
            return servers.hire(sample, sample);
        }
        Tuple tokens = Tuple.read(run.state(), firstSlot, width);
        Memory memory = recall(tokens);
        double speed = speed();
        Clock clock = servers.hire(memory.sample, memory.work / speed);
        clock.tokens = tokens;
        clock.speed = speed;
        clock.round = round;
        return clock;
    }

    private Memory recall(Tuple tokens) {
        List<Memory> kept = interrupted.get(tokens);
        if (kept == null) {
            double sample = servers.sample();
            return new Memory(sample, sample);
        } else if (kept.size() == 1) {
            return interrupted.remove(tokens).get(0);
        }
        return kept.remove(run.random().nextInt(kept.size()));
    }

    private double speed() {
        double speed = run.program().kernel().read(timing.speed(), run.state());
        if (Double.isNaN(Arithmetic.intensity(speed))) {
            throw run.faults().badValue(servers.variant, "rate", timing.speed().term(), run.state());
        }
        return speed;
    }

    /** Uses up the clock of a firing. */
    void complete(Clock clock) {
        servers.dismiss(clock);
    }

    void interrupt(Clock clock) {
        servers.dismiss(clock);
        if (timing.interruption() == MemoryPolicy.RESTART) {
            return;
        } else if (interrupted.size() == MOST_INTERRUPTED) {
            throw run.faults()
                    .at(
                            servers.variant.subject(),
                            servers.variant + " remembers the interrupted work of "
                                    + Wording.count(MOST_INTERRUPTED, "binding")
                                    + ", which is the limit; use 'interruption restart' for tokens that never return",
                            run.state());
        }
        interrupted
                .computeIfAbsent(clock.tokens, tokens -> new ArrayList<>(1))
                .add(new Memory(
                        clock.sample,
                        timing.interruption() == MemoryPolicy.REPEAT ? clock.sample : clock.remaining * clock.speed));
    }

    /** Whether a firing can change the clocks that go on. */
    boolean follows() {
        return timing.change() != MemoryPolicy.RESUME || !timing.speed().isConstant();
    }

    /**
     * Gives the clocks that went on through a firing their new speed.
     *
     * @param changed whether to apply the change policy too
     */
    void follow(boolean changed) {
        for (Clock clock : servers.running()) {
            if (clock.round < round) {
                clock.tokens.write(run.state(), firstSlot);
                double speed = speed();
                if (changed && timing.change() != MemoryPolicy.RESUME) {
                    clock.sample = timing.change() == MemoryPolicy.RESTART ? servers.sample() : clock.sample;
                    servers.reset(clock, clock.sample / speed);
                } else if (speed != clock.speed) {
                    servers.reset(clock, Math.max(0, clock.due - run.now()) * clock.speed / speed);
                }
                clock.speed = speed;
            }
        }
        round++;
    }
}
