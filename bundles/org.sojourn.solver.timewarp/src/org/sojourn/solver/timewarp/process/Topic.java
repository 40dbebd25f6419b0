package org.sojourn.solver.timewarp.process;

import java.util.List;

/** What a message to a logical process is about. Those of its peers hold any number of the last three. */
enum Topic {
    ADVANCE,
    SAVE,
    EVENT,
    CANCEL,
    BOUND;

    static final List<Topic> ALL = List.of(values());
}
