package org.sojourn.solver.timewarp.transport;

/** The other end of a {@link Port} is gone. */
public final class Disconnected extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Disconnected(String reason) {
        super(reason);
    }
}
