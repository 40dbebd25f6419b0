package org.sojourn.tests.control.link;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A Mosquitto broker on a free port of the loopback interface. It keeps its sessions when it is stopped and started. */
@SuppressWarnings("resource") // The streams of a process end with it.
final class Broker implements AutoCloseable {
    private final Path folder;
    private final int port;
    private Process process;

    /** @param settings of its listener, in which FOLDER stands for the folder */
    Broker(Path folder, String settings) throws IOException, InterruptedException {
        this.folder = folder;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            port = free.getLocalPort();
        }
        Files.writeString(folder.resolve("broker.conf"), """
                user %s
                persistence true
                persistence_location FOLDER/
                listener %d 127.0.0.1
                %s
                """.formatted(System.getProperty("user.name"), port, settings)
                .replace("FOLDER", folder.toString()));
        start();
    }

    static Broker open(Path folder) throws IOException, InterruptedException {
        return new Broker(folder, "allow_anonymous true");
    }

    int port() {
        return port;
    }

    String address() {
        return "mqtt://127.0.0.1:" + port;
    }

    void start() throws IOException, InterruptedException {
        process = new ProcessBuilder(
                        "mosquitto", "-c", folder.resolve("broker.conf").toString())
                .redirectErrorStream(true)
                .start();
        Transcript.of(process.getInputStream()).until(" running");
    }

    /** Mosquitto has been seen to outlive the request to end, so it is killed if it takes long. */
    void stop() {
        process.toHandle().destroy();
        process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join();
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        stop();
    }
}
