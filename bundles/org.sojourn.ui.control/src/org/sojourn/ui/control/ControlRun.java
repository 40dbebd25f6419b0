package org.sojourn.ui.control;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.control.Channel;
import org.sojourn.control.Controller;
import org.sojourn.control.Event;
import org.sojourn.control.Message;
import org.sojourn.control.Snapshot;
import org.sojourn.diagnostic.Diagnostic;
import org.sojourn.ui.diagram.Original;

/** What the workbench knows of a controlled run. The controller writes it, and the view reads it at its own pace. */
final class ControlRun implements Controller.Listener {
    private static final int MOST_EVENTS = 1000;

    /** @param pace seconds for one unit of model time */
    record Setup(Original original, Controller controller, Path log, double pace) {}

    /** @param detail why it is not there */
    record ConnectionState(String name, boolean connected, String detail) {}

    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final Deque<Event> events = new ArrayDeque<>();
    private final Map<String, ConnectionState> connections = new LinkedHashMap<>();
    private final Map<String, Event> lastByChannel = new HashMap<>();
    private Optional<Setup> setup = Optional.empty();
    private Optional<Snapshot> snapshot = Optional.empty();
    private long startNanos;
    private long changes;
    private boolean stopping;
    private boolean active = true;

    synchronized void tell(List<Diagnostic> news) {
        diagnostics.addAll(news);
        changes++;
    }

    synchronized void expect(List<String> names) {
        names.forEach(name -> connections.put(name, new ConnectionState(name, false, "connecting")));
    }

    synchronized void begin(Setup ready) {
        setup = Optional.of(ready);
        changes++;
        ready.controller().addListener(this);
        if (stopping) {
            ready.controller().stop();
        }
    }

    synchronized void stop() {
        stopping = true;
        setup.ifPresent(ready -> ready.controller().stop());
    }

    synchronized void end() {
        active = false;
        changes++;
    }

    void give(Message input) {
        setup().ifPresent(ready -> ready.controller().give(input));
    }

    @Override
    public synchronized void happened(Event event) {
        changes++;
        events.add(event);
        if (events.size() > MOST_EVENTS) {
            events.poll();
        }
        switch (event.kind()) {
            case CONNECTED, LOST ->
                connections.put(
                        event.name(),
                        new ConnectionState(event.name(), event.kind() == Event.Kind.CONNECTED, event.detail()));
            case INPUT, OUTPUT, UNSENT -> lastByChannel.put(event.name(), event);
            default -> {
                // The others are only listed.
            }
        }
    }

    @Override
    public synchronized void changed(Snapshot now) {
        startNanos = snapshot.isEmpty() ? System.nanoTime() : startNanos;
        snapshot = Optional.of(now);
        changes++;
    }

    /** It grows whenever there is something new to show, the time aside. */
    synchronized long changes() {
        return changes;
    }

    synchronized boolean isActive() {
        return active;
    }

    synchronized boolean isStopping() {
        return stopping;
    }

    synchronized Optional<Setup> setup() {
        return setup;
    }

    /** Empty until the model has started. */
    synchronized Optional<Snapshot> snapshot() {
        return snapshot;
    }

    /** The model time, which goes on between events. */
    synchronized double time() {
        double last = events.isEmpty() ? 0 : events.peekLast().time();
        double pace = setup.map(Setup::pace).orElse(0.0);
        return active && snapshot.isPresent() && pace > 0
                ? Math.max(last, (System.nanoTime() - startNanos) * 1e-9 / pace)
                : last;
    }

    synchronized List<Diagnostic> diagnostics() {
        return diagnostics.stream().distinct().toList();
    }

    /** The latest ones, in their order. */
    synchronized List<Event> events() {
        return List.copyOf(events);
    }

    synchronized List<ConnectionState> connections() {
        return List.copyOf(connections.values());
    }

    /** When it was last taken, sent or given up. */
    synchronized Optional<Event> last(Channel channel) {
        return Optional.ofNullable(lastByChannel.get(channel.name()));
    }

    List<Channel> channels(Channel.Direction direction) {
        return setup().stream()
                .flatMap(ready -> ready.controller().channels().stream())
                .filter(channel -> channel.direction() == direction)
                .toList();
    }
}
