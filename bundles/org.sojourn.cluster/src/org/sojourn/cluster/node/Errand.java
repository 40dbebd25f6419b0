package org.sojourn.cluster.node;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ignite.IgniteException;
import org.apache.ignite.lang.IgniteCallable;

/** The one job of the compute grid: it hands its bytes to the worker's process, and waits for the answer. */
final class Errand implements IgniteCallable<byte[]> {
    private static final long serialVersionUID = 1L;
    private static final AtomicLong NUMBERS = new AtomicLong();
    private static final Map<Long, CompletableFuture<Frame>> WAITING = new ConcurrentHashMap<>();
    private static final CompletableFuture<Pipe> WORKER = new CompletableFuture<>();

    private final String client;
    private final byte[] body;

    Errand(String client, byte[] body) {
        this.client = client;
        this.body = body;
    }

    static void deliverTo(Pipe worker) {
        WORKER.complete(worker);
    }

    static void settle(long number, Frame outcome) {
        Optional.ofNullable(WAITING.get(number)).ifPresent(waiting -> waiting.complete(outcome));
    }

    /** Ignite interrupts it when its client cancels it, or is gone. */
    @Override
    public byte[] call() throws InterruptedException, ExecutionException {
        Pipe worker = WORKER.get();
        long number = NUMBERS.incrementAndGet();
        CompletableFuture<Frame> outcome = new CompletableFuture<>();
        WAITING.put(number, outcome);
        try {
            worker.send(new Frame.Call(number, client, body));
            if (outcome.get() instanceof Frame.Answer answer) {
                return answer.body();
            }
            throw new IgniteException(((Frame.Failure) outcome.get()).reason());
        } catch (InterruptedException e) {
            worker.send(new Frame.Cancel(number, client));
            throw e;
        } finally {
            WAITING.remove(number);
        }
    }
}
