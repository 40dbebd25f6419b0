package org.sojourn.solver.timewarp.process;

import java.util.List;
import org.sojourn.solver.timewarp.time.Moment;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Encoder;

/**
 * Tells a logical process to take its units through some batches.
 *
 * @param process the number of the receiver
 * @param window the most steps that it may hold uncommitted
 * @param placement by unit, its process
 * @param arrivals the units that come to it; one that it neither has nor gets starts from the initial state
 */
public record Order(int process, long seed, int window, int[] placement, List<Saved> arrivals, Span span) {
    /** @param mostEvents with more, the run is given up */
    public record Span(Moment start, double length, int batches, long mostEvents, boolean traced) {
        /** Events at that very time still belong to the batch. */
        public Moment end(int batch) {
            return start.plus((batch + 1) * length);
        }

        public Moment end() {
            return end(batches - 1);
        }
    }

    /** The state of a unit, on its way to another process or kept as a checkpoint. */
    public record Saved(int unit, byte[] state) {
        void write(Encoder out) {
            out.integer(unit).bytes(state);
        }

        public static Saved read(Decoder in) {
            return new Saved(in.integer(), in.bytes());
        }
    }

    public byte[] message() {
        Encoder out =
                new Encoder().tag(Topic.ADVANCE).integer(process).word(seed).integer(window);
        span.start.write(out.integers(placement).list(arrivals, Saved::write));
        return out.real(span.length)
                .integer(span.batches)
                .word(span.mostEvents)
                .flag(span.traced)
                .take();
    }

    static Order read(Decoder in) {
        return new Order(
                in.integer(),
                in.word(),
                in.integer(),
                in.integers(),
                in.list(Saved::read),
                new Span(Moment.read(in), in.real(), in.integer(), in.word(), in.flag()));
    }

    /** Asks a process for the states of some of its units, which it sends as a list of {@link Saved}. */
    public static byte[] toSave(int[] units) {
        return new Encoder().tag(Topic.SAVE).integers(units).take();
    }
}
