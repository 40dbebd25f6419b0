package org.sojourn.lang.ide.service;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.ide.editor.contentassist.antlr.FollowElement;
import org.eclipse.xtext.ide.editor.contentassist.antlr.FollowElementComputer;
import org.eclipse.xtext.ide.editor.contentassist.antlr.IContentAssistParser;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Parsing;
import org.sojourn.lang.ide.text.Snapshot;

/**
 * What the grammar allows at an offset.
 *
 * @param next the elements that can come next, at every depth
 * @param open the elements that the parser is in the middle of
 */
record Expectation(Set<AbstractElement> next, Set<AbstractElement> open) {
    /** The parser takes a path only when it is whole, so an open index is shown to it as an open parenthesis. */
    private static final Pattern OPEN_INDEX =
            Pattern.compile("(?:#|TP\\{|firings\\{)[^#\\s\\[{}]++(?:\\[[^\\]]*+][^\\s\\[{}]*+)*+\\[(?=[^\\]]*$)");

    static Expectation at(Snapshot snapshot, int offset) {
        int statement = snapshot.codeBefore(offset).stream()
                .filter(Lexeme::endsStatement)
                .mapToInt(lexeme -> lexeme.span().end())
                .max()
                .orElse(0);
        Expectation expectation = after(snapshot, statement, offset);
        // The line above may be a declaration that is not finished.
        int line = snapshot.lines().span(snapshot.lines().lineOf(offset)).start();
        return expectation.next.isEmpty() ? after(snapshot, line, offset) : expectation;
    }

    /** Earlier errors are left out, up to where the text has to be taken as it is. */
    private static Expectation after(Snapshot snapshot, int verbatimFrom, int offset) {
        String head = frame(snapshot, verbatimFrom)
                + OPEN_INDEX
                        .matcher(snapshot.plainText().substring(verbatimFrom, offset))
                        .replaceFirst("(");
        Collection<FollowElement> follow =
                Parsing.service(IContentAssistParser.class).getFollowElements(head + " ", true);
        Expectation expectation = new Expectation(new LinkedHashSet<>(), new HashSet<>());
        Parsing.service(FollowElementComputer.class).computeFollowElements(follow, expectation.next);
        follow.forEach(element -> expectation.open.addAll(element.getTrace()));
        return expectation;
    }

    /** The text up to an offset without its finished declarations, which would cost time and change nothing. */
    private static String frame(Snapshot snapshot, int end) {
        String mended = snapshot.mendedText();
        StringBuilder frame = new StringBuilder();
        int statement = 0;
        for (Lexeme lexeme : snapshot.lexemes()) {
            if (lexeme.span().end() <= end
                    && !lexeme.isComment()
                    && !lexeme.span().in(mended).isBlank()) {
                frame.append(lexeme.text()).append(' ');
                if (lexeme.text().equals(";")) {
                    frame.setLength(statement);
                } else if (lexeme.isBlockBrace()) {
                    statement = frame.length();
                }
            }
        }
        return frame.toString();
    }

    /** Whether this is the start or the middle of a value of one of these features. */
    boolean isValueOf(Set<String> features) {
        return Stream.concat(next.stream(), open.stream())
                .anyMatch(element ->
                        element instanceof Assignment assignment && features.contains(assignment.getFeature()));
    }

    boolean isInside(EClass type) {
        return open.stream().anyMatch(element -> builds(element, type));
    }

    /** Whether a grammar element belongs to the text of an object of this class. */
    static boolean builds(AbstractElement element, EClass type) {
        return GrammarUtil.containingRule(element) instanceof ParserRule
                && GrammarUtil.findCurrentType(element) instanceof EClass built
                && type.isSuperTypeOf(built);
    }
}
