package org.sojourn.engine.program;

import org.sojourn.engine.term.Kind;
import org.sojourn.model.support.Subject;

/**
 * A state variable. Its slot in the state is its position in the program's list.
 *
 * @param internal whether the engine added it, to remember the mode that a server has picked
 */
public record Variable(Subject subject, Kind kind, long initial, boolean internal) {}
