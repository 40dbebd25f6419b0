package org.sojourn.transform.flatten;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.support.Subject;

/**
 * Where an expression is read: in which frame, and with which values of the indices.
 *
 * @param owner whom a message blames
 * @param variables the copies of the token variables that are declared here
 */
record Site(
        Frame frame,
        Map<ArrayIndex, Long> indices,
        Supplier<Subject> owner,
        Map<EObject, EObject> variables,
        Optional<Site> outer) {
    Site(Frame frame, Map<ArrayIndex, Long> indices, Supplier<Subject> owner) {
        this(frame, indices, owner, new HashMap<>(), Optional.empty());
    }

    static Map<ArrayIndex, Long> with(Map<ArrayIndex, Long> indices, ArrayIndex index, long value) {
        Map<ArrayIndex, Long> more = new HashMap<>(indices);
        more.put(index, value);
        return more;
    }

    Site at(ArrayIndex index, long value) {
        return new Site(frame, with(indices, index, value), owner, variables, outer);
    }

    /** A site that sees further variables. */
    Site seeing(Map<EObject, EObject> further) {
        return new Site(frame, indices, owner, further, Optional.of(this));
    }

    Optional<EObject> variable(EObject original) {
        return Optional.ofNullable(variables.get(original)).or(() -> outer.flatMap(site -> site.variable(original)));
    }

    ModelException error(String message) {
        return owner.get().error(message);
    }
}
