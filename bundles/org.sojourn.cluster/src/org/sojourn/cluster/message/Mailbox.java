package org.sojourn.cluster.message;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.sojourn.solver.timewarp.transport.Port;

/** A port of Time Warp whose letters come and go through a node. */
public final class Mailbox implements Port {
    /** Wakes the reader. */
    private static final byte[] NOTHING = {};

    private final int processes;
    private final BiConsumer<Integer, byte[]> sender;
    private final Runnable closing;
    private final BlockingQueue<byte[]> letters = new LinkedBlockingQueue<>();
    private final AtomicReference<RuntimeException> failure = new AtomicReference<>();

    public Mailbox(int processes, BiConsumer<Integer, byte[]> sender, Runnable closing) {
        this.processes = processes;
        this.sender = sender;
        this.closing = closing;
    }

    public void deliver(byte[] letter) {
        letters.add(letter);
    }

    /** From now on, the reader gets this in place of letters. */
    public void fail(RuntimeException reason) {
        failure.compareAndSet(null, reason);
        letters.add(NOTHING);
    }

    @Override
    public int processes() {
        return processes;
    }

    @Override
    public void send(int receiver, byte[] message) {
        sender.accept(receiver, message);
    }

    @Override
    public Optional<byte[]> receive(long millis) {
        try {
            byte[] letter =
                    millis == 0 || failure.get() != null ? letters.poll() : letters.poll(millis, TimeUnit.MILLISECONDS);
            if (failure.get() != null) {
                throw failure.get();
            }
            return Optional.ofNullable(letter);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        closing.run();
    }
}
