package org.sojourn.cluster.client;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.node.Member;
import org.sojourn.cluster.node.Node;
import org.sojourn.cluster.node.Settings;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;

/** A client's workers, which come and go. */
final class Connection implements Node.Listener {
    /** How long a run waits for another worker when it has lost the last. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Settings settings;
    private final byte[] opening;
    private final Node node = new Node();
    private final List<Remote> workers = new CopyOnWriteArrayList<>();
    private final List<Member> strangers = new CopyOnWriteArrayList<>();
    private final List<Diagnostic> incidents = new CopyOnWriteArrayList<>();
    private final AtomicInteger simulations = new AtomicInteger();
    private volatile Consumer<Message> postman = message -> {};
    private Optional<ModelException> failure = Optional.empty();

    Connection(Settings settings, Message.Open open) {
        this.settings = settings;
        this.opening = Message.WIRE.write(open);
    }

    /** @throws ModelException if no worker can be reached, or one has another version */
    void start(Monitor monitor) {
        monitor.progress("connecting to the cluster", Double.NaN);
        node.start(settings, this, monitor).missing().forEach(problem -> warn("the run began without " + problem));
        if (!strangers.isEmpty()) {
            throw Node.error(strangers.get(0).mismatch(settings.build()));
        }
    }

    private void warn(String message) {
        incidents.add(Diagnostic.warning(Location.NOWHERE, message));
    }

    List<Diagnostic> incidents() {
        return List.copyOf(incidents);
    }

    int newSimulation() {
        return simulations.incrementAndGet();
    }

    /** Who gets what the workers post. */
    void deliverTo(Consumer<Message> receiver) {
        postman = receiver;
    }

    /**
     * Those that are there now; none only after a stop.
     *
     * @throws ModelException if all are lost, and no other comes
     */
    List<Remote> workers(BooleanSupplier stop) {
        long start = System.nanoTime();
        while (!stop.getAsBoolean()) {
            requireWorkers();
            List<Remote> live =
                    workers.stream().filter(worker -> !worker.lost.isDone()).toList();
            if (!live.isEmpty()) {
                return live;
            } else if (System.nanoTime() - start > PATIENCE.toNanos()) {
                Remote last = workers.get(workers.size() - 1);
                failure = Optional.of(Node.error("all workers are lost, and no other has come; of the one at "
                        + last.member.address() + ": " + last.lost.join()));
            }
            Node.pause();
        }
        return List.of();
    }

    /** @throws ModelException if the run has been given up */
    void requireWorkers() {
        node.requireAlive();
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    @Override
    public void joined(Member member) {
        if (member.build().equals(settings.build())) {
            Remote worker = new Remote(member, node, opening);
            worker.lost.thenRun(
                    () -> warn("the worker at " + member.address() + " was lost, and others have done its work"));
            workers.add(worker);
        } else {
            strangers.add(member);
            warn(member.mismatch(settings.build()));
        }
    }

    @Override
    public void left(String peer) {
        lose(peer, Node.GONE);
    }

    @Override
    public void returned(String peer, byte[] body, String reason) {
        lose(peer, reason);
    }

    private void lose(String id, String reason) {
        workers.stream()
                .filter(worker -> worker.member.id().equals(id))
                .forEach(worker -> worker.lost.complete(reason));
    }

    @Override
    public void received(String peer, byte[] body) {
        Message message = Message.WIRE.read(body);
        if (message instanceof Message.Unreachable unreachable) {
            lose(unreachable.worker(), unreachable.reason());
        } else {
            postman.accept(message);
        }
    }

    void close() {
        node.close();
    }
}
