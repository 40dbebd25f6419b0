package org.sojourn.solver.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.engine.analysis.Options;
import org.sojourn.engine.program.Program;

/** One long run of a program that is made by other means, and observed in batches. It ends when it is closed. */
public interface SingleRun extends AutoCloseable {
    /** Where the method {@code time-warp} gets its run. */
    interface Source {
        /**
         * Precondition: the program is discrete, and asks for long-run averages alone.
         *
         * @param stop says that the simulation is over
         * @throws ModelException if the program cannot be run in this way
         */
        SingleRun start(Program program, long seed, Options options, Recorder recorder, BooleanSupplier stop);
    }

    /** Takes the firings in their order, but for the internal ones. */
    interface Recorder {
        boolean isRecording();

        /** @param state after the firing; it is changed by the next */
        void fired(double time, String name, long[] state);
    }

    /**
     * What some batches have shown.
     *
     * @param earned by batch and the index of a reward
     * @param firings by the index of an effect
     * @param state at the end
     * @param waits by variant: the time scale of its delay if it is enabled at the end, else 0
     * @param dead whether nothing is
     */
    record Stretch(double[][] earned, long[] firings, long[] state, double[] waits, boolean dead) {
        public long events() {
            return LongStream.of(firings).sum();
        }
    }

    /**
     * Goes on for some batches of one length in model time.
     *
     * @return nothing if they hold more than so many events, or if the simulation is over; the run cannot go on then
     * @throws ModelException if the model turns out to be wrong
     */
    Optional<Stretch> advance(double length, int batches, long mostEvents);

    /** For the report. */
    Map<String, Object> facts();

    List<Diagnostic> diagnostics();

    @Override
    void close();
}
