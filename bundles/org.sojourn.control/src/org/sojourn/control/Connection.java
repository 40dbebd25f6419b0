package org.sojourn.control;

import java.io.IOException;

/**
 * Carries messages between a controller and its plant. A connection that is lost tries again by itself, until it is
 * closed. The controller calls it from one thread.
 */
public interface Connection extends AutoCloseable {
    /** How a connection stands. */
    enum Status {
        CONNECTED,
        /** Not there yet or no longer, and being tried again. */
        LOST,
        /** The other side has finished for good, as at the end of standard input. The controller then stops. */
        ENDED
    }

    /** The controller's side. Any thread may call it, and no call blocks. */
    interface Receiver {
        void received(Message input);

        /** Something arrived that is no message. */
        void malformed(String text, String reason);

        /** An output that was accepted has been given up. This may be called while the connection closes. */
        void unsent(Message output, String reason);

        /** After {@link Status#CONNECTED}, the controller sends all state outputs again. */
        void status(Status status, String detail);
    }

    /** How the log names it. It holds no credentials. */
    String name();

    /**
     * Starts to connect, and does not wait for it. The model's time starts when every connection has reported
     * {@link Status#CONNECTED}.
     */
    void open(Receiver receiver);

    /**
     * Sends an output, or passes over one that is not for this connection. It must not wait for the other side.
     *
     * @throws IOException if the output is lost, which the controller logs
     */
    void send(Message output) throws IOException;

    /** Delivers what has been sent, for at most two seconds, and ends the connection. */
    @Override
    void close();
}
