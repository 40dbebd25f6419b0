package org.sojourn.exchange.phrase;

import java.util.function.Supplier;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.model.support.Subject;

/** Says why something cannot be carried from one format into another. Whoever catches it adds the element. */
public final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unfit(String reason) {
        super(reason);
    }

    /** For a feature of the other tool. */
    public static Unfit lacking(String feature) {
        return new Unfit("Sojourn has no counterpart of " + feature);
    }

    /** Does the work, and blames an element if it fails. */
    public static <T> T in(Subject element, Supplier<T> work) {
        try {
            return work.get();
        } catch (Unfit e) {
            throw e.blame(element);
        }
    }

    public static void at(Subject element, Runnable work) {
        in(element, () -> {
            work.run();
            return element;
        });
    }

    public ModelException blame(Subject element) {
        return element.error(element + ": " + getMessage());
    }
}
