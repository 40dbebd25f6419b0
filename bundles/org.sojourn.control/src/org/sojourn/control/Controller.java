package org.sojourn.control;

import java.util.List;

/** A model that runs against a clock and a plant. Any thread may call it. */
public interface Controller {
    /** Follows a run. It is called on the controller's thread, so it must return at once. */
    interface Listener {
        /** For each line of the log. The last is {@link Event.Kind#STOPPED}. */
        void happened(Event event);

        /** After the firings of an instant, and after its outputs have been sent. */
        default void changed(Snapshot snapshot) {}
    }

    /** The model's inputs and outputs, in the order of their declarations. */
    List<Channel> channels();

    void addListener(Listener listener);

    /**
     * Opens the connections and runs the model on the caller's thread, until it is stopped. However it ends, the outputs
     * for stopping are sent and the connections closed.
     *
     * @throws ModelException after a fault of the model
     */
    void run();

    /** An input by hand. It counts as one from the plant does. */
    void give(Message input);

    /** Makes {@link #run} end soon, and does not wait for it. */
    void stop();
}
