package org.sojourn.engine.fluid;

/** Why the levels have stopped moving. */
public enum Ending {
    /** The time that was allowed is over. */
    LIMIT,
    /** A threshold is hit or left. */
    THRESHOLD,
    /** The hazard has reached what was drawn for it. */
    RACE,
    /** Nothing has happened yet, and the caller gets its turn. */
    PAUSE,
    /** Nothing will ever happen, and no limit was set. */
    NEVER
}
