package org.sojourn.lang.syntax;

import java.util.Set;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.formatting2.AbstractFormatter2;
import org.eclipse.xtext.formatting2.IFormattableDocument;
import org.eclipse.xtext.formatting2.IHiddenRegionFormatter;
import org.eclipse.xtext.formatting2.regionaccess.IHiddenRegion;
import org.eclipse.xtext.formatting2.regionaccess.ISemanticRegion;
import org.eclipse.xtext.formatting2.regionaccess.ISemanticRegionsFinder;
import org.sojourn.model.core.Model;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.net.Arc;
import org.sojourn.model.support.Models;

/**
 * Sets the space between each two tokens. Declarations that share a line keep sharing it, and a declaration that the
 * author broke over lines keeps its breaks.
 */
public class SojournFormatter extends AbstractFormatter2 {
    private static final Set<String> TIGHT_BEFORE = Set.of(";", ",", ")", "]");
    private static final Set<String> TIGHT_AFTER = Set.of("(", "[", "#", "@");

    @Override
    public void format(Object root, IFormattableDocument document) {
        for (Model model : Models.within((EObject) root, Model.class)) {
            ISemanticRegionsFinder tokens =
                    getTextRegionAccess().regionForEObject(model).getRegionFor();
            document.interior(tokens.keyword("{"), tokens.keyword("}"), IHiddenRegionFormatter::indent);
        }
        IHiddenRegion gap = getTextRegionAccess().regionForRootEObject().getPreviousHiddenRegion();
        while (gap != null) {
            ISemanticRegion after = gap.getNextSemanticRegion();
            IHiddenRegion current = gap;
            document.set(gap, space -> {
                if (current.getPreviousSemanticRegion() == null) {
                    space.setNewLines(0, 0, current.containsComment() ? 2 : 0);
                    space.noSpace();
                } else if (after == null) {
                    space.newLine();
                } else {
                    between(current, space);
                }
            });
            gap = after == null ? null : after.getNextHiddenRegion();
        }
    }

    private static void between(IHiddenRegion gap, IHiddenRegionFormatter space) {
        ISemanticRegion before = gap.getPreviousSemanticRegion();
        ISemanticRegion after = gap.getNextSemanticRegion();
        if (isBrace(before, "{") || isBrace(after, "}")) {
            space.newLine();
        } else if (isBrace(before, "}")) {
            space.setNewLines(2);
        } else if (keyword(before).equals(";")) {
            betweenDeclarations(gap, space);
        } else if (isTight(before, after)) {
            space.noSpace();
        } else if (!isBreak(gap)) {
            space.oneSpace();
        } else {
            space.newLine();
            space.setSpace("    ");
        }
    }

    private static boolean isBreak(IHiddenRegion gap) {
        return !gap.isUndefined() && gap.isMultiline();
    }

    private static void betweenDeclarations(IHiddenRegion gap, IHiddenRegionFormatter space) {
        if (gap.isUndefined()) {
            EClass previous =
                    gap.getPreviousSemanticRegion().getSemanticElement().eClass();
            space.setNewLines(
                    previous == gap.getNextSemanticRegion().getSemanticElement().eClass() ? 1 : 2);
        } else if (gap.isMultiline()) {
            space.setNewLines(1, 1, 2);
        } else {
            space.oneSpace();
        }
    }

    private static boolean isTight(ISemanticRegion before, ISemanticRegion after) {
        String next = keyword(after);
        EObject owner = after.getSemanticElement();
        return TIGHT_BEFORE.contains(next)
                || TIGHT_AFTER.contains(keyword(before))
                || isTermBrace(after)
                || isTermBrace(before) && keyword(before).equals("{")
                || next.equals(":") && !(owner instanceof Conditional)
                || next.equals("[") && owner instanceof Arc
                || next.equals("(") && keyword(before).isEmpty() && isCallee(before)
                || before.getSemanticElement() instanceof UnaryOperation
                        && Set.of("-", "!").contains(before.getText());
    }

    private static boolean isCallee(ISemanticRegion token) {
        return token.getContainingFeature() == ExpressionPackage.Literals.CALL__FUNCTION
                || token.getContainingFeature() == ExpressionPackage.Literals.NAMED_ELEMENT__NAME;
    }

    private static boolean isBrace(ISemanticRegion token, String brace) {
        return keyword(token).equals(brace) && token.getSemanticElement() instanceof Model;
    }

    private static boolean isTermBrace(ISemanticRegion token) {
        return Set.of("{", "}").contains(keyword(token)) && token.getSemanticElement() instanceof Expression;
    }

    private static String keyword(ISemanticRegion token) {
        return token.getGrammarElement() instanceof Keyword keyword ? keyword.getValue() : "";
    }
}
