package org.sojourn.design.text;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.model.expression.NamedElement;

/**
 * How a diagram's file names the elements of a model. An address goes by names, so that it survives inserting. It also
 * has the names of an element's two neighbours in the text, by which the element is found after it has been renamed.
 */
final class Addresses {
    private static final String STEP = "/";
    private static final String HINT = "~";

    private Addresses() {}

    static String of(EObject element) {
        return element.eContainer() == null
                ? ""
                : of(element.eContainer()) + STEP + key(element) + HINT + hint(element);
    }

    static Optional<EObject> find(EObject root, String address) {
        Optional<EObject> found = Optional.of(root);
        for (String step : address.split(STEP)) {
            found = step.isEmpty() ? found : found.flatMap(owner -> child(owner, step));
        }
        return found;
    }

    /** What stands for an element in the model of another text, or else for the nearest thing around it. */
    static EObject nearest(EObject root, EObject element) {
        return find(root, of(element)).orElseGet(() -> nearest(root, element.eContainer()));
    }

    private static Optional<EObject> child(EObject owner, String step) {
        String[] parts = step.split(HINT, 2);
        List<EObject> named = owner.eContents().stream()
                .filter(each -> key(each).equals(parts[0]))
                .toList();
        if (named.size() == 1 || parts.length < 2) {
            return named.stream().findFirst();
        }
        return (named.isEmpty() ? owner.eContents() : named)
                .stream()
                        .filter(each -> hint(each).equals(parts[1]))
                        .findFirst()
                        .or(() -> named.stream().findFirst());
    }

    /** What has no name goes by the names that it refers to, as an arc does by its place. */
    private static String key(EObject element) {
        return nameOf(element)
                .orElseGet(() -> element.eContainingFeature().getName() + ":"
                        + element.eCrossReferences().stream()
                                .flatMap(each -> nameOf(each).stream())
                                .collect(Collectors.joining(",")));
    }

    private static String hint(EObject element) {
        List<EObject> alike = element.eContainer().eContents().stream()
                .filter(each -> each.eClass() == element.eClass())
                .toList();
        int index = alike.indexOf(element);
        String around = nameOf(element).isEmpty()
                ? String.valueOf(index)
                : (index == 0 ? "" : key(alike.get(index - 1)))
                        + HINT
                        + (index == alike.size() - 1 ? "" : key(alike.get(index + 1)));
        return element.eClass().getName() + HINT + around;
    }

    private static Optional<String> nameOf(EObject element) {
        return Optional.ofNullable(element instanceof NamedElement named ? named.getName() : null)
                .map(name -> URLEncoder.encode(name, StandardCharsets.UTF_8));
    }
}
