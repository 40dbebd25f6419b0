package org.sojourn.lang.scoping;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.Wildcard;
import org.sojourn.model.net.Arc;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;

/**
 * Tells the index of an arc from its multiplicity. The parser takes a first bracket for the multiplicity and a second
 * for the index, since only the declaration of the place says whether {@code P[n]} picks from an array.
 */
public final class ArcSubscripts {
    private ArcSubscripts() {}

    /** Must see each arc just once. */
    public static void sortOut(EObject file, Predicate<Arc> due) {
        // All places are looked up before the first change, which empties the cache of scopes.
        List<Arc> indexed = Models.within(file, Arc.class).stream()
                .filter(due)
                .filter(arc -> arc.isIndexFirst()
                        || arc.getIndex() != null
                        || arc.getMultiplicity() instanceof Wildcard
                        || arc.getMultiplicity() != null && !isInscribed(arc) && Paths.isArray(arc.getPlace()))
                .toList();
        indexed.forEach(arc -> swap(arc, false));
    }

    /** Lets the serialiser or the formatter see the arcs of a file as the parser would have made them. */
    public static <T> T asParsed(EObject file, Supplier<T> reader) {
        List<Arc> indexed = Models.within(file, Arc.class).stream()
                .filter(arc -> arc.getIndex() != null)
                .toList();
        indexed.forEach(arc -> swap(arc, isInscribed(arc)));
        try {
            return reader.get();
        } finally {
            indexed.forEach(arc -> swap(arc, false));
        }
    }

    private static boolean isInscribed(Arc arc) {
        return arc.getVariable() != null || arc.getToken() != null;
    }

    private static void swap(Arc arc, boolean indexFirst) {
        Expression index = arc.getIndex();
        arc.setIndex(arc.getMultiplicity());
        arc.setMultiplicity(index);
        arc.setIndexFirst(indexFirst);
    }
}
