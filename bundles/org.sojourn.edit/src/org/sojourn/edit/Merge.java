package org.sojourn.edit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.ECollections;
import org.eclipse.emf.common.util.EList;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Models;

/** Makes one model equal to another with few changes, so that what refers to its elements from outside stays right. */
final class Merge {
    /** For each element of the wanted model, the one that stands for it. */
    private final Map<EObject, EObject> partners = new HashMap<>();

    private Merge() {}

    static void into(ModelFile live, ModelFile wanted) {
        Merge merge = new Merge();
        merge.pair(live, wanted);
        List<EObject> all = Models.within(wanted, EObject.class);
        all.forEach(element -> merge.partners.computeIfAbsent(element, fresh -> EcoreUtil.create(fresh.eClass())));
        all.forEach(merge::copyFeatures);
    }

    /** Parts that read alike are paired first, then those between the same neighbours, and the rest by their order. */
    private void pair(EObject live, EObject wanted) {
        partners.put(wanted, live);
        for (EReference feature : wanted.eClass().getEAllContainments()) {
            List<EObject> spare = new ArrayList<>(Address.values(live, feature));
            List<EObject> open = new ArrayList<>(Address.values(wanted, feature));
            pairBy(Merge::signature, spare, open);
            pairBy(Merge::surroundings, spare, open);
            pairBy(EObject::eClass, spare, open);
        }
    }

    private void pairBy(Function<EObject, Object> key, List<EObject> spare, List<EObject> open) {
        Map<Object, Deque<EObject>> byKey =
                spare.stream().collect(Collectors.groupingBy(key, Collectors.toCollection(ArrayDeque::new)));
        for (EObject wanted : open) {
            EObject live =
                    byKey.getOrDefault(key.apply(wanted), new ArrayDeque<>()).poll();
            if (live != null) {
                spare.remove(live);
                pair(live, wanted);
            }
        }
        open.removeIf(partners::containsKey);
    }

    private static Object surroundings(EObject element) {
        List<EObject> siblings = Address.values(element.eContainer(), element.eContainmentFeature());
        int index = siblings.indexOf(element);
        return List.of(
                element.eClass(),
                index == 0 ? "" : signature(siblings.get(index - 1)),
                index == siblings.size() - 1 ? "" : signature(siblings.get(index + 1)));
    }

    /** An element's name, or else the names that it refers to. */
    private static Object signature(EObject element) {
        Stream<EObject> named = element instanceof NamedElement own && own.getName() != null
                ? Stream.of(element)
                : element.eCrossReferences().stream();
        return List.of(
                element.eClass(),
                named.map(each -> each instanceof NamedElement target ? String.valueOf(target.getName()) : "")
                        .toList());
    }

    private void copyFeatures(EObject wanted) {
        EObject live = partners.get(wanted);
        for (EStructuralFeature feature : wanted.eClass().getEAllStructuralFeatures()) {
            if (feature.isDerived() || !feature.isChangeable()) {
                continue;
            }
            Object value = feature instanceof EReference reference ? targets(wanted, reference) : wanted.eGet(feature);
            if (value instanceof List<?> many && feature.isMany()) {
                @SuppressWarnings("unchecked")
                EList<Object> list = (EList<Object>) live.eGet(feature);
                ECollections.setEList(list, many);
            } else {
                Object one =
                        value instanceof List<?> few ? few.stream().findFirst().orElse(null) : value;
                set(live, feature, wanted.eIsSet(feature) ? one : null);
            }
        }
    }

    /** Those in other files are left out, so that whoever holds the live model does not come to hold those files. */
    private List<EObject> targets(EObject wanted, EReference feature) {
        return Address.values(wanted, feature).stream()
                .filter(partners::containsKey)
                .map(partners::get)
                .toList();
    }

    /** Listeners hear only of what differs. */
    private static void set(EObject live, EStructuralFeature feature, Object value) {
        if (value == null && live.eIsSet(feature)) {
            live.eUnset(feature);
        } else if (value != null && !(live.eIsSet(feature) && value.equals(live.eGet(feature, false)))) {
            live.eSet(feature, value);
        }
    }
}
