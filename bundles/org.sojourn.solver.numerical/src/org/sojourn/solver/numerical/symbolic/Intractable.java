package org.sojourn.solver.numerical.symbolic;

/** Decision diagrams do not pay for this model, or it has a fault that a search state by state will explain. */
public final class Intractable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Intractable() {
        super(null, null, false, false);
    }
}
