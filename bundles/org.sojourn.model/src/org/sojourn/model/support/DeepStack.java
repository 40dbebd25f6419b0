package org.sojourn.model.support;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs work on a thread with a large stack: a sum over thousands of places is a tree thousands of levels deep. */
public final class DeepStack {
    private static final long STACK_BYTES = 256L << 20;

    private DeepStack() {}

    private static final class Worker extends Thread {
        Worker(Runnable work) {
            super(null, work, "Sojourn", STACK_BYTES);
            setDaemon(true);
        }
    }

    public static Thread newThread(Runnable work) {
        return new Worker(work);
    }

    public static <T> T call(Supplier<T> work) {
        if (Thread.currentThread() instanceof Worker) {
            return work.get();
        }
        FutureTask<T> task = new FutureTask<>(work::get);
        newThread(task).start();
        return await(task);
    }

    /** The outcome of a task, with its own exception if it failed. An interrupt is kept for the caller. */
    public static <T> T await(Future<T> task) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
