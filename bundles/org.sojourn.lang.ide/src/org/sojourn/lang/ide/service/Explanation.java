package org.sojourn.lang.ide.service;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Lines;
import org.sojourn.lang.ide.text.Snapshot;
import org.sojourn.lang.ide.text.Span;
import org.sojourn.model.builtin.Aggregation;
import org.sojourn.model.builtin.Builtin;
import org.sojourn.model.builtin.DistributionKind;
import org.sojourn.model.expression.Aggregate;
import org.sojourn.model.expression.Argument;
import org.sojourn.model.expression.Call;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.support.Origin;
import org.sojourn.model.support.Subject;

/**
 * What a hover says about a word.
 *
 * @param code a declaration, or the ways to write a call
 * @param prose plain text; may be empty
 */
public record Explanation(Span span, String code, String prose) {
    private static final int MOST_LINES = 8;
    private static final int MOST_CHARACTERS = 600;

    public static Optional<Explanation> at(Snapshot snapshot, int offset) {
        Optional<Lexeme> word = snapshot.lexemeAt(offset).filter(Lexeme::isWord);
        return word.flatMap(lexeme -> snapshot.mentionAt(offset)
                .map(mention -> ofDeclaration(snapshot, mention.span(), mention.target()))
                .or(() -> lexeme.isKeyword() ? ofKeyword(lexeme) : ofCall(lexeme)));
    }

    private static Optional<Explanation> ofKeyword(Lexeme word) {
        return Glossary.meaning(
                        word.text(), GrammarUtil.containingRule(word.leaf().getGrammarElement()))
                .map(meaning -> new Explanation(word.span(), word.text(), meaning));
    }

    private static Optional<Explanation> ofCall(Lexeme word) {
        EObject owner = word.owner().orElse(null);
        if (owner instanceof Aggregate aggregate) {
            return Aggregation.named(aggregate.getFunction())
                    .map(kind -> new Explanation(
                            word.span(), Snippet.of(Templates.call(kind)).text(), kind.description()));
        }
        if (!((owner instanceof Argument ? owner.eContainer() : owner) instanceof Call call)) {
            return Optional.empty();
        }
        return Builtin.named(call.getFunction())
                .map(function -> new Explanation(
                        word.span(), Snippet.of(Templates.call(function)).text(), function.description()))
                .or(() -> DistributionKind.named(call.getFunction())
                        .map(kind ->
                                new Explanation(word.span(), kind.usage().replace(" or ", "\n"), kind.description())));
    }

    static Explanation ofDeclaration(Snapshot snapshot, Span span, NamedElement element) {
        return snapshot.home(element)
                .map(home -> ofText(home, span, element))
                .orElseGet(() -> new Explanation(span, Subject.of(element).toString(), "From " + Origin.of(element)));
    }

    private static Explanation ofText(Snapshot snapshot, Span span, NamedElement element) {
        Span extent = Snapshot.extent(element);
        String indentation = snapshot.lines().indentation(extent.start());
        List<String> lines = snapshot.text()
                .substring(extent.start(), Math.min(extent.end(), extent.start() + MOST_CHARACTERS))
                .lines()
                .map(line -> line.startsWith(indentation) ? line.substring(indentation.length()) : line)
                .toList();
        boolean cut = lines.size() > MOST_LINES || extent.length() > MOST_CHARACTERS;
        String code = String.join("\n", lines.subList(0, Math.min(lines.size(), MOST_LINES))) + (cut ? " ..." : "");
        return new Explanation(span, code, comment(snapshot, extent));
    }

    /** The comment behind a declaration on its last line, or else the comment lines straight above it. */
    private static String comment(Snapshot snapshot, Span extent) {
        List<Lexeme> lexemes = snapshot.lexemes();
        Lines lines = snapshot.lines();
        int next = firstFrom(lexemes, extent.end());
        if (next < lexemes.size()
                && lexemes.get(next).isComment()
                && lines.lineOf(lexemes.get(next).span().start()) == lines.lineOf(extent.end())) {
            return words(lexemes.get(next));
        }
        Deque<String> above = new ArrayDeque<>();
        int line = lines.lineOf(extent.start());
        for (int i = firstFrom(lexemes, extent.start()) - 1;
                i >= 0 && lexemes.get(i).isComment();
                i--) {
            Span comment = lexemes.get(i).span();
            boolean trailing = i > 0 && lines.lineOf(lexemes.get(i - 1).span().end()) == lines.lineOf(comment.start());
            if (trailing || lines.lineOf(comment.end()) < line - 1) {
                break;
            }
            above.addFirst(words(lexemes.get(i)));
            line = lines.lineOf(comment.start());
        }
        return String.join(" ", above);
    }

    private static int firstFrom(List<Lexeme> lexemes, int offset) {
        int found = Collections.binarySearch(
                Lists.transform(lexemes, lexeme -> lexeme.span().start()), offset);
        return found >= 0 ? found : -found - 1;
    }

    private static String words(Lexeme comment) {
        return comment.text()
                .replaceAll("\\A//+|\\A/\\*+|\\*+/\\z|(?m)^\\s*\\*(?!/)", "")
                .replaceAll("\\s+", " ")
                .strip();
    }
}
