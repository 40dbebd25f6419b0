package org.sojourn.cluster.node;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterGroup;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.lang.IgniteFuture;

/** Carries frames between the pipe and the other nodes, and says who comes and goes. */
final class Relay {
    private static final String TOPIC = "sojourn";

    /** @param sender keeps the order, and lets a silent peer hold up nobody else */
    private record Peer(Ignite via, String ownId, ClusterNode node, ClusterGroup group, ExecutorService sender) {}

    private final Pipe pipe;
    private final Map<String, Peer> peers = new ConcurrentHashMap<>();
    private final Map<Long, IgniteFuture<byte[]>> calls = new ConcurrentHashMap<>();

    Relay(Pipe pipe) {
        this.pipe = pipe;
        Ignition.addListener((name, state) -> {
            if (state != IgniteState.STARTED) {
                forget(name, Set.of());
            }
        });
    }

    void attach(Ignite ignite) {
        ignite.message().localListen(TOPIC, (sender, body) -> {
            if (body instanceof byte[] bytes) {
                pipe.send(new Frame.Post(sender.toString(), bytes));
            }
            return true;
        });
        ignite.events()
                .localListen(
                        event -> {
                            survey(ignite);
                            return true;
                        },
                        Grid.CHANGES);
        survey(ignite);
    }

    private synchronized void survey(Ignite ignite) {
        Set<String> present = new HashSet<>();
        for (ClusterNode node : ignite.cluster().forRemotes().nodes()) {
            String id = node.id().toString();
            present.add(id);
            if (!peers.containsKey(id)) {
                peers.put(
                        id,
                        new Peer(
                                ignite,
                                Grid.id(ignite),
                                node,
                                ignite.cluster().forNode(node),
                                Executors.newSingleThreadExecutor()));
                if (!node.isClient()) {
                    Grid.remember(ignite, node);
                    pipe.send(new Frame.Joined(Grid.member(ignite, node)));
                }
            }
        }
        forget(ignite.name(), present);
    }

    private synchronized void forget(String via, Set<String> present) {
        peers.forEach((id, peer) -> {
            if (peer.via.name().equals(via) && !present.contains(id)) {
                peers.remove(id).sender.shutdown();
                pipe.send(new Frame.Left(id));
            }
        });
    }

    boolean knows(ClusterNode node) {
        return peers.containsKey(node.id().toString());
    }

    Set<Address> workers() {
        return peers.values().stream()
                .filter(peer -> !peer.node.isClient())
                .flatMap(peer -> Grid.addresses(peer.node).stream())
                .collect(Collectors.toSet());
    }

    void pass(Frame frame) {
        if (frame instanceof Frame.Post post) {
            send(
                    post.peer(),
                    peer -> peer.via.message(peer.group).sendOrdered(TOPIC, post.body(), 0),
                    reason -> pipe.send(new Frame.Returned(post, reason)));
        } else if (frame instanceof Frame.Call call) {
            send(call.peer(), peer -> call(peer, call), reason -> pipe.send(new Frame.Failure(call.number(), reason)));
        } else if (frame instanceof Frame.Cancel cancel) {
            send(
                    cancel.peer(),
                    peer -> Optional.ofNullable(calls.get(cancel.number())).ifPresent(IgniteFuture::cancel),
                    reason -> {});
        } else if (frame instanceof Frame.Answer answer) {
            Errand.settle(answer.number(), answer);
        } else if (frame instanceof Frame.Failure failure) {
            Errand.settle(failure.number(), failure);
        }
    }

    private synchronized void send(String id, Consumer<Peer> action, Consumer<String> failure) {
        Peer peer = peers.get(id);
        if (peer == null) {
            failure.accept(Node.GONE);
            return;
        }
        peer.sender.execute(() -> {
            try {
                action.accept(peer);
            } catch (IgniteException | IllegalStateException e) {
                failure.accept(Grid.reason(e));
            }
        });
    }

    /** A job belongs to the state on one worker, so Ignite must not move it to another. */
    private void call(Peer peer, Frame.Call call) {
        IgniteFuture<byte[]> job =
                peer.via.compute(peer.group).withNoFailover().callAsync(new Errand(peer.ownId, call.body()));
        calls.put(call.number(), job);
        job.listen(done -> {
            calls.remove(call.number());
            try {
                pipe.send(new Frame.Answer(call.number(), done.get()));
            } catch (IgniteException e) {
                pipe.send(new Frame.Failure(call.number(), Grid.reason(e)));
            }
        });
    }
}
