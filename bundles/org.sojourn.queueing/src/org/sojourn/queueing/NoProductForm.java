package org.sojourn.queueing;

/** Says why a network, or a measure of it, has to be left to the state space. */
public final class NoProductForm extends Exception {
    private static final long serialVersionUID = 1L;

    NoProductForm(String reason) {
        super(reason);
    }
}
