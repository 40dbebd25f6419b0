package org.sojourn.solver.numerical.symbolic;

import java.util.List;
import org.sojourn.engine.term.Kind;
import org.sojourn.engine.term.Operation;

/**
 * What is left of a term when the variables above some level have their values. {@link Residuals} makes equal ones
 * identical.
 */
final class Residual {
    /** The top of a constant, which reads no level. */
    static final int NO_LEVEL = Integer.MAX_VALUE;

    /** A value that cannot be computed. */
    static final Residual UNDEFINED = new Residual(-1, new Shape(null, Kind.REAL, 0, List.of()), NO_LEVEL);

    /**
     * @param operation null for a constant and for a variable
     * @param bits the value of a constant; 0 in an operation
     */
    record Shape(Operation operation, Kind kind, long bits, List<Residual> operands) {}

    final int id;
    final Shape shape;

    /** The highest level that it reads. Levels count from 0 at the root. */
    final int top;

    Residual(int id, Shape shape, int top) {
        this.id = id;
        this.shape = shape;
        this.top = top;
    }

    /** Whether it is a constant with a value. */
    boolean isKnown() {
        return top == NO_LEVEL && this != UNDEFINED;
    }

    boolean isZero() {
        return isKnown() && value() == 0;
    }

    double value() {
        return shape.kind.toDouble(shape.bits);
    }

    Residual operand(int position) {
        return shape.operands.get(position);
    }
}
