package org.sojourn.control;

/** An input or an output that a model declares. */
public record Channel(String name, Direction direction, Type type) {
    /** As the model sees it. */
    public enum Direction {
        INPUT,
        OUTPUT
    }

    /** A signal happens and has no value. The others are states. */
    public enum Type {
        SIGNAL,
        BOOL,
        INT,
        REAL
    }

    public boolean isInput() {
        return direction == Direction.INPUT;
    }

    public boolean isSignal() {
        return type == Type.SIGNAL;
    }
}
