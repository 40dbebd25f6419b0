package org.sojourn.lang.ide.service;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.sojourn.lang.ide.text.Mention;
import org.sojourn.lang.ide.text.Role;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.expression.ArrayIndex;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Subject;

/**
 * A declaration, with those inside it.
 *
 * @param detail the kind of declaration, such as "place"
 * @param extent all of its text
 */
public record OutlineEntry(
        String name, String detail, Role role, Span nameSpan, Span extent, List<OutlineEntry> children) {
    /** The models of a text. */
    public static List<OutlineEntry> all(Snapshot snapshot) {
        Map<EObject, List<OutlineEntry>> children = new HashMap<>();
        for (Mention mention : snapshot.mentions()) {
            NamedElement element = mention.target();
            if (mention.isDeclaration()
                    && !(element instanceof ArrayIndex)
                    && !element.getName().isBlank()) {
                EObject parent = element.eContainer();
                while (parent != null && !children.containsKey(parent)) {
                    parent = parent.eContainer();
                }
                children.computeIfAbsent(parent, key -> new ArrayList<>())
                        .add(new OutlineEntry(
                                element.getName(),
                                Subject.of(element).kind(),
                                Role.of(element),
                                mention.span(),
                                Snapshot.extent(element),
                                Collections.unmodifiableList(
                                        children.computeIfAbsent(element, key -> new ArrayList<>()))));
            }
        }
        return children.getOrDefault(null, List.of());
    }
}
