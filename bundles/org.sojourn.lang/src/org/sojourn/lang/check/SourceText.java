package org.sojourn.lang.check;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** The text that an element was parsed from. */
final class SourceText {
    private SourceText() {}

    /** Empty for an element that was not read from text. */
    static String of(EObject element) {
        INode node = NodeModelUtils.findActualNodeFor(element);
        return node == null ? "" : NodeModelUtils.getTokenText(node);
    }
}
