package org.sojourn.cluster.node;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.engine.analysis.Monitor;
import org.sojourn.model.support.DeepStack;

/**
 * This process's place in a cluster. Ignite runs in a JVM of its own: it needs the JDK's modules opened and sets a
 * filter for all deserialisation, neither of which a user's Eclipse would have, and a solver's long pauses for garbage
 * must not look like a death.
 */
public final class Node implements AutoCloseable {
    public static final String GONE = "it has left the cluster";

    /** Is called by one thread, which it must not hold up. */
    public interface Listener {
        default void joined(Member worker) {}

        void left(String peer);

        void received(String peer, byte[] body);

        /** What was posted to a peer could not be sent. */
        void returned(String peer, byte[] body, String reason);

        /** The answer is cancelled when the caller no longer wants it. */
        default void called(String peer, byte[] body, CompletableFuture<byte[]> answer) {
            answer.cancel(false);
        }
    }

    public static final long POLL_MILLIS = 50;

    private final Pipe pipe;
    private final ExecutorService writer = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            DeepStack::newThread,
            new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicLong numbers = new AtomicLong();
    /** A client's own calls, or those that a worker has been given. */
    private final Map<Long, CompletableFuture<byte[]>> calls = new ConcurrentHashMap<>();

    private final CompletableFuture<Frame.Ready> ready = new CompletableFuture<>();
    private final CompletableFuture<String> end = new CompletableFuture<>();

    @SuppressWarnings("resource") // The streams close with the process.
    public Node() {
        try {
            Process process = Launch.start();
            pipe = new Pipe(process.getInputStream(), process.getOutputStream());
        } catch (IOException e) {
            throw error("cannot start Java for the cluster's node: " + e.getMessage());
        }
    }

    /** @throws ModelException if it cannot take its place */
    public Frame.Ready start(Settings settings, Listener listener, Monitor monitor) {
        pipe.send(new Frame.Start(settings));
        Thread reader = new Thread(() -> read(listener), "Sojourn node");
        reader.setDaemon(true);
        reader.start();
        await(CompletableFuture.anyOf(ready, end), monitor::isCancelled);
        monitor.checkCancelled();
        requireAlive();
        return ready.join();
    }

    /** False if it had to stop waiting. */
    public static boolean await(CompletableFuture<?> future, BooleanSupplier stop) {
        Thread waiting = Thread.currentThread();
        future.whenComplete((value, failure) -> LockSupport.unpark(waiting));
        while (!future.isDone() && !stop.getAsBoolean()) {
            pause();
        }
        return future.isDone();
    }

    public static void pause() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }

    public static ModelException error(String message) {
        return new ModelException(Location.NOWHERE, message);
    }

    /** @throws ModelException with the reason */
    public void requireAlive() {
        if (end.isDone()) {
            throw error(end.join());
        }
    }

    private void read(Listener listener) {
        try {
            for (Optional<Frame> frame = pipe.receive(); frame.isPresent(); frame = pipe.receive()) {
                take(frame.get(), listener);
            }
        } finally {
            end.complete("the process of the cluster's node has ended; SOJOURN_JAVA_OPTS=-D" + Launch.LOG
                    + "=true shows its log");
            calls.values().forEach(call -> call.completeExceptionally(new IOException(end.join())));
        }
    }

    private void take(Frame frame, Listener listener) {
        if (frame instanceof Frame.Post post) {
            listener.received(post.peer(), post.body());
        } else if (frame instanceof Frame.Returned returned) {
            listener.returned(returned.post().peer(), returned.post().body(), returned.reason());
        } else if (frame instanceof Frame.Call call) {
            listener.called(call.peer(), call.body(), answerTo(call.number()));
        } else if (frame instanceof Frame.Answer answer) {
            pending(answer.number()).ifPresent(call -> call.complete(answer.body()));
        } else if (frame instanceof Frame.Failure failure) {
            pending(failure.number()).ifPresent(call -> call.completeExceptionally(new IOException(failure.reason())));
        } else if (frame instanceof Frame.Cancel cancel) {
            pending(cancel.number()).ifPresent(call -> call.cancel(false));
        } else if (frame instanceof Frame.Joined joined) {
            listener.joined(joined.worker());
        } else if (frame instanceof Frame.Left left) {
            listener.left(left.peer());
        } else if (frame instanceof Frame.Ready started) {
            ready.complete(started);
        } else if (frame instanceof Frame.Ended ended) {
            end.complete(ended.reason());
        }
    }

    private Optional<CompletableFuture<byte[]>> pending(long number) {
        return Optional.ofNullable(calls.get(number));
    }

    private CompletableFuture<byte[]> open(long number) {
        CompletableFuture<byte[]> call = new CompletableFuture<>();
        calls.put(number, call);
        call.whenComplete((body, failure) -> calls.remove(number));
        return call;
    }

    private CompletableFuture<byte[]> answerTo(long number) {
        CompletableFuture<byte[]> answer = open(number);
        answer.whenComplete((body, failure) -> send(
                failure == null
                        ? new Frame.Answer(number, body)
                        : new Frame.Failure(number, Objects.requireNonNullElse(failure.getMessage(), GONE))));
        return answer;
    }

    /** Cancelling the result stops the work. */
    public CompletableFuture<byte[]> call(String worker, byte[] body) {
        long number = numbers.incrementAndGet();
        CompletableFuture<byte[]> call = open(number);
        call.whenComplete((answer, failure) -> {
            if (call.isCancelled()) {
                send(new Frame.Cancel(number, worker));
            }
        });
        send(new Frame.Call(number, worker, body));
        if (end.isDone()) {
            call.completeExceptionally(new IOException(end.join()));
        }
        return call;
    }

    public void post(String peer, byte[] body) {
        send(new Frame.Post(peer, body));
    }

    /** By a thread of its own: if the reader waited for a full pipe, both processes could wait for each other. */
    private void send(Frame frame) {
        writer.execute(() -> pipe.send(frame));
    }

    /** The node leaves its cluster, and its process ends. */
    @Override
    public void close() {
        writer.execute(pipe::hangUp);
        writer.shutdown();
    }
}
