package org.sojourn.lang.syntax;

import java.util.HashMap;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.formatting2.AbstractFormatter2;
import org.eclipse.xtext.formatting2.FormatterPreferenceKeys;
import org.eclipse.xtext.formatting2.FormatterRequest;
import org.eclipse.xtext.formatting2.IFormattableDocument;
import org.eclipse.xtext.formatting2.IHiddenRegionFormatter;
import org.eclipse.xtext.formatting2.regionaccess.IHiddenRegion;
import org.eclipse.xtext.formatting2.regionaccess.ISemanticRegion;
import org.eclipse.xtext.formatting2.regionaccess.ISemanticRegionsFinder;
import org.eclipse.xtext.preferences.MapBasedPreferenceValues;
import org.sojourn.model.core.Declaration;
import org.sojourn.model.core.Model;
import org.sojourn.model.core.ModelFile;
import org.sojourn.model.core.SignalUse;
import org.sojourn.model.expression.Conditional;
import org.sojourn.model.expression.EventTerm;
import org.sojourn.model.expression.Expression;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.expression.PathStep;
import org.sojourn.model.expression.UnaryOperation;
import org.sojourn.model.net.Arc;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Page;
import org.sojourn.model.net.Transition;
import org.sojourn.model.net.WorkPlan;
import org.sojourn.model.sdes.Action;
import org.sojourn.model.sdes.Addition;
import org.sojourn.model.sdes.Color;
import org.sojourn.model.sdes.RecordLiteral;
import org.sojourn.model.sdes.Removal;
import org.sojourn.model.sdes.TokenCount;
import org.sojourn.model.sdes.TokenVariable;
import org.sojourn.model.sdes.Tokens;
import org.sojourn.model.statechart.Compartment;
import org.sojourn.model.support.Models;

/**
 * Sets the space between each two tokens. Declarations that share a line keep sharing it, and a declaration that the
 * author broke over lines keeps its breaks.
 */
public class SojournFormatter extends AbstractFormatter2 {
    private static final Set<String> TIGHT_BEFORE = Set.of(";", ",", ")", "]", ".");
    private static final Set<String> TIGHT_AFTER = Set.of("(", "[", "#", "@", ".");

    /** The serialiser asks for no preferences, and would get tabs. */
    @Override
    protected void initialize(FormatterRequest request) {
        MapBasedPreferenceValues preferences = new MapBasedPreferenceValues(request.getPreferences(), new HashMap<>());
        preferences.put(FormatterPreferenceKeys.indentation, "  ");
        request.setPreferences(preferences);
        super.initialize(request);
    }

