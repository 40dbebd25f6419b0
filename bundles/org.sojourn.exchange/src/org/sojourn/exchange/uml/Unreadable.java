package org.sojourn.exchange.uml;

/** Says why a value, a guard or an effect in a UML file means nothing here. */
final class Unreadable extends Exception {
    private static final long serialVersionUID = 1L;

    Unreadable(String reason) {
        super(reason);
    }
}
