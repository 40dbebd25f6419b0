package org.sojourn.lang.ide.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EnumLiteralDeclaration;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.TerminalRule;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.expression.Expression;

/** A word, a number, a sign or a comment, with the leaf that the parser made of it. */
public record Lexeme(Span span, String text, ILeafNode leaf) {
    /** All of a text but its white space. A line comment stops before its line end. */
    static List<Lexeme> of(XtextResource resource) {
        List<Lexeme> lexemes = new ArrayList<>();
        for (ILeafNode leaf : resource.getParseResult().getRootNode().getLeafNodes()) {
            String text = leaf.getText().startsWith("//") ? leaf.getText().stripTrailing() : leaf.getText();
            if (!text.isEmpty() && !ruleOf(leaf).equals("WS")) {
                int start = leaf.getTotalOffset();
                lexemes.add(new Lexeme(new Span(start, start + text.length()), text, leaf));
            }
        }
        return lexemes;
    }

    private static String ruleOf(ILeafNode leaf) {
        return leaf.getGrammarElement() instanceof TerminalRule rule ? rule.getName() : "";
    }

    public boolean isComment() {
        return text.startsWith("//") || text.startsWith("/*");
    }

    public boolean isWord() {
        return text.startsWith("`") || Names.spell(text).equals(text);
    }

    /** Whether it was read as a keyword, which a word that is spelt like one need not be. */
    public boolean isKeyword() {
        EObject element = leaf.getGrammarElement();
        return isWord()
                && (element instanceof EnumLiteralDeclaration
                        || element instanceof Keyword && !Parsing.isPartOfName(element));
    }

    /** Whether it is spelt like a keyword, and stands where the parser had given up. */
    public boolean isSkippedKeyword() {
        return isWord() && leaf.getGrammarElement() == null;
    }

    /** Whether it is a brace around declarations, and not one of an expression. */
    public boolean isBlockBrace() {
        return (text.equals("{") || text.equals("}"))
                && leaf.getGrammarElement() instanceof Keyword
                && !(owner().orElse(null) instanceof Expression);
    }

    /** Whether a declaration can start after it. */
    public boolean endsStatement() {
        return text.equals(";") || isBlockBrace();
    }

    public Optional<EObject> owner() {
        return Optional.ofNullable(NodeModelUtils.findActualSemanticObjectFor(leaf));
    }
}
