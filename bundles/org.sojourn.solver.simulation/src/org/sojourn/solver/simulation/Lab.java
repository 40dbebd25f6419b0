package org.sojourn.solver.simulation;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.sojourn.engine.analysis.Workers;
import org.sojourn.engine.program.Program;

/**
 * What the experiments of one simulation share. Work is split into a fixed number of units, each with a stream of
 * random numbers of its own, and results are only read when all units have got equally far. So they depend on the seed,
 * and not on the threads.
 */
final class Lab {
    final Program program;
    /** How many times there are to report at. */
    final int times;

    final Goal goal;
    final Trace trace;

    private final Workers workers;
    private final BooleanSupplier stop;
    private final JumpableUniformRandomProvider streams;

    Lab(Design design, Goal goal, long seed, Trace trace, Workers workers, BooleanSupplier stop) {
        this.program = design.program;
        this.times = design.times.length;
        this.goal = goal;
        this.trace = trace;
        this.workers = workers;
        this.stop = stop;
        SplitMix64 seeder = new SplitMix64(seed);
        this.streams = new XoShiRo256PlusPlus(seeder.next(), seeder.next(), seeder.next(), seeder.next());
    }

    /** Each stream starts 2^128 numbers after the one before. */
    UniformRandomProvider newStream() {
        return streams.jump();
    }

    boolean mustStop() {
        return stop.getAsBoolean();
    }

    /** A piece of work that can be paused between two events, and taken up again. */
    interface Unit {
        Walker walker();

        boolean isDone();

        /** Works until it is done or its walker pauses. */
        void work();
    }

    /** Lets the units that are not done work, sharing a number of events evenly, and gives the number used. */
    long run(List<? extends Unit> units, long events) {
        List<? extends Unit> busy =
                units.stream().filter(unit -> !unit.isDone()).toList();
        long before = busy.stream().mapToLong(unit -> unit.walker().events()).sum();
        int stride = stride(busy.size());
        IntConsumer task = turn -> {
            int i = (int) ((long) turn * stride % busy.size());
            busy.get(i).walker().allow(events / busy.size() + (i < events % busy.size() ? 1 : 0));
            busy.get(i).work();
        };
        if (trace.isRecording()) {
            IntStream.range(0, busy.size()).forEach(task);
        } else {
            workers.forEach(busy.size(), task);
        }
        return busy.stream().mapToLong(unit -> unit.walker().events()).sum() - before;
    }

    /** Neighbouring units share cache lines, so threads must not work on them at once. The golden section keeps turns far apart. */
    private int stride(int units) {
        int stride = trace.isRecording() ? 1 : Math.max(1, (int) (0.382 * units));
        while (ArithmeticUtils.gcd(stride, units) > 1) {
            stride++;
        }
        return stride;
    }
}
