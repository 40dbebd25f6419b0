package org.sojourn.cluster.client;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.sojourn.cluster.message.Message;
import org.sojourn.cluster.node.Member;
import org.sojourn.cluster.node.Node;

/** A worker, as a client uses it. It gets the model before its first job. Once a call has failed, it counts as lost. */
final class Remote {
    final Member member;
    /** With the reason. */
    final CompletableFuture<String> lost = new CompletableFuture<>();

    private final Node node;
    private final byte[] opening;
    private final Set<CompletableFuture<byte[]>> running = ConcurrentHashMap.newKeySet();
    /** Null before the first call. */
    private CompletableFuture<Optional<Message>> opened;

    Remote(Member member, Node node, byte[] opening) {
        this.member = member;
        this.node = node;
        this.opening = opening;
        lost.thenRun(() -> running.forEach(call -> call.cancel(false)));
    }

    int threads() {
        return member.threads();
    }

    /** The answer is empty if the worker is lost. The client's leaving is what cancels a call. */
    synchronized CompletableFuture<Optional<Message>> call(Message message) {
        byte[] body = Message.WIRE.write(message);
        opened = opened == null ? send(opening) : opened;
        return opened.thenCompose(answer -> answer.orElse(null) instanceof Message.Done ? send(body) : opened);
    }

    private CompletableFuture<Optional<Message>> send(byte[] body) {
        CompletableFuture<byte[]> call = node.call(member.id(), body);
        running.add(call);
        if (lost.isDone()) {
            call.cancel(false);
        }
        return call.handle((answer, failure) -> {
            running.remove(call);
            if (failure != null) {
                lost.complete(Objects.requireNonNullElse(failure.getMessage(), Node.GONE));
            }
            return Optional.ofNullable(answer).map(Message.WIRE::read);
        });
    }

    void post(Message message) {
        node.post(member.id(), Message.WIRE.write(message));
    }

    /** Of a call that is done. It throws what the worker has refused with. */
    static <T extends Message> Optional<T> answer(CompletableFuture<Optional<Message>> call, Class<T> kind) {
        return call.join().map(answer -> {
            if (answer instanceof Message.Refusal refusal) {
                throw refusal.exception();
            }
            return kind.cast(answer);
        });
    }
}
