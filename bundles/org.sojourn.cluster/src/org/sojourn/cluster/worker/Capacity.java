package org.sojourn.cluster.worker;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** A worker's threads, for which the jobs of all clients queue. */
final class Capacity {
    final int threads;
    private final Semaphore free;

    Capacity(int threads) {
        this.threads = threads;
        this.free = new Semaphore(threads, true);
    }

    <T> T use(int wanted, Supplier<T> work) {
        int taken = Math.min(threads, wanted);
        free.acquireUninterruptibly(taken);
        try {
            return work.get();
        } finally {
            free.release(taken);
        }
    }
}
