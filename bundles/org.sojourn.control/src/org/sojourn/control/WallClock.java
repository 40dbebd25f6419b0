package org.sojourn.control;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Real time. It is monotonic, so setting the computer's date does not move a deadline. */
final class WallClock implements Clock {
    private static final double NANOS = 1e9;

    private final long origin = System.nanoTime();

    @Override
    public double now() {
        return (System.nanoTime() - origin) / NANOS;
    }

    @Override
    public <T> Optional<T> await(BlockingQueue<T> inbox, double deadline) throws InterruptedException {
        T item;
        do {
            item = inbox.poll((long) Math.ceil((deadline - now()) * NANOS), TimeUnit.NANOSECONDS);
        } while (item == null && now() < deadline);
        return Optional.ofNullable(item);
    }
}
