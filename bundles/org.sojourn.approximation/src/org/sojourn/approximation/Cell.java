package org.sojourn.approximation;

import org.sojourn.model.expression.Expression;

/** A place vertex of the MIMO graph: the tokens of one value in one place, or several such cells that have been merged. */
final class Cell {
    final String name;
    /** Whether only its subsystem's arcs see it, so that it may be merged or dropped. */
    final boolean hidden;

    /** How many tokens it holds, in terms of the detailed net. It is only ever copied. */
    Expression count;

    long initial;
    /** How many cells in a row it stands for in which time passes; 0 until it is merged. */
    int timedSteps;

    /** Whether it is still the cell that the net has. */
    boolean original = true;

    Cell(String name, boolean hidden, Expression count, long initial) {
        this.name = name;
        this.hidden = hidden;
        this.count = count;
        this.initial = initial;
    }
}
