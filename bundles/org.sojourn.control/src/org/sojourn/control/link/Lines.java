package org.sojourn.control.link;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.sojourn.control.Connection;
import org.sojourn.model.support.Wording;

/** Cuts a stream into lines, at a line feed or a carriage return. Empty lines are passed over. */
final class Lines implements Framer {
    private static final int LONGEST = 1 << 16;

    private final Consumer<byte[]> taker;
    private final Connection.Receiver receiver;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    Lines(Consumer<byte[]> taker, Connection.Receiver receiver) {
        this.taker = taker;
        this.receiver = receiver;
    }

    @Override
    public void accept(byte[] data, int length) {
        for (int i = 0; i < length; i++) {
            if (data[i] == '\n' || data[i] == '\r') {
                endLine();
            } else if (line.size() <= LONGEST) {
                line.write(data[i]);
                if (line.size() > LONGEST) {
                    receiver.malformed(
                            Routes.quote(line.toByteArray()),
                            "the line is longer than " + Wording.count(LONGEST, "byte"));
                }
            }
        }
    }

    void endLine() {
        byte[] whole = line.toByteArray();
        line.reset();
        if (whole.length <= LONGEST && !Form.textOf(whole).isEmpty()) {
            taker.accept(whole);
        }
    }
}
