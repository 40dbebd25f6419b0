package org.sojourn.edit;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.support.Models;

/** The way from a file to one of its elements. It leads to the same element in each parse of a text. */
record Address(List<Step> steps) {
    /** @param index is 0 in a feature that has one value */
    record Step(EReference feature, int index) {}

    static Address of(EObject element) {
        Deque<Step> steps = new ArrayDeque<>();
        for (EObject inner = element; inner.eContainer() != null; inner = inner.eContainer()) {
            EReference feature = inner.eContainmentFeature();
            steps.addFirst(new Step(feature, values(inner.eContainer(), feature).indexOf(inner)));
        }
        return new Address(List.copyOf(steps));
    }

    Optional<EObject> in(ModelFile file) {
        EObject found = file;
        for (Step step : steps) {
            List<EObject> values = values(found, step.feature);
            if (step.index >= values.size()) {
                return Optional.empty();
            }
            found = values.get(step.index);
        }
        return Optional.of(found);
    }

    /** As a list, however many values the feature can have; empty if the owner lacks it. */
    static List<EObject> values(EObject owner, EReference feature) {
        Object value = feature.getEContainingClass().isInstance(owner) ? owner.eGet(feature) : null;
        return Models.ofKind(value instanceof List<?> many ? many : Collections.singletonList(value), EObject.class);
    }
}
