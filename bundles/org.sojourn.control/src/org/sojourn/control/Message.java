package org.sojourn.control;

import java.util.Optional;

/**
 * What passes between a model and its plant: a signal, or the new value of a state.
 *
 * @param name as the model declares it; on a page or in an instance, its path
 * @param value empty for a signal. That of an output is a JSON literal: {@code true}, {@code 3} or {@code 2.5}. That of
 *     an input may be any text, since the controller checks it
 */
public record Message(String name, Optional<String> value) {
    public static Message signal(String name) {
        return new Message(name, Optional.empty());
    }

    public static Message state(String name, String value) {
        return new Message(name, Optional.of(value));
    }

    /** Reads {@code name} or {@code name=value}. */
    public static Message parse(String text) {
        int equals = text.lastIndexOf('=');
        return equals < 0
                ? signal(text.strip())
                : state(
                        text.substring(0, equals).strip(),
                        text.substring(equals + 1).strip());
    }

    @Override
    public String toString() {
        return name + value.map(text -> " = " + text).orElse("");
    }
}
