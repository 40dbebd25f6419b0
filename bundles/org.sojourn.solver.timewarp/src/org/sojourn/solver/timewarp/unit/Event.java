package org.sojourn.solver.timewarp.unit;

import org.sojourn.solver.timewarp.time.Stamp;
import org.sojourn.solver.timewarp.transport.Decoder;
import org.sojourn.solver.timewarp.transport.Encoder;

/**
 * A firing, as other units hear of it.
 *
 * @param payload the new value of each slot that its effect writes, or what is added to it
 * @param delay the whole time that its clock ran; 0 if it had none
 */
public record Event(Stamp stamp, int effect, long[] payload, double delay) {
    public void write(Encoder out) {
        stamp.write(out);
        out.integer(effect).words(payload).real(delay);
    }

    public static Event read(Decoder in) {
        return new Event(Stamp.read(in), in.integer(), in.words(), in.real());
    }
}
