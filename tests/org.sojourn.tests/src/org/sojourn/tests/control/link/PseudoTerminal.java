package org.sojourn.tests.control.link;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** A serial device, whose other end the test holds. Closing it is like pulling the plug. */
@SuppressWarnings("resource") // The streams of a process end with it.
final class PseudoTerminal implements AutoCloseable {
    final Transcript heard;

    private final Process socat;

    PseudoTerminal(Path device) throws IOException, InterruptedException {
        socat = new ProcessBuilder("socat", "-d", "-d", "pty,raw,echo=0,link=" + device, "stdio").start();
        heard = Transcript.of(socat.getInputStream());
        Transcript.of(socat.getErrorStream()).until("starting data transfer");
    }

    /** Each character is a byte. */
    void say(String bytes) throws IOException {
        socat.getOutputStream().write(bytes.getBytes(StandardCharsets.ISO_8859_1));
        socat.getOutputStream().flush();
    }

    @Override
    public void close() {
        socat.destroy();
        socat.onExit().join();
    }
}
