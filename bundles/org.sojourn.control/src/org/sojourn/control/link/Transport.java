package org.sojourn.control.link;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.sojourn.control.Connection;
import org.sojourn.control.Message;

/** Makes one connection at a time for a {@link Link}, which does the waiting and the retrying. */
interface Transport {
    /** A connection, until it is lost or closed. */
    interface Session {
        /** The controller has been told of the connection, so inputs may come. */
        default void start() {}

        /** Whether it is known to be lost, though that may not have been reported yet. */
        default boolean isBroken() {
            return false;
        }

        /** Returns when the outputs have been handed over, in their order. */
        void write(List<Message> outputs) throws IOException;

        /** Takes a short while at most. Another thread may be writing. */
        void close();
    }

    /** It holds no credentials. */
    String name();

    /**
     * @param receiver gets the inputs
     * @param lost is told why the session has broken down
     * @throws IOException with a reason in the user's terms
     */
    Session connect(Connection.Receiver receiver, Consumer<String> lost) throws IOException, InterruptedException;

    /** Nothing more will be connected or written. */
    default void release() {}
}
