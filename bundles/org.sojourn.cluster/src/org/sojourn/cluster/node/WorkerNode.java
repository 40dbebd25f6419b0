package org.sojourn.cluster.node;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;

/** Makes a worker a member of its cluster. */
record WorkerNode(Settings settings, Grid grid, Relay relay) {
    /** Workers that are started together do not come up together. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final long PAUSE_MILLIS = 500;

    void run(Pipe pipe) throws InterruptedException {
        Address address = settings.listen().orElseThrow();
        requireFree(address);
        awaitPeers(address.withPort().resolved());
        try (Ignite ignite = grid.start(address.resolved().getAddress(), settings.peers())) {
            Member oldest = Grid.member(
                    ignite, ignite.cluster().forServers().forOldest().node());
            if (!oldest.build().equals(settings.build())) {
                throw new IllegalStateException(oldest.mismatch(settings.build()));
            }
            relay.attach(ignite);
            Errand.deliverTo(pipe);
            pipe.send(new Frame.Ready(
                    Optional.of(
                            Grid.member(ignite, ignite.cluster().localNode()).address()),
                    List.of()));
            while (Ignition.state(ignite.name()) == IgniteState.STARTED) {
                Thread.sleep(PAUSE_MILLIS);
            }
            throw new IllegalStateException("this worker was cut off from its cluster; start it again");
        } catch (IgniteException e) {
            throw new IllegalStateException("cannot start the worker at " + address + ": " + Grid.reason(e), e);
        }
    }

    private static void requireFree(Address address) {
        try (ServerSocket trial = new ServerSocket()) {
            trial.bind(address.resolved());
        } catch (IOException e) {
            throw new IllegalStateException("cannot listen on " + address + ": " + e.getMessage(), e);
        }
    }

    /** One that is on the list itself may be the first. */
    private void awaitPeers(InetSocketAddress own) throws InterruptedException {
        if (settings.peers().isEmpty()
                || settings.peers().stream().map(Address::resolved).anyMatch(own::equals)) {
            return;
        }
        long start = System.nanoTime();
        while (true) {
            List<String> problems = Knock.problems(Knock.atAll(settings.peers(), grid.tls()));
            if (problems.size() < settings.peers().size()) {
                return;
            } else if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw Knock.unreachable(problems);
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }
}
