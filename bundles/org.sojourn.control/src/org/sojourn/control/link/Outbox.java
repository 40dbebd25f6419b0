package org.sojourn.control.link;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.control.Message;

/** The outputs that wait for a connection, in their order. It is not safe for several threads. */
final class Outbox {
    static final int CAPACITY = 10_000;

    private record Waiting(Message output, long sinceNanos) {}

    private final Duration hold;
    private final Deque<Waiting> queue = new ArrayDeque<>();
    /** A state does not go stale. Its last value goes first, since the signals after it may rely on it. */
    private final Map<String, Message> overdueStates = new LinkedHashMap<>();

    Outbox(Duration hold) {
        this.hold = hold;
    }

    /** False if there is no room. */
    boolean offer(Message output, long nowNanos) {
        return queue.size() < CAPACITY && queue.add(new Waiting(output, nowNanos));
    }

    boolean isEmpty() {
        return queue.isEmpty() && overdueStates.isEmpty();
    }

    /** Takes out the signals that have waited for longer than they are held. */
    List<Message> expire(long nowNanos) {
        List<Message> stale = new ArrayList<>();
        while (!queue.isEmpty() && nowNanos - queue.peek().sinceNanos() > hold.toNanos()) {
            Message output = queue.poll().output();
            if (output.value().isPresent()) {
                overdueStates.put(output.name(), output);
            } else {
                stale.add(output);
            }
        }
        return stale;
    }

    /** Takes out the overdue states, and the first few of the other outputs. */
    List<Message> take(int most) {
        List<Message> taken = new ArrayList<>(overdueStates.values());
        overdueStates.clear();
        for (int i = 0; i < most && !queue.isEmpty(); i++) {
            taken.add(queue.poll().output());
        }
        return taken;
    }
}
