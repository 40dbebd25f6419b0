package org.sojourn.engine.execution;

import java.util.ArrayDeque;
import java.util.Deque;

/** When the tokens of a place came. They are taken to leave in that order. */
final class Arrivals {
    private record Group(double time, long upTo) {}

    /** The tokens are numbered as they come, and each group knows the number of its last. */
    private final Deque<Group> groups = new ArrayDeque<>();

    private long came;
    private long left;

    void clear() {
        groups.clear();
        came = 0;
        left = 0;
    }

    /** Takes note of how many tokens there are now. */
    void update(long tokens, double time) {
        if (tokens > came - left) {
            came = left + tokens;
            groups.addLast(new Group(time, came));
        }
        left = came - Math.max(0, tokens);
        while (!groups.isEmpty() && groups.peekFirst().upTo() <= left) {
            groups.removeFirst();
        }
    }

    /** When the last of the oldest so many came. */
    double completed(long tokens) {
        double time = 0;
        for (Group group : groups) {
            time = group.time();
            if (group.upTo() - left >= tokens) {
                break;
            }
        }
        return time;
    }
}
