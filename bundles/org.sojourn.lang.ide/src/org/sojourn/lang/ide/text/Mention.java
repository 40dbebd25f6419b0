package org.sojourn.lang.ide.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.support.Colors;
import org.sojourn.model.support.Models;

/**
 * A spot where a name is declared or used.
 *
 * @param reference the grammar's element for a use; empty for the declaration
 */
public record Mention(Span span, NamedElement target, Optional<CrossReference> reference) {
    /** In the order of the text. Unknown names are left out. */
    static List<Mention> within(EObject root) {
        List<Mention> mentions = new ArrayList<>();
        for (EObject element : Models.within(root, EObject.class)) {
            if (element instanceof NamedElement named && named.getName() != null) {
                NodeModelUtils.findNodesForFeature(named, ExpressionPackage.Literals.NAMED_ELEMENT__NAME)
                        .forEach(node -> mentions.add(new Mention(Span.of(node), meant(named), Optional.empty())));
            }
            for (EReference feature : element.eClass().getEAllReferences()) {
                if (!feature.isContainment() && element.eIsSet(feature)) {
                    addUses(element, feature, mentions);
                }
            }
        }
        mentions.sort(Comparator.comparingInt(mention -> mention.span().start()));
        return List.copyOf(mentions);
    }

    /** On an input arc, a value of an enumeration is spelt as a variable is. */
    private static NamedElement meant(NamedElement named) {
        return named instanceof TokenVariable variable
                ? Colors.constant(variable).<NamedElement>map(value -> value).orElse(named)
                : named;
    }

    private static void addUses(EObject element, EReference feature, List<Mention> mentions) {
        Object value = element.eGet(feature);
        List<?> targets = value instanceof List<?> many ? many : Collections.singletonList(value);
        List<INode> nodes = NodeModelUtils.findNodesForFeature(element, feature);
        for (int i = 0; i < Math.min(nodes.size(), targets.size()); i++) {
            if (targets.get(i) instanceof NamedElement target
                    && !target.eIsProxy()
                    && nodes.get(i).getGrammarElement() instanceof CrossReference reference) {
                mentions.add(new Mention(Span.of(nodes.get(i)), target, Optional.of(reference)));
            }
        }
    }

    public boolean isDeclaration() {
        return reference.isEmpty();
    }
}
