package org.sojourn.control.link;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sojourn.control.Connection;

/** Finds known sequences of bytes in a stream, and reports what lies between them. None may begin with another. */
final class Frames implements Framer {
    private static final HexFormat HEX = HexFormat.of();

    private final List<String> known;
    private final Consumer<byte[]> taker;
    private final Connection.Receiver receiver;
    private final ByteArrayOutputStream noise = new ByteArrayOutputStream();
    private String begun = "";

    Frames(List<Form.Bytes> known, Consumer<byte[]> taker, Connection.Receiver receiver) {
        this.known = known.stream().map(Form.Bytes::hex).toList();
        this.taker = taker;
        this.receiver = receiver;
    }

    @Override
    public void accept(byte[] data, int length) {
        String rest = begun + HEX.formatHex(data, 0, length);
        int at = 0;
        while (at < rest.length()) {
            int from = at;
            Optional<String> whole =
                    known.stream().filter(frame -> rest.startsWith(frame, from)).findFirst();
            if (whole.isPresent()) {
                reportNoise();
                taker.accept(HEX.parseHex(whole.get()));
                at += whole.get().length();
            } else if (known.stream().anyMatch(frame -> frame.regionMatches(0, rest, from, rest.length() - from))) {
                break;
            } else {
                noise.write(HexFormat.fromHexDigits(rest, at, at + 2));
                at += 2;
            }
        }
        begun = rest.substring(at);
        reportNoise();
    }

    private void reportNoise() {
        if (noise.size() > 0) {
            receiver.malformed(Routes.quote(noise.toByteArray()), "the mapping has no input for these bytes");
            noise.reset();
        }
    }
}
