package org.sojourn.lang.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.sojourn.model.expression.Expression;

/**
 * Finds the syntax errors that do not follow from each other. What the parser says after its first error mostly does,
 * so the statement with that error is blanked, and the text is parsed again.
 */
public final class SyntaxErrors {
    private static final int MOST = 10;
    /** The characters that may be parsed again, in all. */
    private static final int EFFORT = 2_000_000;

    private SyntaxErrors() {}

    /** In the order of the text; none if it can be read. */
    public static List<SyntaxError> of(XtextResource parsed, String text) {
        Optional<SyntaxError> excess = Nesting.excess(text);
        if (excess.isPresent()) {
            return List.of(excess.get());
        }
        List<SyntaxError> errors = new ArrayList<>();
        XtextResource current = parsed;
        int resumed = 0;
        while (current.getParseResult().hasSyntaxErrors()) {
            INode node = current.getParseResult().getSyntaxErrors().iterator().next();
            INode root = current.getParseResult().getRootNode();
            List<ILeafNode> code = new ArrayList<>();
            root.getLeafNodes().forEach(code::add);
            code.removeIf(leaf -> leaf.isHidden() && leaf.getText().matches("(?s)\\s*|//.*|/\\*.*\\*/"));
            int at = (int) code.stream()
                    .filter(leaf -> leaf.getTotalOffset() < node.getOffset())
                    .count();
            // A block may need the statement that was blanked.
            if (!errors.isEmpty() && (node.getOffset() < resumed || at == code.size() || endsBlock(code, at))) {
                break;
            }
            errors.add(new SyntaxError(
                    node.getOffset(), node.getSyntaxErrorMessage().getMessage()));
            List<ILeafNode> statement = statementAround(code, at);
            if (statement.isEmpty() || errors.size() == MOST || (long) errors.size() * text.length() > EFFORT) {
                break;
            }
            resumed = statement.get(statement.size() - 1).getTotalEndOffset();
            current = Language.load(
                    Language.newResource(),
                    blanked(root.getText(), statement.get(0).getTotalOffset(), resumed));
        }
        return errors;
    }

    private static boolean endsBlock(List<ILeafNode> code, int at) {
        return at > 0
                && code.get(at).getText().equals("}")
                && code.get(at - 1).getText().equals("{");
    }

    /** Up to the next semicolon. Empty where that would take a brace of a block along, after which all is guesswork. */
    private static List<ILeafNode> statementAround(List<ILeafNode> code, int error) {
        int first = error;
        while (first > 0 && !separatesStatements(code.get(first - 1))) {
            first--;
        }
        int open = 0;
        int openAtError = 0;
        for (int i = first; i < code.size() && open >= 0; i++) {
            String token = code.get(i).getText();
            openAtError = i == error ? open : openAtError;
            open += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
            if (token.equals(";") && i >= error) {
                return open > openAtError ? List.of() : code.subList(first, i + 1);
            }
        }
        return List.of();
    }

    private static boolean separatesStatements(ILeafNode leaf) {
        return leaf.getText().equals(";")
                || leaf.getText().matches("[{}]")
                        && !(NodeModelUtils.findActualSemanticObjectFor(leaf) instanceof Expression);
    }

    /** All offsets and lines stay as they are. */
    static String blanked(String text, int from, int to) {
        char[] characters = text.toCharArray();
        for (int i = from; i < to; i++) {
            characters[i] = characters[i] == '\n' ? '\n' : ' ';
        }
        return new String(characters);
    }
}
