package org.sojourn.control;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;

/** The time that a controller keeps to, in seconds from any start. */
public interface Clock {
    /** Any thread may ask. */
    double now();

    /**
     * Takes the next item, and waits for one until the deadline, which may be infinite.
     *
     * @return empty only if the deadline has come
     */
    <T> Optional<T> await(BlockingQueue<T> inbox, double deadline) throws InterruptedException;
}
