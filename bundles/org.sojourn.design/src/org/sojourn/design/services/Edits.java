package org.sojourn.design.services;

import java.util.function.Function;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.design.text.ModelResource;
import org.sojourn.design.text.Refusals;
import org.sojourn.edit.Change;
import org.sojourn.edit.Draft;
import org.sojourn.model.support.UsageException;

/** Carries edit operations out from within Sirius's transactions. */
final class Edits {
    /** Sirius rolls a transaction back for a cancellation with this in its message, and only logs any other exception. */
    private static final String ROLL_BACK = "-RT-";

    private Edits() {}

    /** @return what was made or changed, and else the element */
    static EObject apply(EObject element, Function<Draft, Change> operation) {
        try {
            return ModelResource.of(element)
                    .flatMap(resource -> resource.edit(operation))
                    .orElse(element);
        } catch (UsageException e) {
            Refusals.show(e.getMessage());
            throw cancellation();
        }
    }

    static OperationCanceledException cancellation() {
        return new OperationCanceledException(ROLL_BACK);
    }

    /** Empty for an element that is no longer in the text. */
    static String read(EObject element, Function<Draft, String> question) {
        try {
            return ModelResource.of(element)
                    .map(ModelResource::draft)
                    .map(question)
                    .orElse("");
        } catch (UsageException e) {
            return "";
        }
    }
}
