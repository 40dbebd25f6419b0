package org.sojourn.edit;

/** An end of an arc, a route or a transition, in the direction in which it is drawn. */
public enum End {
    SOURCE,
    TARGET
}
