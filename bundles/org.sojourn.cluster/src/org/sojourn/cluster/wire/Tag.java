package org.sojourn.cluster.wire;

/** The first byte of a value. */
enum Tag {
    BOOLEAN,
    INT,
    LONG,
    DOUBLE,
    BIG_INTEGER,
    STRING,
    /** The number of a string that has come before. */
    KNOWN_STRING,
    BYTES,
    LONGS,
    DOUBLES,
    MATRIX,
    LIST,
    MAP,
    OPTIONAL,
    OPTIONAL_LONG,
    OPTIONAL_DOUBLE,
    CONSTANT,
    RECORD
}
