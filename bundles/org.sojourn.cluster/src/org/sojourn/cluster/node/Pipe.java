package org.sojourn.cluster.node;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.sojourn.cluster.wire.Wire;

/** The standard input and output of a node's process, as frames. Any thread may send. */
final class Pipe {
    private static final Wire<Frame> WIRE = new Wire<>(Frame.class);

    private final DataInputStream in;
    private final DataOutputStream out;
    private boolean broken;

    Pipe(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.out = new DataOutputStream(new BufferedOutputStream(out));
    }

    /** Empty once the other process has gone, however it went. */
    Optional<Frame> receive() {
        try {
            return Optional.of(WIRE.read(in.readNBytes(in.readInt())));
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** If the other process has gone, {@link #receive} shows that. */
    void send(Frame frame) {
        byte[] bytes = WIRE.write(frame);
        write(() -> {
            out.writeInt(bytes.length);
            out.write(bytes);
            out.flush();
        });
    }

    void hangUp() {
        write(out::close);
    }

    private interface Output {
        void run() throws IOException;
    }

    private synchronized void write(Output output) {
        try {
            if (!broken) {
                output.run();
            }
        } catch (IOException e) {
            broken = true;
        }
    }
}
