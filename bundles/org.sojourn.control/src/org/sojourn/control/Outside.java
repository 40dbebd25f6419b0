package org.sojourn.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.sojourn.model.support.DeepStack;

/** The connections of a controller, and those who follow its run. Only the controller's thread calls it, but to add a listener. */
final class Outside {
    private final List<Connection> connections;
    private final RunLog log;
    private final List<Controller.Listener> listeners = new CopyOnWriteArrayList<>();
    private final List<Connection> opened = new ArrayList<>();
    private final BitSet connected = new BitSet();

    Outside(List<Connection> connections, RunLog log) {
        this.connections = List.copyOf(connections);
        this.log = log;
    }

    void add(Controller.Listener listener) {
        listeners.add(listener);
    }

    /** @throws ModelException if the log cannot be written; no connection is open then */
    void openLog() {
        log.open();
    }

    void connect(Inbox inbox) {
        for (Connection connection : connections) {
            opened.add(connection);
            connection.open(inbox.receiver(opened.size() - 1, connection.name()));
        }
    }

    boolean isConnected() {
        return connected.cardinality() == connections.size();
    }

    /** @param states what a connection that is back has to be told */
    void changed(double time, Inbox.Status news, List<Message> states) {
        connected.set(news.connection(), news.status() == Connection.Status.CONNECTED);
        if (news.status() == Connection.Status.CONNECTED) {
            List<Event> events =
                    new ArrayList<>(List.of(Event.of(time, Event.Kind.CONNECTED, news.name(), news.detail())));
            states.forEach(
                    state -> send(time, opened.subList(news.connection(), news.connection() + 1), state, events));
            events.forEach(this::record);
        } else {
            record(Event.of(time, Event.Kind.LOST, news.name(), news.detail()));
        }
    }

    /** Sends the outputs among some events, and only then logs them all. */
    void publish(List<Event> events) {
        List<Event> all = new ArrayList<>();
        for (Event event : events) {
            all.add(event);
            if (event.kind() == Event.Kind.OUTPUT) {
                send(event.time(), opened, event.message(), all);
            }
        }
        all.forEach(this::record);
    }

    private static void send(double time, List<Connection> some, Message output, List<Event> failures) {
        some.forEach(connection -> {
            try {
                connection.send(output);
            } catch (IOException | RuntimeException e) {
                failures.add(Event.of(time, Event.Kind.UNSENT, output, connection.name() + ": " + e.getMessage()));
            }
        });
    }

    void record(Event event) {
        log.write(event);
        tell(event);
    }

    private void tell(Event event) {
        listeners.forEach(listener -> listener.happened(event));
    }

    void show(Supplier<Snapshot> present) {
        if (!listeners.isEmpty()) {
            Snapshot snapshot = present.get();
            listeners.forEach(listener -> listener.changed(snapshot));
        }
    }

    /** A log that fails is reported once, and the run goes on without it. */
    void flush(double time) {
        log.flush().ifPresent(reason -> tell(Event.of(time, Event.Kind.LOST, "the log", reason)));
    }

    /** Side by side, so that one that hangs does not keep the last outputs from the others. */
    void disconnect() {
        List<FutureTask<Connection>> closings = opened.stream()
                .map(connection -> new FutureTask<>(connection::close, connection))
                .toList();
        closings.forEach(closing -> DeepStack.newThread(closing).start());
        closings.forEach(DeepStack::await);
    }

    void closeLog() {
        log.close();
    }
}
