package org.sojourn.cluster.worker;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.node.Address;
import org.sojourn.cluster.node.Member;
import org.sojourn.cluster.node.Node;
import org.sojourn.cluster.node.Settings;
import org.sojourn.diagnostic.Location;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.support.DeepStack;
import org.sojourn.model.support.Wording;
import org.sojourn.run.Limits;

/** Answers the calls of any number of clients, on so many threads. */
public final class Worker implements Node.Listener {
    private final Node node;
    private final Capacity capacity;
    private final Consumer<String> log;
    private final ExecutorService pool = Executors.newCachedThreadPool(DeepStack::newThread);
    /** By client. */
    private final Map<String, Session> sessions = new ConcurrentHashMap<>();
    /** A client's first call may be read after it has gone. */
    private final Set<String> gone = new HashSet<>();

    /** The other workers that there are or were. */
    private final Set<String> met = ConcurrentHashMap.newKeySet();

    private Worker(Node node, int threads, Consumer<String> log) {
        this.node = node;
        this.capacity = new Capacity(threads);
        this.log = log;
    }

    /** Until it is cancelled. */
    public static void serve(Settings settings, Monitor monitor, Consumer<String> log) {
        try (Node node = new Node()) {
            Worker worker = new Worker(node, settings.threads(), log);
            try {
                Address address =
                        node.start(settings, worker, monitor).address().orElseThrow();
                log.accept("listening on " + address + " with " + Wording.count(settings.threads(), "thread")
                        + (settings.certificate().isPresent() ? " and TLS" : "") + ", build " + settings.build());
                while (!monitor.isCancelled()) {
                    node.requireAlive();
                    Node.pause();
                }
            } finally {
                worker.sessions.keySet().forEach(worker::left);
            }
        }
    }

    @Override
    public void joined(Member worker) {
        met.add(worker.id());
        log.accept("in a cluster with " + worker.address());
    }

    @Override
    public synchronized void left(String peer) {
        gone.add(peer);
        Session session = sessions.remove(peer);
        if (session != null) {
            pool.execute(session::end);
        }
    }

    @Override
    public void received(String peer, byte[] body) {
        try {
            if (Message.WIRE.read(body) instanceof Message.Letter letter) {
                Optional.ofNullable(sessions.get(letter.client())).ifPresent(session -> session.deliver(letter));
            }
        } catch (IllegalArgumentException e) {
            log.accept("refused a message: " + e.getMessage());
        }
    }

    @Override
    public void returned(String peer, byte[] body, String reason) {
        if (Message.WIRE.read(body) instanceof Message.Letter letter && !peer.equals(letter.client())) {
            node.post(letter.client(), Message.WIRE.write(new Message.Unreachable(peer, reason)));
        }
    }

    @Override
    public void called(String peer, byte[] body, CompletableFuture<byte[]> answer) {
        pool.execute(() -> {
            try {
                answer.complete(Message.WIRE.write(
                        Limits.guard(Location.NOWHERE, () -> answer(peer, Message.WIRE.read(body), answer::isDone))));
            } catch (CancellationException e) {
                answer.cancel(false);
            } catch (RuntimeException | Error e) {
                answer.complete(Message.WIRE.write(Message.Refusal.of(e)));
            }
        });
    }

    private Message answer(String client, Message call, Monitor monitor) {
        if (call instanceof Message.Open open) {
            admit(client, new Session(open, capacity, new PostOffice(client, node), log));
            return new Message.Done();
        } else if (call instanceof Message.Spawn spawn) {
            // Ignite drops a letter from a node that it does not know yet, and the client may have heard of one first.
            while (!spawn.routes().stream()
                    .flatMap(Optional::stream)
                    .allMatch(peer -> peer.equals(client) || met.contains(peer))) {
                monitor.checkCancelled();
                Node.pause();
            }
        }
        return Optional.ofNullable(sessions.get(client))
                .orElseThrow(CancellationException::new)
                .answer(call, monitor);
    }

    private synchronized void admit(String client, Session session) {
        if (!gone.contains(client)) {
            sessions.putIfAbsent(client, session);
        }
    }
}
