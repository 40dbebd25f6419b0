package org.sojourn.solver.timewarp.transport;

import java.util.Optional;

/**
 * One member's end of the channels among the coordinator and the logical processes, which are numbered from 0. Between
 * any two, each message arrives once, and in the order of sending. One thread at a time uses a port.
 */
public interface Port extends AutoCloseable {
    int COORDINATOR = -1;

    int processes();

    /** Does not wait for the receiver, and may keep the array. What is sent to a lost process is dropped. */
    void send(int receiver, byte[] message);

    /**
     * The next message from anyone.
     *
     * @param millis how long to wait; 0 is asked very often, and must be cheap
     * @throws Disconnected for the coordinator, once a process is lost; for a process, once the coordinator has closed
     *     its port or is lost
     */
    Optional<byte[]> receive(long millis);

    @Override
    void close();
}