    @Override
    public void format(Object root, IFormattableDocument document) {
        EObject file = getTextRegionAccess().regionForRootEObject().getSemanticElement();
        for (NamedElement block : Models.within(file, NamedElement.class)) {
            ISemanticRegionsFinder tokens =
                    getTextRegionAccess().regionForEObject(block).getRegionFor();
            if (isBlock(block) && tokens.keyword("{") != null) {
                document.interior(tokens.keyword("{"), tokens.keyword("}"), IHiddenRegionFormatter::indent);
            }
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
                    between(current, space, document);
                }
            });
            gap = after == null ? null : after.getNextHiddenRegion();
        }
    }

    private static void between(IHiddenRegion gap, IHiddenRegionFormatter space, IFormattableDocument document) {
        ISemanticRegion before = gap.getPreviousSemanticRegion();
        ISemanticRegion after = gap.getNextSemanticRegion();
        if (isBrace(before, "{") || isBrace(after, "}")) {
            if (staysOnOneLine(isBrace(before, "{") ? before : after)) {
                space.oneSpace();
            } else {
                space.newLine();
            }
        } else if (isBrace(before, "}") && before.getSemanticElement().eContainer() instanceof ModelFile) {
            space.setNewLines(2);
        } else if (keyword(before).equals(";") || isBrace(before, "}")) {
            betweenDeclarations(gap, space);
        } else if (isTight(before, after)) {
            space.noSpace();
        } else if (!isBreak(gap)) {
            space.oneSpace();
        } else {
            space.newLine();
            // A continued line goes in by two levels.
            document.surround(after, IHiddenRegionFormatter::indent);
            document.surround(after, IHiddenRegionFormatter::indent);
        }
    }

    /** A state, a region or a colour that the author wrote on one line. */
    private static boolean staysOnOneLine(ISemanticRegion brace) {
        if (!(brace.getSemanticElement() instanceof Compartment || brace.getSemanticElement() instanceof Color)) {
            return false;
        }
        for (ISemanticRegion token : brace.getEObjectRegion().getAllSemanticRegions()) {
            IHiddenRegion gap = token.getPreviousHiddenRegion();
            if (gap != brace.getEObjectRegion().getPreviousHiddenRegion() && (gap.isUndefined() || gap.isMultiline())) {
                return false;
            }
        }
        return true;
    }

    private static boolean isBlock(EObject element) {
        return element instanceof Model
                || element instanceof Page
                || element instanceof Compartment
                || element instanceof Color
                || element instanceof WorkPlan
                || element instanceof Transition
                || element instanceof Action;
    }

    private static boolean isBreak(IHiddenRegion gap) {
        return !gap.isUndefined() && gap.isMultiline();
    }

    private static void betweenDeclarations(IHiddenRegion gap, IHiddenRegionFormatter space) {
        if (gap.isUndefined()) {
            EObject next = gap.getNextSemanticRegion().getSemanticElement();
            EObject previous = gap.getPreviousSemanticRegion().getSemanticElement();
            boolean nested =
                    Models.enclosing(next.eContainer(), Compartment.class).isPresent()
                            || Models.enclosing(next.eContainer(), Page.class).isPresent()
                            || isBlock(next) && EcoreUtil.isAncestor(next, previous);
            space.setNewLines(nested || previous.eClass() == next.eClass() ? 1 : 2);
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
                || isTermBrace(after) && !(owner instanceof RecordLiteral && next.equals("{"))
                || isTermBrace(before) && keyword(before).equals("{")
                || next.equals(":") && !(owner instanceof Conditional)
                || opensInscription(next, owner)
                || next.equals("(") && keyword(before).isEmpty() && isCallee(before)
                || before.getSemanticElement() instanceof UnaryOperation
                        && Set.of("-", "!").contains(before.getText());
    }

    private static boolean opensInscription(String bracket, EObject owner) {
        if (bracket.equals("[")) {
            return owner instanceof Arc
                    || owner instanceof Declaration
                    || owner instanceof PathStep
                    || owner instanceof SignalUse
                    || owner instanceof Tokens
                    || owner instanceof Addition
                    || owner instanceof Removal
                    || owner instanceof TokenVariable;
        }
        return bracket.equals("(")
                && (owner instanceof Arc
                        || owner instanceof Removal
                        || owner instanceof TokenCount
                        || owner instanceof EventTerm);
    }

    private static boolean isCallee(ISemanticRegion token) {
        return token.getContainingFeature() == ExpressionPackage.Literals.CALL__FUNCTION
                || token.getContainingFeature() == ExpressionPackage.Literals.AGGREGATE__FUNCTION
                || token.getContainingFeature() == NetPackage.Literals.INSTANCE__DEFINITION
                || token.getContainingFeature() == ExpressionPackage.Literals.NAMED_ELEMENT__NAME;
    }

    private static boolean isBrace(ISemanticRegion token, String brace) {
        return keyword(token).equals(brace) && isBlock(token.getSemanticElement());
    }

    private static boolean isTermBrace(ISemanticRegion token) {
        return Set.of("{", "}").contains(keyword(token)) && token.getSemanticElement() instanceof Expression;
    }

    private static String keyword(ISemanticRegion token) {
        return token.getGrammarElement() instanceof Keyword keyword ? keyword.getValue() : "";
    }
}
