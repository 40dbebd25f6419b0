package org.sojourn.control.link;

/** Finds the messages in a stream that arrives in pieces of any length. */
interface Framer {
    void accept(byte[] data, int length);
}
