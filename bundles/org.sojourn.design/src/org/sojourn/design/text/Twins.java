package org.sojourn.design.text;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.sojourn.model.core.ModelFile;

/** Leads between two models of one text. */
final class Twins {
    private Twins() {}

    /** The element that lies in another file where the given one lies in its own; that file, if there is none. */
    static EObject in(ModelFile other, EObject element) {
        if (element.eContainer() == null) {
            return other;
        }
        EReference feature = element.eContainmentFeature();
        EObject owner = in(other, element.eContainer());
        Object value = feature.getEContainingClass().isInstance(owner) ? owner.eGet(feature) : null;
        if (value instanceof List<?> many) {
            int index = ((List<?>) element.eContainer().eGet(feature)).indexOf(element);
            value = index < many.size() ? many.get(index) : null;
        }
        return value instanceof EObject twin ? twin : other;
    }
}
