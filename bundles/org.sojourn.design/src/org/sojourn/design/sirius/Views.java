package org.sojourn.design.sirius;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.sojourn.model.support.Models;

/** Reads and writes the objects of a diagram's file, which are Sirius's views and GMF's shapes, by the names of their features. */
public final class Views {
    private Views() {}

    /** Null if the object has no such feature, or no value for it. */
    static Object get(EObject object, String name) {
        EStructuralFeature feature = object.eClass().getEStructuralFeature(name);
        return feature == null ? null : object.eGet(feature);
    }

    static Optional<EObject> one(EObject object, String name) {
        return Optional.ofNullable(get(object, name) instanceof EObject value ? value : null);
    }

    static List<EObject> list(EObject object, String name) {
        return get(object, name) instanceof List<?> values ? Models.ofKind(values, EObject.class) : List.of();
    }

    static void set(EObject object, String name, Object value) {
        object.eSet(object.eClass().getEStructuralFeature(name), value);
    }

    static boolean is(EObject object, String type) {
        return object.eClass().getName().equals(type)
                || object.eClass().getEAllSuperTypes().stream()
                        .anyMatch(each -> each.getName().equals(type));
    }

    /** The element at one end of Sirius's view of an edge. */
    public static Optional<EObject> end(EObject arrow, String name) {
        return one(arrow, name).flatMap(node -> one(node, "target"));
    }

    /** The diagram that a view or a shape is part of. */
    static Optional<EObject> diagramOf(EObject view) {
        return Stream.iterate(view, Objects::nonNull, EObject::eContainer)
                .filter(each -> is(each, "DSemanticDiagram"))
                .findFirst();
    }

    /** The model or the page that the diagram around a view or a shape shows. */
    public static Optional<EObject> rootOf(EObject view) {
        return diagramOf(view).flatMap(diagram -> one(diagram, "target"));
    }
}
