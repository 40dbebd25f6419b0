package org.sojourn.tests.control.link;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;

/** Lines that other threads write, such as what a connection reports, and that a test waits for. */
final class Transcript implements Connection.Receiver {
    /** It only ends a test that has failed. */
    static final int PATIENCE_SECONDS = 120;

    private final BlockingQueue<String> unread = new LinkedBlockingQueue<>();
    private final List<String> all = new CopyOnWriteArrayList<>();

    /** Follows a stream until it ends. */
    static Transcript of(InputStream in) {
        Transcript transcript = new Transcript();
        Thread reader = new Thread(() -> {
            try (Scanner lines = new Scanner(in, StandardCharsets.UTF_8).useDelimiter("\n")) {
                lines.forEachRemaining(transcript::add);
            }
        });
        reader.setDaemon(true);
        reader.start();
        return transcript;
    }

    void add(String line) {
        all.add(line);
        unread.add(line);
    }

    String next() throws InterruptedException {
        String line = unread.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        assertNotNull(line, () -> "nothing came after " + all);
        return line;
    }

    List<String> next(int count) throws InterruptedException {
        List<String> lines = new ArrayList<>();
        while (lines.size() < count) {
            lines.add(next());
        }
        return lines;
    }

    /** The next line that holds a text. */
    String until(String text) throws InterruptedException {
        String line = next();
        while (!line.contains(text)) {
            line = next();
        }
        return line;
    }

    List<String> all() {
        return List.copyOf(all);
    }

    @Override
    public void received(Message input) {
        add(input.toString());
    }

    @Override
    public void malformed(String text, String reason) {
        add("ignored " + text + ": " + reason);
    }

    @Override
    public void unsent(Message output, String reason) {
        add("unsent " + output + ": " + reason);
    }

    @Override
    public void status(Connection.Status status, String detail) {
        add((status + " " + detail).strip());
    }
}
