package org.sojourn.control;

import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A line of a run's log.
 *
 * @param time of the model
 */
public record Event(double time, Kind kind, String name, Optional<String> value, String detail) {
    private static final int LONGEST_TEXT = 200;

    /** What has happened, and what the name then stands for. */
    public enum Kind {
        /** An input that the model took. */
        INPUT,
        OUTPUT,
        /** A firing of the named transition, or a level that has reached a threshold. */
        FIRED,
        /** An input that nothing waited for, that came twice or that is malformed. The detail says which. */
        IGNORED,
        /** An output that a connection could not deliver. */
        UNSENT,
        /** The named connection is there. */
        CONNECTED,
        /** It is not, and is being tried again. */
        LOST,
        /** The controller has fallen behind the clock. */
        LATE,
        /** The last event. The detail says why. */
        STOPPED;

        /** Whether a user should hear of it, though not following the run. */
        public boolean isNotable() {
            return this != INPUT && this != OUTPUT && this != FIRED;
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Event of(double time, Kind kind, Message message, String detail) {
        // What is ignored comes from outside, and may be of any length.
        UnaryOperator<String> cut =
                text -> kind != Kind.IGNORED || text.codePointCount(0, text.length()) <= LONGEST_TEXT
                        ? text
                        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "…";
        return new Event(time, kind, cut.apply(message.name()), message.value().map(cut), cut.apply(detail));
    }

    static Event of(double time, Kind kind, String name, String detail) {
        return new Event(time, kind, name, Optional.empty(), detail);
    }

    public Message message() {
        return new Message(name, value);
    }

    /** One line, without the time. */
    public String text() {
        return (kind.word() + " " + message()).strip() + (detail.isEmpty() ? "" : ": " + detail);
    }
}
