package org.sojourn.transform.flatten;

import java.util.Optional;
import org.sojourn.model.core.Parameter;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.support.Subject;

/** Works out the values that the structure of a net depends on. What it is given names nothing. */
public interface Constants {
    /** @param owner whom a message blames */
    long integer(Expression value, Subject owner);

    /**
     * The value of a parameter, as a literal.
     *
     * @param setting what the user has typed in place of its own
     */
    Expression value(Parameter parameter, Optional<String> setting);
}
