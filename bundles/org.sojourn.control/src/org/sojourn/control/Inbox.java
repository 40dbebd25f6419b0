package org.sojourn.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.sojourn.model.support.Wording;

/** What other threads have for a controller, each with the time at which it arrived. */
final class Inbox {
    /** A plant that talks faster than the controller listens must not fill the memory. */
    private static final int MOST_WAITING = 100_000;

    /** What has arrived. */
    sealed interface News {}

    record Input(Message message) implements News {}

    /** Something that is only logged. */
    record Note(Event.Kind kind, Message about, String detail) implements News {}

    /** @param connection its number */
    record Status(int connection, String name, Connection.Status status, String detail) implements News {}

    /** Only ends a wait. */
    record Wake() implements News {}

    record Arrival(double at, News news) {}

    private final Clock clock;
    private final BlockingQueue<Arrival> queue = new LinkedBlockingQueue<>();
    private final AtomicLong dropped = new AtomicLong();

    Inbox(Clock clock) {
        this.clock = clock;
    }

    void add(News news) {
        if (queue.size() >= MOST_WAITING && (news instanceof Input || news instanceof Note)) {
            dropped.incrementAndGet();
        } else {
            queue.add(new Arrival(clock.now(), news));
        }
    }

    /** Empty if the deadline comes first. */
    Optional<Arrival> await(double deadline) throws InterruptedException {
        if (queue.isEmpty() && dropped.get() > 0) {
            add(new Note(
                    Event.Kind.IGNORED,
                    Message.signal(""),
                    Wording.count(dropped.getAndSet(0), "input") + " came faster than the controller could take them"));
        }
        return clock.await(queue, deadline);
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    List<News> drain() {
        List<Arrival> rest = new ArrayList<>();
        queue.drainTo(rest);
        return rest.stream().map(Arrival::news).toList();
    }

    Connection.Receiver receiver(int connection, String name) {
        return new Connection.Receiver() {
            @Override
            public void received(Message input) {
                add(new Input(input));
            }

            @Override
            public void malformed(String text, String reason) {
                add(new Note(Event.Kind.IGNORED, Message.signal(text), "malformed: " + reason));
            }

            @Override
            public void unsent(Message output, String reason) {
                add(new Note(Event.Kind.UNSENT, output, name + ": " + reason));
            }

            @Override
            public void status(Connection.Status status, String detail) {
                add(new Status(connection, name, status, detail));
            }
        };
    }
}
