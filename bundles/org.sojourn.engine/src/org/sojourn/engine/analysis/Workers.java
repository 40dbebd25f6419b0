package org.sojourn.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.sojourn.model.support.DeepStack;

/** The threads of one analysis. */
public final class Workers implements AutoCloseable {
    private final int threads;
    private final ExecutorService pool = Executors.newCachedThreadPool(DeepStack::newThread);

    public Workers(int threads) {
        this.threads = threads;
    }

    /**
     * Runs the tasks 0 to count - 1, and waits for them. If some fail, it throws the failure of the first of those, so
     * that the message does not depend on the number of threads.
     */
    public void forEach(int count, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        FutureTask<?>[] outcomes = new FutureTask<?>[count];
        Runnable worker = () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                int index = i;
                outcomes[i] = new FutureTask<>(
                        () -> {
                            boolean done = false;
                            try {
                                task.accept(index);
                                done = true;
                            } finally {
                                next.accumulateAndGet(done ? 0 : count, Math::max);
                            }
                        },
                        null);
                outcomes[i].run();
            }
        };
        List<Future<?>> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            helpers.add(pool.submit(worker));
        }
        worker.run();
        helpers.forEach(DeepStack::await);
        Stream.of(outcomes).filter(Objects::nonNull).forEach(DeepStack::await);
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}
