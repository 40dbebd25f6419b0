package org.sojourn.cluster.node;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.ignite.Ignition;

/** The process of a node. It ends when its standard input does, so it never outlives the process that it serves. */
public final class NodeMain {
    private static final long FAREWELL_SECONDS = 5;

    private NodeMain() {}

    @SuppressWarnings("resource") // The standard output stays open.
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Pipe pipe = new Pipe(System.in, new FileOutputStream(FileDescriptor.out));
        System.setOut(System.err);
        Settings settings = ((Frame.Start) pipe.receive().orElseThrow()).settings();
        Path folder = Files.createTempDirectory("sojourn-node");
        Thread main = Thread.currentThread();
        // Ctrl-C reaches this process too, while the other still has things to say.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> await(main)));
        try {
            Grid grid = new Grid(settings, folder);
            Relay relay = new Relay(pipe);
            new Thread(() -> takePart(settings, grid, relay, pipe)).start();
            for (Optional<Frame> frame = pipe.receive(); frame.isPresent(); frame = pipe.receive()) {
                relay.pass(frame.get());
            }
            Thread leaving = new Thread(() -> Ignition.stopAll(true));
            leaving.start();
            await(leaving);
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static void takePart(Settings settings, Grid grid, Relay relay, Pipe pipe) {
        try {
            if (settings.listen().isPresent()) {
                new WorkerNode(settings, grid, relay).run(pipe);
            } else {
                new ClientNode(settings, grid, relay).run(pipe);
            }
        } catch (IllegalStateException e) {
            pipe.send(new Frame.Ended(e.getMessage()));
        } catch (InterruptedException | RuntimeException | LinkageError e) {
            pipe.send(new Frame.Ended("Ignite has failed: " + Grid.reason(e)));
        }
    }

    private static void await(Thread thread) {
        try {
            TimeUnit.SECONDS.timedJoin(thread, FAREWELL_SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
