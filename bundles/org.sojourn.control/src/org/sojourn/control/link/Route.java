package org.sojourn.control.link;

import java.util.Optional;
import org.sojourn.control.Channel;
import org.sojourn.control.Message;

/**
 * How an input or output travels.
 *
 * @param value the one value of a state that the route stands for; empty if it is for all, or for a signal
 * @param topic empty on a serial line
 */
record Route(Channel channel, Optional<String> value, String topic, Form form) {
    Optional<Message> read(byte[] data) {
        return form.read(data)
                .map(found -> channel.isSignal()
                        ? Message.signal(channel.name())
                        : Message.state(channel.name(), value.orElse(found)));
    }

    boolean carries(Message output) {
        return !channel.isInput()
                && channel.name().equals(output.name())
                && (value.isEmpty() || value.equals(output.value()));
    }

    /** Precondition: the route carries the output. */
    byte[] write(Message output) {
        return ((Form.Writable) form).write(output.value().orElse(""));
    }
}
