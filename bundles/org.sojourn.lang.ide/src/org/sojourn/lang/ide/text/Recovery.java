package org.sojourn.lang.ide.text;

import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.resource.XtextResource;

/**
 * Reads past syntax errors. The parser tends to give up at the first one, which would take names, colours and outline
 * from all that follows a declaration while it is being typed. So broken declarations are overwritten with spaces,
 * which keeps every offset, and the text is parsed again.
 */
final class Recovery {
    private static final int MOST_ATTEMPTS = 6;

    private Recovery() {}

    /** The parse as it is, if a few deletions do not mend the text. */
    static XtextResource mend(XtextResource written) {
        XtextResource current = written;
        for (int attempt = 0; current.getParseResult().hasSyntaxErrors(); attempt++) {
            if (attempt == MOST_ATTEMPTS) {
                return written;
            }
            String text = current.getParseResult().getRootNode().getText();
            int error =
                    current.getParseResult().getSyntaxErrors().iterator().next().getOffset();
            Optional<Span> broken = brokenStatement(Lexeme.of(current), error, new Lines(text));
            if (broken.isEmpty()) {
                break;
            }
            String blank = broken.get().in(text).replaceAll("[^\r\n]", " ");
            current = Parsing.parse(Edit.apply(
                    List.of(new Edit(
                            broken.get(), blank + " ".repeat(broken.get().length() - blank.length()))),
                    text));
        }
        return current;
    }

    /** From the start of the declaration with the error to its semicolon, or else to the end of its first line. */
    private static Optional<Span> brokenStatement(List<Lexeme> lexemes, int error, Lines lines) {
        List<Lexeme> code =
                lexemes.stream().filter(lexeme -> !lexeme.isComment()).toList();
        int first = 0;
        for (int i = 0; i < code.size() && code.get(i).span().end() <= error; i++) {
            first = code.get(i).endsStatement() ? i + 1 : first;
        }
        if (first == code.size()) {
            return Optional.empty();
        }
        int start = code.get(first).span().start();
        int lineEnd = lines.span(lines.lineOf(start)).end();
        int end = start;
        int depth = 0;
        for (Lexeme lexeme : code.subList(first, code.size())) {
            depth += lexeme.text().equals("{") ? 1 : lexeme.text().equals("}") ? -1 : 0;
            if (depth < 0 || lexeme.span().start() > lineEnd) {
                break;
            }
            end = lexeme.span().end();
            if (lexeme.text().equals(";")) {
                break;
            }
        }
        return end == start ? Optional.empty() : Optional.of(new Span(start, end));
    }
}
