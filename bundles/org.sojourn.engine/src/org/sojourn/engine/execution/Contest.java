package org.sojourn.engine.execution;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.engine.program.Variant;
import org.sojourn.engine.term.Arithmetic;

/**
 * The immediate and the clocked variants of a run. Among those that are due at one instant, the highest priority
 * wins, and among equals the weights decide.
 */
final class Contest {
    private final Execution run;
    private final Wiring wiring;
    private final double[] intensities;
    private final Lottery race;
    private final IntConsumer changed = this::changed;
    private final Lottery[] levels;
    /** The levels in which something may be enabled. */
    private final BitSet armed = new BitSet();

    private final Agenda agenda = new Agenda();
    private final Servers[] servers;
    private final Servers[] reactive;
    /** Holds all that have a clock due, and maybe some that no longer do. */
    private final List<Servers> ripe = new ArrayList<>();

    private final boolean[] listedRipe;
    private final boolean weightsReadTime;

    Contest(Execution run, Wiring wiring, double[] intensities, Lottery race) {
        this.run = run;
        this.race = race;
        this.wiring = wiring;
        this.intensities = intensities;
        levels = IntStream.range(0, wiring.levels.length - 1)
                .mapToObj(level -> new Lottery(intensities, wiring.levels[level], wiring.levels[level + 1]))
                .toArray(Lottery[]::new);
        Servers.Commons commons = new Servers.Commons(agenda);
        servers = IntStream.range(wiring.firstClocked, intensities.length)
                .mapToObj(v -> new Servers(run, v, commons, wiring.binding.get(v)))
                .toArray(Servers[]::new);
        reactive = Stream.of(servers).filter(Servers::reactsToEveryFiring).toArray(Servers[]::new);
        listedRipe = new boolean[intensities.length];
        weightsReadTime = wiring.program.dependencies().variantReaders()[wiring.program.timeSlot()].length > 0;
    }

    void restart() {
        agenda.clear();
        reweigh();
        for (Servers clocks : servers) {
            clocks.clear();
            clocks.adjust(intensities[clocks.index], false);
        }
    }

    /** Precondition: nothing is due in the other. */
    void copyFrom(Contest other) {
        agenda.clear();
        armed.clear();
        for (int level = 0; level < levels.length; level++) {
            levels[level].copyFrom(other.levels[level]);
        }
        for (int i = 0; i < servers.length; i++) {
            servers[i].clear();
            servers[i].copyFrom(other.servers[i]);
        }
    }

    boolean weightsReadTime() {
        return weightsReadTime;
    }

    void reweigh() {
        for (int variant = wiring.exponentials; variant < wiring.firstClocked; variant++) {
            immediateChanged(variant);
        }
    }

    void immediateChanged(int variant) {
        int level = wiring.levelOf[variant - wiring.exponentials];
        levels[level].changed(variant);
        if (intensities[variant] != 0) {
            armed.set(level);
        }
    }

    void fired(int fired, int effect) {
        if (fired >= wiring.firstClocked) {
            servers[fired - wiring.firstClocked].complete();
        }
        if (reactive.length > 0 && !wiring.program.variants().get(fired).internal()) {
            for (Servers clocks : reactive) {
                clocks.adjust(intensities[clocks.index], true);
            }
        }
        wiring.affectedVariants.forEach(effect, changed);
        if (fired >= wiring.firstClocked) {
            servers[fired - wiring.firstClocked].adjust(intensities[fired], false);
        }
    }

    private void changed(int variant) {
        if (variant < wiring.exponentials) {
            race.changed(variant);
        } else if (variant < wiring.firstClocked) {
            immediateChanged(variant);
        } else {
            servers[variant - wiring.firstClocked].adjust(intensities[variant], false);
        }
    }

    double nextAlarm() {
        return agenda.firstTime();
    }

    /** How much later than the horizon the next alarm may be, and still be a tie with it. */
    double slack() {
        return agenda.first().slack();
    }

    /** Makes due the clocks that end at a time, or within rounding of it. */
    void ring(double time) {
        double slack = agenda.first().slack();
        while (!agenda.isEmpty()
                && agenda.firstTime() <= time + Math.max(slack, agenda.first().slack())) {
            Servers owner = agenda.first().owner;
            owner.ripen(agenda.first());
            if (!listedRipe[owner.index]) {
                listedRipe[owner.index] = true;
                ripe.add(owner);
            }
        }
    }

    /** The variant to fire at this instant, or -1 if time has to pass. */
    int winner(double now) {
        if (agenda.firstTime() <= now) {
            ring(now);
        }
        int level = armed.nextSetBit(0);
        double immediate = 0;
        for (; level >= 0 && (immediate = levels[level].total()) == 0; level = armed.nextSetBit(level + 1)) {
            armed.clear(level);
        }
        long priority = level < 0
                ? Long.MIN_VALUE
                : wiring.program.variants().get(levels[level].from()).priority();
        long clocked = ripePriority();
        if (!ripe.isEmpty() && clocked > priority) {
            return ripe.size() == 1 ? ripe.get(0).index : draw(clocked, 0, level);
        } else if (level < 0) {
            return -1;
        } else if (!(immediate < Double.POSITIVE_INFINITY)) {
            throw run.faults().badIntensity(levels[level].from(), levels[level].to(), intensities, run.state());
        }
        return draw(priority, immediate, level);
    }

    /** Drops from the list what is due no longer. */
    private long ripePriority() {
        long highest = Long.MIN_VALUE;
        for (int i = ripe.size() - 1; i >= 0; i--) {
            Servers clocks = ripe.get(i);
            if (clocks.ripe() > 0) {
                highest = Math.max(highest, clocks.priority);
            } else {
                listedRipe[clocks.index] = false;
                Collections.swap(ripe, i, ripe.size() - 1);
                ripe.remove(ripe.size() - 1);
            }
        }
        return highest;
    }

    /** Keeps each contender with its share of the weight so far, which picks by weight in one pass. */
    private int draw(long priority, double immediate, int level) {
        double total = immediate;
        int chosen = immediate > 0 ? levels[level].draw(run.random().nextDouble() * immediate) : -1;
        int weightless = -1;
        int contenders = 0;
        for (int i = 0; i < ripe.size(); i++) {
            Servers clocks = ripe.get(i);
            if (clocks.priority == priority) {
                double weight = clocks.ripe() * Arithmetic.intensity(run.read(clocks.variant.weight()));
                if (Double.isNaN(weight)) {
                    throw run.faults()
                            .badValue(
                                    clocks.variant,
                                    "weight",
                                    clocks.variant.weight().term(),
                                    run.state());
                }
                total += weight;
                chosen = run.random().nextDouble() * total < weight ? clocks.index : chosen;
                weightless = clocks.index;
                contenders++;
            }
        }
        if (chosen < 0 && contenders > 1) {
            Variant variant = wiring.program.variants().get(weightless);
            throw run.faults()
                    .at(variant.subject(), variant + " and all that are due with it have the weight 0", run.state());
        }
        return chosen < 0 ? weightless : chosen;
    }

    Servers serversOf(int variant) {
        return servers[variant - wiring.firstClocked];
    }

    double drawnDelay(int variant) {
        return servers[variant - wiring.firstClocked].drawnDelay();
    }

    void shift(double elapsed) {
        agenda.shift(elapsed);
    }
}
