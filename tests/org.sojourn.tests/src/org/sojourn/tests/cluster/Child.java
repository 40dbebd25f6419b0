package org.sojourn.tests.cluster;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.sojourn.cli.Main;
import org.sojourn.cluster.node.Launch;

/** A JVM with the tests' class path, whose output is read line by line. */
final class Child implements AutoCloseable {
    private static final long PATIENCE_MINUTES = 5;
    private static final String END = "(the process has ended)";

    private final Process process;
    private final BlockingQueue<String> unread = new LinkedBlockingQueue<>();

    @SuppressWarnings("resource") // The output closes with the process.
    Child(Class<?> main, String... arguments) {
        List<String> command = Launch.java();
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        CompletableFuture.runAsync(
                        () -> process.inputReader().lines().forEach(unread::add), task -> new Thread(task).start())
                .whenComplete((nothing, failure) -> unread.add(END));
    }

    /** With one thread, on a free port of the loopback address. */
    static Child worker(String... arguments) {
        return new Child(
                Main.class,
                Stream.concat(Stream.of("worker", "--threads", "1", "--listen", freeAddress()), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    static String freeAddress() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            return "127.0.0.1:" + socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for a worker to be ready. */
    String address() {
        return await("listening on ").replaceAll(".*listening on (\\S+).*", "$1");
    }

    /** The next line that holds a text. */
    String await(String text) {
        List<String> passed = new ArrayList<>();
        try {
            while (true) {
                String line = unread.poll(PATIENCE_MINUTES, TimeUnit.MINUTES);
                assertTrue(line != null && !line.equals(END), () -> "no '" + text + "' after " + passed);
                if (line.contains(text)) {
                    return line;
                }
                passed.add(line);
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** It and its node. */
    List<ProcessHandle> processes() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
    }

    int status() {
        return process.onExit().join().exitValue();
    }

    /** Without a word to anyone, as when the machine fails. */
    void crash() {
        List<ProcessHandle> all = new ArrayList<>(processes());
        Collections.reverse(all);
        all.forEach(ProcessHandle::destroyForcibly);
        status();
    }

    /** Kills it, and leaves its node to notice. */
    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        status();
    }
}
